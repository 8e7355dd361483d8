// The Mobile Equipment Identifier of CDMA devices (3GPP2 S.R0048).
import type { CheckAlgorithm } from '../checks/algorithm.js';
import { luhn16 } from '../checks/luhn-variants.js';
import { luhn } from '../checks/luhn.js';
import { afterCaption, clean, SEPARATORS, upperCased, without, type Cleaned } from '../scheme/clean.js';
import { checkEnding, warnUnchecked } from '../scheme/last-check.js';
import { DIGITS_ONLY, textOf, type Charset, type Report } from '../scheme/report.js';
import { defineScheme, type Scheme } from '../scheme/scheme.js';

/**
 * What `meid.build` takes.
 * @example const input: MeidInput = { region: 'AF', manufacturer: '012345', serial: '0ABCDE' };
 */
export interface MeidInput {
  /** 2 hexadecimal digits. */
  readonly region: string;
  /** 6 hexadecimal digits. */
  readonly manufacturer: string;
  /** 6 hexadecimal digits. */
  readonly serial: string;
}

/**
 * The `fields` of a valid `meid`.
 * @example const regionOf = (fields: MeidFields) => fields.region;
 */
export interface MeidFields extends MeidInput {
  /** Of the hexadecimal form. It is no part of the MEID, so `value` is without it. */
  readonly checkDigit: string;
  /** The 18-digit form, without its own check digit. */
  readonly decimal: string;
}

const CAPTION = /^\s*MEID(?:\s*\(?(?:HEX|DEC)\)?(?=[\s:]))?\s*:?/i;
const HEX: Charset = { foreign: /[^0-9A-F]/gu, description: 'digits and the letters A-F' };

/** An MEID of decimal digits alone is an IMEI, and keeps its check digit. */
const checkFor = (hex: string): CheckAlgorithm => (/^\d+$/.test(hex) ? luhn : luhn16);
const converted = (text: string, from: number, to: number, width: number): string =>
  parseInt(text, from).toString(to).toUpperCase().padStart(width, '0');

function readHex(input: Cleaned, report: Report): string {
  const hex = input.text.slice(0, 14);
  if (report.characters({ input, name: 'An MEID' }, HEX) && input.text.length === 15) {
    checkEnding(input, checkFor(hex), report);
  }
  return hex;
}

function readDecimal(input: Cleaned, report: Report): string {
  const { text } = input;
  if (!report.characters({ input, name: 'A decimal MEID' }, DIGITS_ONLY)) return '';
  if (text.length === 19) checkEnding(input, luhn, report);
  const hex = converted(text.slice(0, 10), 10, 16, 8) + converted(text.slice(10, 18), 10, 16, 6);
  if (hex.length > 14) {
    report.fail({ code: 'field', message: 'The two parts of a decimal MEID go up to 4294967295 and 16777215.' });
  }
  return hex;
}

/**
 * The identity of a CDMA device. `verify` takes the hexadecimal and the decimal form, with or without a check digit.
 * @example meid.build({ region: 'AF', manufacturer: '012345', serial: '0ABCDE' }).payload // 'AF0123450ABCDEC'
 */
export const meid: Scheme<'meid', MeidFields, MeidInput> = /* @__PURE__ */ defineScheme({
  id: 'meid',
  title: 'MEID',
  isUnique: true,
  inputs: [
    { name: 'region', description: 'regional code, 2 hex digits', required: true, kind: 'text', example: 'AF' },
    {
      name: 'manufacturer',
      description: 'manufacturer, 6 hex digits',
      required: true,
      kind: 'text',
      example: '012345',
    },
    { name: 'serial', description: 'serial number, 6 hex digits', required: true, kind: 'text', example: '0ABCDE' },
  ],

  announces: ({ text }) => /^\s*MEID(?:\s*:|[\s(].{14}|[0-9A-F]{14})/i.test(text),

  read(raw, report) {
    const input = upperCased(afterCaption(raw, CAPTION, SEPARATORS));
    const { length } = input.text;
    if (![14, 15, 18, 19].includes(length)) {
      const message = `An MEID has 14 hexadecimal or 18 decimal digits, and perhaps a check digit, but this has ${length}.`;
      report.fail({ code: 'length', message, expected: '14, 15, 18 or 19', found: `${length}` });
      return undefined;
    }
    const value = length <= 15 ? readHex(input, report) : readDecimal(input, report);
    if (report.failed) return undefined;
    if (length % 2 === 0) warnUnchecked('This form of an MEID', report);
    const [region, manufacturer, serial] = [value.slice(0, 2), value.slice(2, 8), value.slice(8)];
    const checkDigit = checkFor(value).compute(value);
    const decimal = converted(region + manufacturer, 16, 10, 10) + converted(serial, 16, 10, 8);
    const display = `MEID: ${value.replace(/../g, '$& ')}${checkDigit}`;
    return {
      value,
      payload: value + checkDigit,
      display,
      fields: { region, manufacturer, serial, checkDigit, decimal },
    };
  },

  compose(fields, report) {
    const parts = (['region', 'manufacturer', 'serial'] as const).map((field) => {
      const span = { input: upperCased(without(clean(fields[field]), SEPARATORS)), name: `The ${field} code`, field };
      if (report.characters(span, HEX)) report.length(span, field === 'region' ? 2 : 6);
      return textOf(span);
    });
    const hex = parts.join('');
    return report.failed ? undefined : hex + checkFor(hex).compute(hex);
  },
});
