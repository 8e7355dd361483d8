import { SCHEMES } from '../../identifiers/registry.js';
import { FONT_NAMES } from './fonts.js';
import { inspectPath } from './path-data.js';
import { nameMistakes, placeholderMistakes, RESERVED_NAMES } from './placeholders.js';
import { templateSchema, type Element, type Template } from './schema.js';
import { unusedSettings } from './symbol-settings.js';
import { refuseMistakes, validated } from './validate.js';

const MAX_ELEMENTS = 500;
const MAX_FILES = 20;
/** Over all the paths of a template. A curve takes eight. */
const MAX_PATH_POINTS = 50_000;

/** @throws LabelError, which names the JSON path of each mistake. */
export function parseTemplate(json: unknown, subject = 'The template'): Template {
  const version: unknown = typeof json === 'object' && json !== null ? Reflect.get(json, 'version') : undefined;
  if (typeof version === 'number' && version > 1) {
    refuseMistakes(subject, [`$.version is ${version}, but this release of labelproof reads version 1.`]);
  }
  const template = validated(templateSchema, json, subject);
  refuseMistakes(subject, excesses(template));
  refuseMistakes(subject, [...headMistakes(template), ...bodyMistakes(template)]);
  return template;
}

/** Every element, those inside groups too, with its JSON path. */
export function elementsOf(parent: { elements: Element[] }, path = '$'): [Element, string][] {
  return parent.elements.flatMap((element, index): [Element, string][] => {
    const own = `${path}.elements[${index}]`;
    return [[element, own], ...(element.type === 'group' ? elementsOf(element, own) : [])];
  });
}

const at = (path: string, problems: readonly string[]): string[] => problems.map((problem) => `${path} ${problem}.`);

function unknown(kind: string, names: readonly string[], known: readonly string[]): string[] {
  const choices = known.length > 0 ? `the ${kind}s are ${known.join(', ')}` : `the template declares no ${kind}s`;
  return names.filter((name) => !known.includes(name)).map((name) => `names "${name}", but ${choices}`);
}

function excesses(template: Template): string[] {
  const elements = elementsOf(template).map(([element]) => element);
  const files = Object.keys(template.fonts).length + elements.filter(({ type }) => type === 'image').length;
  return [
    ...(elements.length > MAX_ELEMENTS
      ? [`it has ${elements.length} elements, and the limit is ${MAX_ELEMENTS}.`]
      : []),
    ...(files > MAX_FILES ? [`it has ${files} fonts and images, and the limit is ${MAX_FILES}.`] : []),
  ];
}

/** @throws LabelError for a name that is no built-in scheme's. It is for a job that has none of a site's own. */
export function checkSchemeNames({ schemes = [], identifiers }: Template, subject: string): void {
  const ids = SCHEMES.map(({ id }) => id);
  const slots = Object.entries(identifiers);
  refuseMistakes(subject, [
    ...at('$.schemes', unknown('scheme', schemes, ids)),
    ...slots.flatMap(([name, slot]) => at(`$.identifiers.${name}.schemes`, unknown('scheme', slot.schemes ?? [], ids))),
  ]);
}

function headMistakes({ identifiers }: Template): string[] {
  const names = Object.keys(identifiers);
  return Object.entries(identifiers).flatMap(([name, slot], index) => [
    ...at(`$.identifiers.${name}`, RESERVED_NAMES.includes(name) ? ['has a name that is reserved'] : []),
    ...at(`$.identifiers.${name}.from`, placeholderMistakes(slot.from ?? '', names.slice(0, index))),
  ]);
}

function bodyMistakes(template: Template): string[] {
  const identifiers = Object.keys(template.identifiers);
  const fonts = [...FONT_NAMES, ...Object.keys(template.fonts)];
  const mistakes = at('$.fallbackFonts', unknown('font', template.fallbackFonts ?? [], fonts));
  let pathPoints = 0;
  for (const [element, path] of elementsOf(template)) {
    const report = (member: string, problems: string[]): number => mistakes.push(...at(`${path}.${member}`, problems));
    for (const member of ['when', 'unless'] as const) {
      for (const condition of [element[member] ?? []].flat()) {
        report(member, nameMistakes(condition.split('=')[0], identifiers));
      }
    }
    for (const { name, problem } of element.type === 'symbol'
      ? unusedSettings(element, [element.symbology].flat())
      : [])
      report(name, [problem]);
    if ('text' in element) report('text', placeholderMistakes(element.text ?? '', identifiers));
    if (element.type === 'text') {
      report('font', unknown('font', [element.font], fonts));
      if ((element.minSize ?? 0) > element.size) report('minSize', ['is larger than size']);
    } else if (element.type === 'symbol' && element.identifier !== undefined) {
      report('identifier', unknown('identifier', [element.identifier], identifiers));
      if (element.text !== undefined) report('text', ['cannot stand beside identifier']);
    } else if (element.type === 'line' && element.width === 0 && element.height === 0) {
      report('height', ['is needed for an upright line']);
    } else if (element.type === 'path' && pathPoints <= MAX_PATH_POINTS) {
      const { points, problem } = inspectPath(element);
      if (problem) report('d', [problem]);
      if ((pathPoints += points) > MAX_PATH_POINTS) report('d', [`brings the paths to over ${MAX_PATH_POINTS} points`]);
    }
  }
  return mistakes;
}
