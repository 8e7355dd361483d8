// Bulgaria's personal number of a foreigner (ЛНЧ).
import { lnchCheck } from '../checks/bulgarian.js';
import { afterCaption, GROUPING } from '../scheme/clean.js';
import { checkDigits, digitField } from '../scheme/digit-field.js';
import { checkEnding } from '../scheme/last-check.js';
import { defineScheme, type Scheme } from '../scheme/scheme.js';

/**
 * What `bgLnch.build` takes.
 * @example const input: BgLnchInput = { number: '100000000' };
 */
export interface BgLnchInput {
  /** The first 9 digits. */
  readonly number: string;
}

/**
 * The `fields` of a valid `bg-lnch`.
 * @example const numberOf = (fields: BgLnchFields) => fields.number;
 */
export interface BgLnchFields extends BgLnchInput {
  readonly checkDigit: string;
}

const CAPTION = /^\s*(?:ЛНЧ|LNCH)(?:\s*:|(?=\s*\d{6}))/i;

/**
 * The personal number of a foreigner who lives in Bulgaria.
 * @example bgLnch.build({ number: '100000000' }).value // '1000000001'
 */
export const bgLnch: Scheme<'bg-lnch', BgLnchFields, BgLnchInput> = /* @__PURE__ */ defineScheme({
  id: 'bg-lnch',
  title: "Bulgarian foreigner's number (LNCh)",
  inputs: [
    {
      name: 'number',
      description: '9 digits, without the check digit',
      required: true,
      kind: 'digits',
      example: '100000000',
    },
  ],

  announces: ({ text }) => CAPTION.test(text),

  read(raw, report) {
    const input = afterCaption(raw, CAPTION, GROUPING);
    if (!checkDigits({ input, name: 'An LNCh' }, report, 10)) return undefined;
    checkEnding(input, lnchCheck, report);
    const value = input.text;
    return {
      value,
      payload: value,
      display: `ЛНЧ ${value}`,
      fields: { number: value.slice(0, 9), checkDigit: value[9] },
    };
  },

  compose({ number }, report) {
    const body = digitField(number, 'The number without its check digit', 'number', report, 9);
    return report.failed ? undefined : body + lnchCheck.compute(body);
  },
});
