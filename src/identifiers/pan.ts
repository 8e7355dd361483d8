// The primary account number of a card (ISO/IEC 7812-1, and GOST R 50809 for the Russian structures).
import { luhn } from '../checks/luhn.js';
import { afterCaption, GROUPING } from '../scheme/clean.js';
import { checkDigits, digitField } from '../scheme/digit-field.js';
import { checkEnding } from '../scheme/last-check.js';
import { defineScheme, type Scheme } from '../scheme/scheme.js';

/**
 * What `pan.build` takes.
 * @example const input: PanInput = { iin: '000000', account: '123456789' };
 */
export interface PanInput {
  /** The issuer identification number: 6 or 8 digits, or 10 in the Russian 9643 and 59643 structures. */
  readonly iin: string;
  /** The individual account identification, 1-12 digits. */
  readonly account: string;
}

/**
 * These are shown to people, so they leave out the account. Only `value` and `payload` have the whole number.
 * @example const industryOf = (fields: PanFields) => fields.industry;
 */
export interface PanFields {
  /** What the first digit, the major industry identifier, was assigned for. */
  readonly industry: string;
  /** The first six digits. A number does not say whether its issuer has six or eight. */
  readonly iin: string;
  /** The first eight digits, of a number of 16 or more. */
  readonly iin8?: string;
  /** A range with a registry of its own: 00, 80CCC, 89, 9CCC, 9643 or 59643. */
  readonly range?: 'iso-8583' | 'healthcare' | 'telecommunications' | 'national' | 'ru-national' | 'ru-bank-licence';
  /** ISO 3166-1 numeric, in the ranges that have it. */
  readonly country?: string;
  /** The issuer in Russia's own register, of a 19-digit number in the range 9643. */
  readonly issuer?: string;
  /** The Bank of Russia's licence number, of a 19-digit number in the range 59643. */
  readonly bankLicence?: string;
}

const CAPTION = /^\s*PAN\s*:?/i;
// Clause 4.2.1.
const INDUSTRIES = [
  'ISO/TC 68 and future assignments',
  'airlines',
  'airlines and banking',
  'travel, entertainment and banking',
  'banking',
  'banking',
  'merchandising and banking',
  'petroleum and future assignments',
  'healthcare, telecommunications and future assignments',
  'national standards bodies',
];

/** Clauses 4.2.2 to 4.2.5, and GOST R 50809, 4.1.2 and 4.1.3. */
function rangeOf(value: string): Pick<PanFields, 'range' | 'country' | 'issuer' | 'bankLicence'> {
  const isFull = value.length === 19;
  if (value.startsWith('00')) return { range: 'iso-8583' };
  if (value.startsWith('80')) return { range: 'healthcare', country: value.slice(2, 5) };
  if (value.startsWith('89')) return { range: 'telecommunications' };
  if (value.startsWith('9643')) {
    return { range: 'ru-national', country: '643', ...(isFull && { issuer: value.slice(4, 10) }) };
  }
  if (value.startsWith('596430')) {
    return { range: 'ru-bank-licence', country: '643', ...(isFull && { bankLicence: value.slice(6, 10) }) };
  }
  return value.startsWith('9') ? { range: 'national', country: value.slice(1, 4) } : {};
}

/** Keeps the first six digits, and as many of the last four as leave four hidden. */
export function maskCardNumber(text: string): string {
  const count = text.replace(/\P{Nd}/gu, '').length;
  const hiddenUntil = count - Math.min(4, Math.max(0, count - 10));
  let seen = 0;
  return text.replace(/\p{Nd}/gu, (digit) => (++seen > 6 && seen <= hiddenUntil ? '*' : digit));
}

/**
 * The number of a payment or other card. `display`, `fields` and messages never give the whole of it.
 * @example pan.build({ iin: '612345', account: '123456789' }).display // '6123 45** **** 7893'
 */
export const pan: Scheme<'pan', PanFields, PanInput> = /* @__PURE__ */ defineScheme({
  id: 'pan',
  title: 'Card number (PAN)',
  inputs: [
    { name: 'iin', description: 'issuer number, 6 or 8 digits', required: true, kind: 'digits', example: '000000' },
    { name: 'account', description: 'account, 1-12 digits', required: true, kind: 'digits', example: '123456789' },
  ],

  mask: maskCardNumber,

  read(raw, report) {
    const input = afterCaption(raw, CAPTION, GROUPING);
    const value = input.text;
    if (/\d[*•]{2}/.test(value)) {
      const message = 'This card number is masked, so it cannot be checked.';
      report.fail({ code: 'character', message }, { input, start: value.search(/[*•]/) });
      return undefined;
    }
    if (!checkDigits({ input, name: 'A card number' }, report, 8, 19)) return undefined;
    checkEnding(input, luhn, report);
    const iin = value.slice(0, 6);
    if (iin === '000000') report.warn({ code: 'test-value', field: 'iin', message: 'IIN 000000 is for tests.' });
    const iin8 = value.length >= 16 && { iin8: value.slice(0, 8) };
    const fields = { industry: INDUSTRIES[Number(value[0])], iin, ...iin8, ...rangeOf(value) };
    return { value, payload: value, display: maskCardNumber(value).replace(/.{4}(?!$)/g, '$& '), fields };
  },

  compose(fields, report) {
    const iin = digitField(fields.iin, 'The IIN', 'iin', report, 6, 10);
    if (!report.failed && !/^(?:\d{6}|\d{8}|9643\d{6}|596430\d{4})$/.test(iin)) {
      const message = `The IIN has 6 or 8 digits, or 10 from 9643 or 596430, but this has ${iin.length}.`;
      report.fail({ code: 'length', field: 'iin', message, expected: '6 or 8', found: `${iin.length}` });
    }
    const body = iin + digitField(fields.account, 'The account', 'account', report, 1, Math.min(12, 18 - iin.length));
    return report.failed ? undefined : body + luhn.compute(body);
  },
});
