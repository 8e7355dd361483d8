// Bulgaria's uniform civil number (ЕГН).
import { egnCheck } from '../checks/bulgarian.js';
import { afterCaption, clean, GROUPING } from '../scheme/clean.js';
import { isoDateOf, parseIsoDate } from '../scheme/dates.js';
import { checkDigits, digitField } from '../scheme/digit-field.js';
import { checkEnding } from '../scheme/last-check.js';
import { defineScheme, type Scheme } from '../scheme/scheme.js';
import { egnBirthDate, egnDigitsOf } from './bulgaria/birth-date.js';

/**
 * What `bgEgn.build` takes.
 * @example const input: BgEgnInput = { birthDate: '1875-04-16', serial: '926' };
 */
export interface BgEgnInput {
  /** `YYYY-MM-DD`, from 1800 to 2099. */
  readonly birthDate: string;
  /** The order of birth, 3 digits: even for a man and odd for a woman. */
  readonly serial: string;
}

/**
 * The `fields` of a valid `bg-egn`.
 * @example const birthDateOf = (fields: BgEgnFields) => fields.birthDate;
 */
export interface BgEgnFields extends BgEgnInput {
  readonly sex: 'F' | 'M';
  readonly checkDigit: string;
}

const CAPTION = /^\s*(?:ЕГН|EGN)(?:\s*:|(?=\s*\d{6}))/i;

/**
 * The civil number of a Bulgarian citizen.
 * @example bgEgn.build({ birthDate: '1875-04-16', serial: '926' }).value // '7524169268'
 */
export const bgEgn: Scheme<'bg-egn', BgEgnFields, BgEgnInput> = /* @__PURE__ */ defineScheme({
  id: 'bg-egn',
  title: 'Bulgarian civil number (EGN)',
  inputs: [
    { name: 'birthDate', description: 'YYYY-MM-DD, 1800-2099', required: true, kind: 'date', example: '1875-04-16' },
    {
      name: 'serial',
      description: 'order of birth, 3 digits, even for a man',
      required: true,
      kind: 'digits',
      example: '926',
    },
  ],

  announces: ({ text }) => CAPTION.test(text),

  read(raw, report) {
    const input = afterCaption(raw, CAPTION, GROUPING);
    if (!checkDigits({ input, name: 'An EGN' }, report, 10)) return undefined;
    const value = input.text;
    const birth = egnBirthDate(value);
    if (!birth) {
      const found = value.slice(0, 6);
      const message = `An EGN begins with a birth date, but ${found} is none.`;
      report.fail({ code: 'field', message, expected: 'YYMMDD', found }, { input, field: 'birthDate' });
    }
    checkEnding(input, egnCheck, report);
    if (!birth) return undefined;
    const sex = Number(value[8]) % 2 === 0 ? 'M' : 'F';
    const fields: BgEgnFields = { birthDate: isoDateOf(birth), serial: value.slice(6, 9), sex, checkDigit: value[9] };
    return { value, payload: value, display: `ЕГН ${value}`, fields };
  },

  compose({ birthDate, serial }, report) {
    const birth = parseIsoDate(clean(birthDate).text.trim());
    const start = birth && egnDigitsOf(birth);
    if (!start) {
      const message = `birthDate must be a real date from 1800 to 2099, written YYYY-MM-DD, but is "${birthDate}".`;
      report.fail({ code: 'field', field: 'birthDate', message, expected: 'YYYY-MM-DD', found: birthDate });
    }
    const body = start + digitField(serial, 'The order of birth', 'serial', report, 3);
    return report.failed ? undefined : body + egnCheck.compute(body);
  },
});
