// The International Mobile station Equipment Identity (3GPP TS 23.003, 6.2.1 and annex B).
import { luhn } from '../checks/luhn.js';
import { afterCaption, isGs1Scan, SEPARATORS, type Cleaned } from '../scheme/clean.js';
import { digitField } from '../scheme/digit-field.js';
import { DIGITS_ONLY, type Report } from '../scheme/report.js';
import { defineScheme, type Scheme } from '../scheme/scheme.js';
import { readReportingBody } from './phone/reporting-bodies.js';

/**
 * What `imei.build` takes.
 * @example const input: ImeiInput = { tac: '00440000', serial: '123456' };
 */
export interface ImeiInput {
  /** The type allocation code, 8 digits. With `fac`, the older 6-digit type approval code will do. */
  readonly tac: string;
  /** The final assembly code, 2 digits. */
  readonly fac?: string;
  /** 6 digits. */
  readonly serial: string;
}

/**
 * The `fields` of a valid `imei`.
 * @example const tacOf = (fields: ImeiFields) => fields.tac;
 */
export interface ImeiFields {
  /** The type allocation code: digits 1-8. */
  readonly tac: string;
  readonly serial: string;
  readonly checkDigit: string;
  /** Digits 1-6, which were the type approval code before 2003. */
  readonly legacyTac: string;
  /** Digits 7-8, which were the final assembly code before 2003. */
  readonly fac: string;
  /** Who allocated the TAC, by its first two digits; empty when we do not know. It is not where the device was made. */
  readonly reportingBody: string;
  /** As the device sends it, with 0 in place of the check digit. */
  readonly transmitted: string;
}

// The 1 or 2 of a dual-SIM caption counts as caption only when it is set off and 15 more digits follow.
const CAPTION = /^\s*IMEI(?:\s?[12](?=\s*:|\s+(?:\d\D*){15}$))?\s*:?/i;

function digitsOf(input: Cleaned): Cleaned {
  return afterCaption(input, CAPTION, SEPARATORS);
}

function reportMissingCheckDigit(body: string, report: Report): void {
  const checkDigit = luhn.compute(body);
  const message =
    `An IMEI needs 15 digits, but this has 14. If only the check digit is missing, it is ${checkDigit}. ` +
    'Compare with the device first: any other digit may be the one left out.';
  report.fail({ code: 'length', message, field: 'checkDigit', expected: '15', found: '14' });
}

/**
 * The identity of a mobile device.
 * @example imei.build({ tac: '49015420', serial: '323751' }).value // '490154203237518'
 */
export const imei: Scheme<'imei', ImeiFields, ImeiInput> = /* @__PURE__ */ defineScheme({
  id: 'imei',
  title: 'IMEI',
  isUnique: true,
  counter: { field: 'serial', fixed: ['tac'] },
  inputs: [
    { name: 'tac', description: 'type allocation code, 8 digits', required: true, kind: 'digits', example: '00440000' },
    { name: 'serial', description: 'serial number, 6 digits', required: true, kind: 'digits', example: '123456' },
    { name: 'fac', description: 'final assembly code, after a 6-digit TAC', required: false, kind: 'digits' },
  ],

  announces: (input) =>
    !isGs1Scan(input) &&
    input.aim !== ']E3' &&
    (/^\s*IMEI[\s:\d]/i.test(input.text) || /^\d{15}$/.test(digitsOf(input).text)),

  quickCheck: (text) => (text.length === 15 && luhn.isValid(text)) || (/^\d*$/.test(text) ? false : undefined),

  read(raw, report) {
    const input = digitsOf(raw);
    const value = input.text;
    const whole = { input, name: 'An IMEI' };
    if (report.characters(whole, DIGITS_ONLY) && value.length === 14) reportMissingCheckDigit(value, report);
    else report.length(whole, 15, 15, 'digits');
    if (report.failed) return undefined;

    report.check({ input, start: 14, name: 'The check digit', field: 'checkDigit' }, luhn.compute(value.slice(0, 14)));
    const fields = {
      tac: value.slice(0, 8),
      serial: value.slice(8, 14),
      checkDigit: value[14],
      legacyTac: value.slice(0, 6),
      fac: value.slice(6, 8),
      reportingBody: readReportingBody(value, report),
      transmitted: `${value.slice(0, 14)}0`,
    };
    return { value, payload: value, display: `IMEI: ${fields.tac} ${fields.serial} ${fields.checkDigit}`, fields };
  },

  compose(fields, report) {
    const fac = fields.fac === undefined ? '' : digitField(fields.fac, 'The FAC', 'fac', report, 2);
    const isSplit = fac !== '' && fields.tac.replace(SEPARATORS, '').length < 8;
    const tac = digitField(fields.tac, 'The TAC', 'tac', report, isSplit ? 6 : 8) + (isSplit ? fac : '');
    const body = tac + digitField(fields.serial, 'The serial number', 'serial', report, 6);
    if (!report.failed && !tac.endsWith(fac)) {
      report.fail({ code: 'field', field: 'fac', message: `The FAC ${fac} is not the end of the TAC ${tac}.` });
    }
    return report.failed ? undefined : body + luhn.compute(body);
  },
});
