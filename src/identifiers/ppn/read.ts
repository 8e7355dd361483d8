import { gs1Mod10 } from '../../checks/weighted.js';
import { afterCaption, GROUPING, OUTER_SPACE, upperCased, without, type Cleaned } from '../../scheme/clean.js';
import { daysInMonth, isoDateOf, isRealDate } from '../../scheme/dates.js';
import { checkDigits } from '../../scheme/digit-field.js';
import type { Report, Span } from '../../scheme/report.js';
import type { Forms, SchemeOptions } from '../../scheme/scheme.js';
import { warnIfExpired } from '../udi/dates.js';
import { SET_82 } from '../udi/syntax.js';
import { bracketed, encoded, LOOSE_HEADER, splitBracketed, splitEncoded, type Field } from './envelope.js';
import { checkNumber, PZN_AGENCY } from './number.js';
import { NAMED, type PpnFields } from './types.js';

export const CAPTION = /^\s*PPN\s*:?/i;

function fieldsIn(raw: Cleaned, report: Report): Field[] {
  if (/^\s*\(/.test(raw.text)) return splitBracketed(without(raw, /\s+/g), report);
  const input = without(raw, OUTER_SPACE);
  if (LOOSE_HEADER.test(input.text) || /^9N|\x1d/.test(input.text)) return splitEncoded(input, report);
  return [{ identifier: '9N', data: upperCased(afterCaption(input, CAPTION, GROUPING)) }];
}

/** IFA puts every two-digit year in the 2000s. Only an expiry may have the day 00. */
function dateIn(span: Span, length: 6 | 8, report: Report): string | undefined {
  if (!checkDigits(span, report, length)) return undefined;
  const found = span.input.text;
  const digits = found.padStart(8, '20');
  const [year, month, day] = [digits.slice(0, 4), digits.slice(4, 6), digits.slice(6)].map(Number);
  const date = { year, month, day: day === 0 && length === 6 ? daysInMonth(year, month) : day };
  if (isRealDate(date)) return isoDateOf(date);
  const expected = length === 6 ? 'YYMMDD' : 'YYYYMMDD';
  return void report.fail(
    { code: 'field', message: `${span.name} is ${found}, which is not a date.`, expected, found },
    span,
  );
}

function valueOf(identifier: string, span: Span, report: Report): string | undefined {
  const { text } = span.input;
  if (identifier === 'D' || identifier === '16D') return dateIn(span, identifier === 'D' ? 6 : 8, report);
  if (identifier === '9N') checkNumber(span, report);
  else if (identifier === '8P') {
    const check = { ...span, start: 13, name: 'In (8P), the check digit' };
    if (checkDigits(span, report, 14)) report.check(check, gs1Mod10.compute(text.slice(0, 13)));
  } else {
    const isKnown = identifier === '1T' || identifier === 'S';
    report.characters(span, SET_82);
    report.length(span, 1, isKnown ? 20 : 256);
    if (!isKnown)
      report.warn({ code: 'unchecked', message: `${span.name} is kept, but its content was not checked.` }, span);
  }
  return text;
}

export function readPack(raw: Cleaned, report: Report, options: SchemeOptions): Forms<PpnFields> | undefined {
  const all = fieldsIn(raw, report);
  const named: { -readonly [Name in keyof PpnFields]?: string } = {};
  const others: Field[] = [];
  for (const field of all) {
    const { identifier, data } = field;
    const [, key, name = `The field (${identifier})`] = NAMED.find(([known]) => known === identifier) ?? [];
    const span = { input: data, start: 0, name, field: key ?? 'otherElements' };
    const value = valueOf(identifier, span, report);
    if (!key) others.push(field);
    else if (key in named) report.fail({ code: 'field', message: `${name} comes twice.`, found: data.text }, span);
    else named[key] = value;
  }
  const { ppn, expiryDate } = named;
  if (ppn === undefined && !report.failed) {
    report.fail({ code: 'field', field: 'ppn', message: 'This has no Pharmacy Product Number, which follows 9N.' });
  }
  if (ppn === undefined || report.failed) return undefined;

  if (expiryDate) warnIfExpired(expiryDate, undefined, report, options);
  if (ppn.startsWith(PZN_AGENCY)) named.pzn = ppn.slice(2, -2);
  if (others.length > 0) named.otherElements = bracketed(others);
  const value = bracketed(all);
  return { value, payload: encoded(all), display: value, fields: { ...named, ppn } };
}
