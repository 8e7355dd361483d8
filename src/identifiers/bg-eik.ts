// Bulgaria's unified identification code of a company (ЕИК, also known as BULSTAT).
import { eikBranchCheck, eikCheck } from '../checks/bulgarian.js';
import { afterCaption, GROUPING } from '../scheme/clean.js';
import { digitField } from '../scheme/digit-field.js';
import { DIGITS_ONLY } from '../scheme/report.js';
import { defineScheme, type Scheme } from '../scheme/scheme.js';

/**
 * What `bgEik.build` takes.
 * @example const input: BgEikInput = { number: '12345678' };
 */
export interface BgEikInput {
  /** The first 8 digits. */
  readonly number: string;
  /** Digits 10-12 of a branch's 13. */
  readonly branch?: string;
}

/**
 * The `fields` of a valid `bg-eik`.
 * @example const numberOf = (fields: BgEikFields) => fields.number;
 */
export interface BgEikFields extends BgEikInput {
  /** Digit 9. */
  readonly checkDigit: string;
  /** Digit 13. */
  readonly branchCheckDigit?: string;
}

const CAPTION = /^\s*(?:ЕИК|EIK|БУЛСТАТ|BULSTAT)(?:\s*:|(?=\s*\d{6}))/i;

/**
 * The code of a Bulgarian company (9 digits) or of its branch (13).
 * @example bgEik.build({ number: '12345678' }).value // '123456786'
 */
export const bgEik: Scheme<'bg-eik', BgEikFields, BgEikInput> = /* @__PURE__ */ defineScheme({
  id: 'bg-eik',
  title: 'Bulgarian company code (EIK)',
  inputs: [
    {
      name: 'number',
      description: '8 digits, without the check digit',
      required: true,
      kind: 'digits',
      example: '12345678',
    },
    { name: 'branch', description: 'branch, 3 digits', required: false, kind: 'digits' },
  ],

  announces: ({ text }) => CAPTION.test(text),

  read(raw, report) {
    const input = afterCaption(raw, CAPTION, GROUPING);
    const value = input.text;
    report.characters({ input, name: 'An EIK' }, DIGITS_ONLY);
    if (value.length !== 9 && value.length !== 13) {
      const message = `An EIK needs 9 digits, or 13 for a branch, but has ${value.length}.`;
      report.fail({ code: 'length', message, expected: '9 or 13', found: `${value.length}` });
    }
    if (report.failed) return undefined;

    const number = value.slice(0, 8);
    report.check({ input, start: 8, end: 9, name: 'The check digit', field: 'checkDigit' }, eikCheck.compute(number));
    const ofBranch = value.length === 13 && { branch: value.slice(9, 12), branchCheckDigit: value[12] };
    if (ofBranch) {
      const check = { input, start: 12, name: "The branch's check digit", field: 'branchCheckDigit' };
      report.check(check, eikBranchCheck.compute(value.slice(8, 12)));
    }
    return { value, payload: value, display: `ЕИК ${value}`, fields: { number, checkDigit: value[8], ...ofBranch } };
  },

  compose(fields, report) {
    const number = digitField(fields.number, 'The number without its check digit', 'number', report, 8);
    const branch = fields.branch && digitField(fields.branch, 'The branch', 'branch', report, 3);
    if (report.failed) return undefined;
    const checkDigit = eikCheck.compute(number);
    return number + checkDigit + (branch ? branch + eikBranchCheck.compute(checkDigit + branch) : '');
  },
});
