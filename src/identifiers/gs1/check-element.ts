// One element against the rules of its AI.
import { originOf, type Cleaned } from '../../scheme/clean.js';
import { DIGITS_ONLY, type Charset, type Report, type Span } from '../../scheme/report.js';
import { SET_82 } from '../udi/syntax.js';
import { formatOf, type AiFormat, type CharacterSet } from './application-identifiers.js';
import { contentCheck } from './content-checks.js';
import { reportUnassigned, type PlacedElement } from './elements.js';
import { fieldOf } from './types.js';

const CHARSETS: Readonly<Record<CharacterSet, Charset>> = {
  N: DIGITS_ONLY,
  X: SET_82,
  Y: { foreign: /[^#\-/0-9A-Z]/gu, description: 'digits, capitals and #-/' },
  Z: { foreign: /[^\w=-]/gu, description: 'letters, digits and -_, with = as padding' },
};

const NAMES: Readonly<Record<string, string | undefined>> = {
  '00': 'The SSCC',
  '01': 'The GTIN',
  '02': 'The GTIN',
  '03': 'The GTIN',
  10: 'The lot',
  11: 'The production date',
  17: 'The expiry date',
  21: 'The serial number',
  7003: 'The expiry time',
  8012: 'The software version',
  8013: 'The Global Model Number',
};

/** With its article, as it would begin a sentence. */
export const nameOf = (ai: string): string => NAMES[ai] ?? formatOf(ai)?.title ?? '';

export interface Reading {
  readonly input: Cleaned;
  /** Whether only a separator ends a field, so that one which is too long may have lost it. */
  readonly isScanned: boolean;
  readonly referenceYear: number;
}

/** Over the value itself, which escapes may have made shorter than it stands in the input. */
function spanOf({ ai, value, start, offsets }: PlacedElement, input: Cleaned): Span {
  const origin = (index: number): number => originOf(input, start + (offsets?.[index] ?? index));
  const name = nameOf(ai) ? `${nameOf(ai)}, AI (${ai}),` : `AI (${ai})`;
  return { input: { text: value, origin }, start: 0, name, field: fieldOf(ai) ?? 'otherElements' };
}

/** Such as `6 or 12`, or `1-20`. */
function lengthsOf({ components }: AiFormat): [from: number, to: number][] {
  const ranges: [number, number][] = [];
  components.forEach(({ start, min, max }, order) => {
    if (components[order + 1]?.isOptional === false) return;
    const last = ranges.at(-1);
    if (last?.[1] === start + min - 1) last[1] = start + max;
    else ranges.push([start + min, start + max]);
  });
  return ranges;
}

function reportSyntax(span: Span, format: AiFormat, isScanned: boolean, report: Report): void {
  const { components, max } = format;
  components.forEach(({ set, start }, order) =>
    report.characters({ ...span, start, end: components[order + 1]?.start }, CHARSETS[set]),
  );
  const { length } = span.input.text;
  const ranges = lengthsOf(format);
  if (ranges.some(([from, to]) => length >= from && length <= to)) return;
  const expected = ranges.map(([from, to]) => (from === to ? from : `${from}-${to}`)).join(' or ');
  const tooLong = isScanned ? 'The scanner may have dropped a separator (GS).' : 'Look for what is extra.';
  const message = `${span.name} at character ${originOf(span.input, 0) + 1} needs ${expected} characters, but has ${length}. ${length < max ? 'It may be cut short.' : tooLong}`;
  report.fail({ code: 'length', message, expected, found: `${length}` }, span);
}

/** Up to two = at the end, which fill the length to a multiple of three, as GS1's own checker has it. */
const isPadded = (text: string): boolean => /^[^=]*$/.test(text) || (/^[^=]+==?$/.test(text) && text.length % 3 === 0);

export function checkElement(
  element: PlacedElement,
  { input, isScanned, referenceYear }: Reading,
  report: Report,
): void {
  const { ai, value } = element;
  const format = formatOf(ai);
  if (!format)
    return reportUnassigned(ai, input, Math.max(0, input.text.lastIndexOf(ai, element.start - ai.length)), report);
  if (!format.syntax.test(value)) return reportSyntax(spanOf(element, input), format, isScanned, report);

  for (const { set, start, max, checks } of format.components) {
    const text = value.slice(start, start + max);
    if (text === '') break;
    if (set === 'Z' && !isPadded(text)) {
      const span = spanOf(element, input);
      const message = `${span.name} has "=" where it is no padding.`;
      report.fail({ code: 'character', message, found: '=' }, { ...span, start: value.indexOf('=') });
    }
    for (const name of checks) {
      const { holds, what, expected = what, ending } = contentCheck(name);
      if (holds(text, referenceYear)) continue;
      const span = spanOf(element, input);
      const end = start + text.length;
      if (ending && text.length > ending.length) {
        const check = { ...span, start: end - ending.length, end, name: `In AI (${ai}), ${what}` };
        report.check(check, ending.compute(text.slice(0, -ending.length)));
      } else {
        const fault = ending ? `too short to hold ${what}` : `not ${what}`;
        const message = `${span.name} ${text === value ? 'is' : 'has'} ${text}, which is ${fault}.`;
        report.fail({ code: name === 'iban' ? 'check' : 'field', message, expected, found: text }, { ...span, start });
      }
    }
  }
}
