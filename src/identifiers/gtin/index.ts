// The Global Trade Item Number on its own, as EAN, UPC and ITF-14 symbols carry it.
import { gs1Mod10 } from '../../checks/weighted.js';
import { afterCaption, isGs1Scan, SEPARATORS, skip, type Cleaned } from '../../scheme/clean.js';
import { digitField } from '../../scheme/digit-field.js';
import { DIGITS_ONLY, type Report } from '../../scheme/report.js';
import { defineScheme, type Forms, type Scheme } from '../../scheme/scheme.js';
import { expandUpcE, upcEOf } from './upc-e.js';

/**
 * What `gtin.build` takes: one of the two.
 * @example const input: GtinInput = { number: '952123454321' };
 */
export interface GtinInput {
  /** A whole GTIN, whose check digit is then checked. */
  readonly gtin?: string;
  /** 7, 11, 12 or 13 digits, to which the check digit is added. */
  readonly number?: string;
}

/**
 * The `fields` of a valid `gtin`.
 * @example const keyOf = (fields: GtinFields) => fields.gtin;
 */
export interface GtinFields {
  /** 14 digits with zeros in front, as in GS1 data. Compare GTINs by this. */
  readonly gtin: string;
  /** The value without its check digit. */
  readonly number: string;
  readonly checkDigit: string;
  /** The eight digits of its UPC-E, for a GTIN-12 that has one. */
  readonly upcE?: string;
}

const LENGTHS = [8, 12, 13, 14];
const CAPTION = /^\s*(?:GTIN|EAN|UPC)(?:-(?:8|1[234])(?=[\s:])|-?[AE])?\s*:?/i;
/** How the IMEIs in use begin. One in ten of them passes for a GTIN-14 once it has lost a digit. */
const LIKE_AN_IMEI = /^(?:00[14]|01|3[35]|4[459]|86|9[189])/;

const mayBeUpcE = (digits: string): boolean => /^0\d{7}$/.test(digits) && gs1Mod10.isValid(expandUpcE(digits));

function announces({ text, aim, isListed }: Cleaned): boolean {
  if (aim?.[1] === 'E') return /^\]E[034]$/.test(aim);
  if (aim?.[1] === 'I') return /^\d{14}$/.test(text) && gs1Mod10.isValid(text);
  if (CAPTION.test(text)) return /^[\s-]*(?:\d[ -]?){8}/.test(text.replace(CAPTION, ''));
  // Among thousands of rows, some damaged number of another kind would pass by chance.
  if (aim !== undefined || isListed) return false;
  const digits = text.trim();
  if (!LENGTHS.includes(digits.length) || (digits.length === 14 && LIKE_AN_IMEI.test(digits))) return false;
  return gs1Mod10.isValid(digits) || mayBeUpcE(digits);
}

/** With ]E3, an add-on symbol's two or five digits follow the thirteen (ISO/IEC 15424). */
function withoutAddOn(input: Cleaned, report: Report): Cleaned {
  if (input.aim !== ']E3' || !/^\d{8}(?:\d{4,5})?(?:\d\d|\d{5})$/.test(input.text)) return input;
  const { length } = input.text;
  const end = [13, 12, 8].find((main) => length === main + 2 || length === main + 5);
  const found = input.text.slice(end);
  const message = `The add-on symbol holds ${found}, which is no part of the GTIN.`;
  report.warn({ code: 'unchecked', message, found }, { input, start: end });
  return { ...input, text: input.text.slice(0, end) };
}

/** No GTIN-8 begins with 0, which is kept for numbers inside a company. So without a scanner's word, that is a UPC-E. */
function isUpcE({ text, aim }: Cleaned, caption: string, report: Report): boolean {
  if (text.length !== 8 || aim === ']E4' || /EAN|8/i.test(caption)) return false;
  if (aim === ']E0' || aim === ']E3' || /UPC/i.test(caption)) return text[0] <= '1';
  if (!mayBeUpcE(text)) return false;
  if (gs1Mod10.isValid(text)) {
    const message = `This is read as a UPC-E. If the symbol is an EAN-8, write it as EAN ${text}.`;
    report.warn({ code: 'ambiguous', message });
  }
  return true;
}

function read(raw: Cleaned, report: Report): Forms<GtinFields> | undefined {
  // In DataBar, Code 128 or a matrix symbol, a GTIN on its own follows AI (01).
  const isElement = isGs1Scan(raw) && /^01\d{14}$/.test(raw.text);
  const input = isElement ? skip(raw, 2) : withoutAddOn(afterCaption(raw, CAPTION, SEPARATORS), report);
  const { length } = input.text;
  if (!report.characters({ input, name: 'A GTIN' }, DIGITS_ONLY)) return undefined;
  if (!LENGTHS.includes(length)) {
    const message = `A GTIN has 8, 12, 13 or 14 digits, but this has ${length}. Look for what is missing or extra.`;
    return void report.fail({ code: 'length', message, expected: '8, 12, 13 or 14', found: `${length}` });
  }
  const value = isUpcE(input, CAPTION.exec(raw.text)?.[0] ?? '', report) ? expandUpcE(input.text) : input.text;
  const number = value.slice(0, -1);
  report.check({ input, start: length - 1, name: 'The check digit', field: 'checkDigit' }, gs1Mod10.compute(number));
  const upcE = upcEOf(value);
  const fields = { gtin: value.padStart(14, '0'), number, checkDigit: value.slice(-1), ...(upcE && { upcE }) };
  return { value, payload: value, display: value, fields };
}

function compose({ gtin: whole, number }: GtinInput, report: Report): string | undefined {
  if (number === undefined) {
    if (whole !== undefined) return whole;
    const message = 'Give number, which is the GTIN without its check digit, or the whole gtin.';
    return void report.fail({ code: 'field', field: 'number', message });
  }
  const body = digitField(number, 'The number without its check digit', 'number', report, 7, 13);
  if (report.failed) return undefined;
  if (!LENGTHS.includes(body.length + 1)) {
    const [expected, found] = ['7, 11, 12 or 13', `${body.length}`];
    const message = `The number without its check digit has ${expected} digits, but this has ${found}. Give a whole GTIN as gtin.`;
    return void report.fail({ code: 'length', field: 'number', message, expected, found });
  }
  const value = body + gs1Mod10.compute(body);
  if (whole === undefined && body.length >= 12 && gs1Mod10.isValid(body)) {
    const message = `${body} is also a whole GTIN, and a second check digit would make it another. If it is whole, give it as gtin.`;
    report.warn({ code: 'ambiguous', field: 'number', message });
  } else if (whole !== undefined && whole.replace(SEPARATORS, '').padStart(14, '0') !== value.padStart(14, '0')) {
    const message = `gtin is given as ${whole}, which number contradicts.`;
    report.fail({ code: 'field', field: 'gtin', message, expected: value, found: whole });
  }
  return value.length === 8 ? `EAN ${value}` : value;
}

/**
 * A trade item's number of 8, 12, 13 or 14 digits. `value` keeps its length, but a UPC-E is expanded to 12 digits.
 * @example gtin.build({ number: '952123454321' }).value // '9521234543213'
 */
export const gtin: Scheme<'gtin', GtinFields, GtinInput> = /* @__PURE__ */ defineScheme({
  id: 'gtin',
  title: 'GTIN',
  inputs: [
    { name: 'gtin', description: 'a whole GTIN, with its check digit', required: false, kind: 'digits' },
    {
      name: 'number',
      description: '7, 11, 12 or 13 digits, without the check digit',
      required: false,
      kind: 'digits',
      example: '952123454321',
    },
  ],
  counter: {
    field: 'gtin',
    keyOf: ({ value }) => ({
      digits: value,
      prefixStart: value.length === 8 ? 0 : value.length - 13,
      payloadWith: (other) => other,
    }),
  },
  aimOf: (payload) => (payload?.length === 8 ? ']E4' : undefined),
  announces,
  read,
  compose,
});
