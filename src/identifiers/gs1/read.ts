import { mod1021_32 } from '../../checks/mod1021.js';
import { gs1Mod10 } from '../../checks/weighted.js';
import { isGs1Scan, originOf, OUTER_SPACE, without, type Cleaned } from '../../scheme/clean.js';
import { daysInMonth, isoDateOf, isRealDate, nearestYear, referenceDateOf } from '../../scheme/dates.js';
import { DIGITS_ONLY, Report, type Charset, type Span } from '../../scheme/report.js';
import type { Forms, SchemeOptions } from '../../scheme/scheme.js';
import { isoDayOrMonth, warnIfExpired, type DayOrMonth } from '../udi/dates.js';
import { SET_82 } from '../udi/syntax.js';
import { formatOf, type AiFormat } from './application-identifiers.js';
import { refuseBareDigits } from './bare-digits.js';
import { bracketed, encoded, SEPARATOR, splitBracketed, splitScanned, type PlacedElement } from './elements.js';
import { warnOfLostSeparator, type Judge } from './separator.js';
import { NAMED_AIS, type Gs1Fields } from './types.js';

/** Set 82 with the `\` of an escaped parenthesis. */
const PRINTED_SET_82: Charset = { ...SET_82, foreign: /\\(?!\()|[^!"%-?A-Z_a-z\\]/gu };
/** The loosest that any AI is: up to 90 characters, and # in one of them. */
const ANY_FORMAT: AiFormat = { min: 1, max: 90, digits: 0 };
const ANY_CHARACTERS: Charset = { ...SET_82, foreign: /[^!-#%-?A-Z_a-z\\]/gu };

const fieldOf = (ai: string): (typeof NAMED_AIS)[number][1] | undefined =>
  NAMED_AIS.find(([known]) => known === ai)?.[1];

export function readElements(raw: Cleaned, report: Report, options: SchemeOptions): Forms<Gs1Fields> | undefined {
  const isPrinted = !isGs1Scan(raw) && /^\s*\(/.test(raw.text);
  // Set 82 has no space, so in print a space can only be grouping.
  const input = without(raw, isPrinted ? /\s+/g : OUTER_SPACE);
  if (!isGs1Scan(raw) && refuseBareDigits(input, report)) return undefined;
  const elements = (isPrinted ? splitBracketed : splitScanned)(input, report);
  if (elements.length === 0 && !report.failed) report.fail({ code: 'length', message: 'There is no GS1 data.' });
  for (const element of elements) checkElement(element, input, isPrinted, report, options);
  const distinct = withoutRepeats(elements, input, report);
  // A scanner that sent one separator sends them all.
  const areEndsKnown = isPrinted || raw.isDecoded === true || input.text.slice(1, -1).includes(SEPARATOR);
  warnOfLostSeparator(input, elements, areEndsKnown, judgeFor(options), report);
  if (report.failed) return undefined;

  if (raw.aim !== undefined && !isGs1Scan(raw)) {
    const message = 'This symbol does not begin with FNC1, so other readers will not take it for GS1 data.';
    report.warn({ code: 'nonstandard', message });
  }
  const value = bracketed(elements);
  return { value, payload: encoded(elements), display: value, fields: fieldsOf(distinct, report, options) };
}

function judgeFor(options: SchemeOptions): Judge {
  return {
    referenceYear: referenceDateOf(options).year,
    isSound({ ai, value }) {
      const trial = new Report();
      checkElement({ ai, value, start: 0, end: value.length }, { text: value }, false, trial, options);
      return !trial.failed;
    },
  };
}

function checkElement(
  element: PlacedElement,
  input: Cleaned,
  isPrinted: boolean,
  report: Report,
  options: SchemeOptions,
): void {
  const { ai, value, start, end } = element;
  const known = formatOf(ai);
  const { name: title, min, max, digits, checked, isDate } = known ?? ANY_FORMAT;
  const name = title ? `${title}, AI (${ai}),` : `AI (${ai})`;
  const span: Span = { input, start, end, name, field: fieldOf(ai) ?? 'otherElements' };
  const afterDigits = Math.min(start + digits, end);
  const isNumeric = report.characters({ ...span, end: afterDigits }, DIGITS_ONLY);
  const rest = digits === max ? DIGITS_ONLY : !known ? ANY_CHARACTERS : isPrinted ? PRINTED_SET_82 : SET_82;
  const isClean = report.characters({ ...span, start: afterDigits }, rest) && isNumeric;
  if (value.length < min || value.length > max) {
    const expected = min === max ? `${min}` : `${min}-${max}`;
    const advice =
      value.length < min
        ? 'It may be cut short.'
        : isPrinted
          ? 'Look for what is extra.'
          : 'The scanner may have dropped a separator (GS).';
    const message = `${name} at character ${originOf(input, start) + 1} needs ${expected} characters, but has ${value.length}. ${advice}`;
    report.fail({ code: 'length', message, expected, found: `${value.length}` }, span);
    return;
  }
  if (!isClean) return;
  if (checked) {
    const check = { ...span, start: start + checked - 1, end: start + checked, name: `In AI (${ai}), the check digit` };
    report.check(check, gs1Mod10.compute(value.slice(0, checked - 1)));
  }
  if (ai === '8013') {
    report.check(
      { ...span, start: end - 2, name: 'In AI (8013), the check pair' },
      mod1021_32.compute(value.slice(0, -2)),
    );
  }
  if (
    isDate &&
    (!dateOf(value, options) || (ai === '7003' && !/^\d{4}(?!00)\d\d(?:[01]\d|2[0-3])[0-5]\d$/.test(value)))
  ) {
    report.fail(
      { code: 'field', message: `${name} is ${value}, which is not a date.`, expected: 'YYMMDD', found: value },
      span,
    );
  }
}

function dateOf(digits: string, options: SchemeOptions): DayOrMonth | undefined {
  const [yy, month, day] = [0, 2, 4].map((start) => Number(digits.slice(start, start + 2)));
  const date = { year: nearestYear(yy, referenceDateOf(options).year), month, day };
  return isRealDate({ ...date, day: day || 1 }) ? date : undefined;
}

/** An AI may come twice only with the same value. */
function withoutRepeats(elements: readonly PlacedElement[], input: Cleaned, report: Report): PlacedElement[] {
  const first = new Map<string, PlacedElement>();
  for (const element of elements) {
    const { ai, value, start } = element;
    const earlier = first.get(ai);
    if (!earlier) first.set(ai, element);
    else if (earlier.value !== value) {
      const message = `AI (${ai}) comes again at character ${originOf(input, start) + 1}, with another value.`;
      report.fail(
        { code: 'field', message, expected: earlier.value, found: value },
        { input, start, field: fieldOf(ai) },
      );
    }
  }
  return [...first.values()];
}

function fieldsOf(elements: readonly PlacedElement[], report: Report, options: SchemeOptions): Gs1Fields {
  const valueOf = (wanted: string): string | undefined => elements.find(({ ai }) => ai === wanted)?.value;
  const fields: { -readonly [Name in keyof Gs1Fields]: Gs1Fields[Name] } = {};
  for (const [ai, field] of NAMED_AIS) {
    const value = valueOf(ai);
    const date = value && formatOf(ai)?.isDate && dateOf(value, options);
    if (!date) Object.assign(fields, value && { [field]: value });
    else if (ai === '17') fields[field] = isoDateOf({ ...date, day: date.day || daysInMonth(date.year, date.month) });
    else fields[field] = isoDayOrMonth(date);
  }
  const others = elements.filter(({ ai }) => !fieldOf(ai));
  if (others.length > 0) {
    fields.otherElements = bracketed(others);
    fields.byAi = Object.fromEntries(others.map(({ ai, value }) => [ai, value]));
  }

  const moment = valueOf('7003');
  const momentDay = moment && dateOf(moment, options);
  if (momentDay) warnIfExpired(isoDateOf(momentDay), `${moment.slice(6, 8)}:${moment.slice(8)}`, report, options);
  if (fields.expiryDate) warnIfExpired(fields.expiryDate, undefined, report, options);
  if (['10', '11', '17', '21'].some(valueOf) && !['01', '02', '03', '255', '8006', '8026'].some(valueOf)) {
    const message = 'This has no GTIN, so it does not say which product it is. Scan the other symbol on the item too.';
    report.warn({ code: 'incomplete', field: 'gtin', message });
  }
  return fields;
}
