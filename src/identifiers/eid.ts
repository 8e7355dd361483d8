// The identifier of an eSIM chip (GSMA SGP.29).
import { mod97_10 } from '../checks/iso7064.js';
import { afterCaption, isGs1Scan, SEPARATORS } from '../scheme/clean.js';
import { checkDigits, digitField } from '../scheme/digit-field.js';
import { checkEnding } from '../scheme/last-check.js';
import { defineScheme, type Scheme } from '../scheme/scheme.js';

/**
 * What `eid.build` takes.
 * @example const input: EidInput = { number: '890010120123412340123456789012' };
 */
export interface EidInput {
  /** The first 30 digits. The maker's prefix has no fixed length, so they are not split. */
  readonly number: string;
}

/**
 * The `fields` of a valid `eid`.
 * @example const numberOf = (fields: EidFields) => fields.number;
 */
export interface EidFields extends EidInput {
  /** The two MOD 97-10 digits. */
  readonly check: string;
}

const CAPTION = /^\s*EID\s*:?/i;

/**
 * The identifier of an eSIM chip.
 * @example eid.build({ number: '890010120123412340123456789012' }).fields.check // '24'
 */
export const eid: Scheme<'eid', EidFields, EidInput> = /* @__PURE__ */ defineScheme({
  id: 'eid',
  title: 'eSIM EID',
  isUnique: true,
  inputs: [
    {
      name: 'number',
      description: '30 digits, without the check pair',
      required: true,
      kind: 'digits',
      example: '890010120123412340123456789012',
    },
  ],

  announces(input) {
    // Employee and equipment numbers are captioned EID too, but are far shorter.
    if (/^\s*EID[\s:]*(?:\d[ -]?){24}/i.test(input.text)) return true;
    // 89 is telecommunications (ISO/IEC 7812), where nothing else has 32 digits.
    const digits = input.text.replace(SEPARATORS, '');
    return !isGs1Scan(input) && /^89\d{30}$/.test(digits) && mod97_10.isValid(digits);
  },

  read(raw, report) {
    const input = afterCaption(raw, CAPTION, SEPARATORS);
    if (!checkDigits({ input, name: 'An EID' }, report, 32)) return undefined;
    checkEnding(input, mod97_10, report);
    const value = input.text;
    const fields = { number: value.slice(0, 30), check: value.slice(30) };
    return { value, payload: value, display: `EID: ${value.replace(/.{4}(?!$)/g, '$& ')}`, fields };
  },

  compose({ number }, report) {
    const body = digitField(number, 'The number without its check pair', 'number', report, 30);
    return report.failed ? undefined : body + mod97_10.compute(body);
  },
});
