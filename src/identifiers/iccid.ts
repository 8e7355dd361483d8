// The number of a SIM card or eSIM profile (ITU-T E.118).
import { luhn } from '../checks/luhn.js';
import { afterCaption, SEPARATORS, without } from '../scheme/clean.js';
import { checkDigits, digitField } from '../scheme/digit-field.js';
import { checkEnding } from '../scheme/last-check.js';
import { defineScheme, type Scheme } from '../scheme/scheme.js';

/**
 * What `iccid.build` takes.
 * @example const input: IccidInput = { number: '8900101234567890123' };
 */
export interface IccidInput {
  /** 18 or 19 digits from 89: all but the check digit. Country and issuer cannot be split without the ITU's list. */
  readonly number: string;
}

/**
 * The `fields` of a valid `iccid`.
 * @example const numberOf = (fields: IccidFields) => fields.number;
 */
export interface IccidFields extends IccidInput {
  readonly checkDigit: string;
}

const CAPTION = /^\s*ICCID\s*:?/i;
// A card stores 20 nibbles, and a reader may show the one that pads 19 digits.
const PADDING = /(?<=^\d{19})F$/gi;

/**
 * The identifier of a SIM card or eSIM profile.
 * @example iccid.build({ number: '896588081210001114' }).value // '8965880812100011146'
 */
export const iccid: Scheme<'iccid', IccidFields, IccidInput> = /* @__PURE__ */ defineScheme({
  id: 'iccid',
  title: 'ICCID',
  isUnique: true,
  inputs: [
    {
      name: 'number',
      description: '18 or 19 digits from 89, without the check digit',
      required: true,
      kind: 'digits',
      example: '8900101234567890123',
    },
  ],

  announces: ({ text }) => /^\s*ICCID(?:\s*:|\s*\d)/i.test(text),

  read(raw, report) {
    const input = without(afterCaption(raw, CAPTION, SEPARATORS), PADDING);
    const whole = { input, name: 'An ICCID' };
    if (!checkDigits(whole, report, 19, 20)) return undefined;
    const value = input.text;
    if (!value.startsWith('89')) {
      const issue = { message: 'An ICCID begins with 89.', expected: '89', found: value.slice(0, 2) };
      report.fail({ code: 'field', ...issue }, { ...whole, field: 'number' });
    }
    checkEnding(input, luhn, report);
    const fields = { number: value.slice(0, -1), checkDigit: value.slice(-1) };
    return { value, payload: value, display: `ICCID: ${value.replace(/.{4}(?!$)/g, '$& ')}`, fields };
  },

  compose({ number }, report) {
    const body = digitField(number, 'The number without its check digit', 'number', report, 18, 19);
    return report.failed ? undefined : body + luhn.compute(body);
  },
});
