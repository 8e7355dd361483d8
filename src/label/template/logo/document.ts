// An SVG file as a tree, with each element's style gathered from its attributes and the file's style sheets.
import { Parser } from 'saxen';

export interface SvgNode {
  readonly name: string;
  readonly attributes: Record<string, string | undefined>;
  readonly children: SvgNode[];
}

const MAX_DEPTH = 50;
const MAX_ELEMENTS = 5000;
const SIMPLE_SELECTOR = /^([A-Za-z]*)(?:([.#])([\w-]+))?$/;

const ADVICE: Record<string, string> = {
  text: 'text, which would depend on the fonts of the machine. Convert it to outlines',
  flowRoot: 'text, which would depend on the fonts of the machine. Convert it to outlines',
  script: 'a script. Take it out',
  image: 'a picture inside it. Give that picture as the file',
};

export function refuse(what: string): never {
  throw new Error(`the SVG has ${ADVICE[what] ?? what}`);
}

export function unsupported(what: string): never {
  refuse(`${what}, which is not supported. Flatten it to plain shapes and colours, or save the logo as PNG`);
}

export function documentOf(xml: string): { root: SvgNode; byId: Map<string, SvgNode> } {
  if (/<\?xml-stylesheet/.test(xml)) refuse('a reference to a style sheet outside it');
  const open: SvgNode[] = [{ name: '', attributes: {}, children: [] }];
  const all: SvgNode[] = [];
  let css = '';
  const onText = (text: string): void => void (open.at(-1)!.name === 'style' && (css += text));
  const onFault = (error: Error, context: () => { line: number }): void =>
    refuse(`a fault on line ${context().line + 1} (${error.message})`);
  new Parser()
    .on('openTag', (name, attributes) => {
      const node = { name: name.replace(/^svg:/, ''), attributes: { ...attributes() }, children: [] };
      checkInert(node);
      open.at(-1)!.children.push(node);
      if (open.push(node) > MAX_DEPTH) refuse(`more than ${MAX_DEPTH} levels of elements`);
      if (all.push(node) > MAX_ELEMENTS) refuse(`more than ${MAX_ELEMENTS} elements`);
    })
    .on('closeTag', () => void open.pop())
    .on('text', onText)
    .on('cdata', onText)
    .on('error', onFault)
    .write(xml)
    .end();
  const [root] = open[0].children;
  if (root?.name !== 'svg') throw new Error('it is XML, but not an SVG');
  applyStyles(all, css);
  return { root, byId: new Map(all.map((node) => [node.attributes.id ?? '', node])) };
}

function checkInert({ name, attributes }: SvgNode): void {
  if (Object.hasOwn(ADVICE, name)) refuse(name);
  if (Object.keys(attributes).some((key) => key.startsWith('on'))) refuse('script');
  const target = attributes.href ?? attributes['xlink:href'] ?? '#';
  if (!target.startsWith('#')) refuse(`a reference to something outside it (${target.slice(0, 60)})`);
}

function declarationsOf(block = ''): Record<string, string> {
  const pairs = block.split(';').map((each) => /^\s*([\w-]+)\s*:([^]*)$/.exec(each));
  return Object.fromEntries(pairs.flatMap((pair) => (pair ? [[pair[1], pair[2].trim()]] : [])));
}

/** Drawing programs write rules for one class, name or id. Those are applied, the more specific over the less. */
function applyStyles(nodes: readonly SvgNode[], css: string): void {
  const sheet = css.replace(/\/\*[^]*?(?:\*\/|$)/g, '');
  if (sheet.includes('@')) unsupported('a style sheet with an @ rule');
  const rules = sheet.split('}').flatMap((rule) => {
    const [selectors, block] = rule.split('{');
    return (block === undefined ? [] : selectors.split(',')).map((selector) => {
      const [, name, kind, word] =
        SIMPLE_SELECTOR.exec(selector.trim()) ?? unsupported(`the selector "${selector.trim().slice(0, 60)}"`);
      const weight = Number(name !== '') + (kind === '#' ? 4 : kind === '.' ? 2 : 0);
      return { name, kind, word, weight, block };
    });
  });
  if (rules.length > 1000) refuse('more than 1000 style rules');
  const sorted = rules
    .sort((a, b) => a.weight - b.weight)
    .map((rule) => ({ ...rule, set: declarationsOf(rule.block) }));
  for (const { name: own, attributes } of nodes) {
    const classes = attributes.class?.split(/\s+/) ?? [];
    for (const { name, kind, word, set } of sorted) {
      const isNamed = kind === '.' ? classes.includes(word) : kind !== '#' || attributes.id === word;
      if (isNamed && (name === '' || name === own)) Object.assign(attributes, set);
    }
    Object.assign(attributes, declarationsOf(attributes.style));
  }
}
