// The IMEI with a software version number in place of its check digit (3GPP TS 23.003, 6.2.2).
import { luhn } from '../checks/luhn.js';
import { afterCaption, SEPARATORS } from '../scheme/clean.js';
import { checkDigits, digitField } from '../scheme/digit-field.js';
import { warnUnchecked } from '../scheme/last-check.js';
import type { Report } from '../scheme/report.js';
import { defineScheme, type Scheme } from '../scheme/scheme.js';
import { imei } from './imei.js';
import { readReportingBody } from './phone/reporting-bodies.js';

/**
 * What `imeisv.build` takes. Give `imei`, or `tac` and `serial`.
 * @example const input: ImeisvInput = { tac: '00440000', serial: '123456', svn: '01' };
 */
export interface ImeisvInput {
  /** A whole IMEI, whose check digit must hold. */
  readonly imei?: string;
  /** The type allocation code, 8 digits. */
  readonly tac?: string;
  /** 6 digits. */
  readonly serial?: string;
  /** The software version number, 00-98. */
  readonly svn: string;
}

/**
 * The `fields` of a valid `imeisv`.
 * @example const tacOf = (fields: ImeisvFields) => fields.tac;
 */
export interface ImeisvFields extends Required<ImeisvInput> {
  /** As for an IMEI. */
  readonly reportingBody: string;
}

const CAPTION = /^\s*IMEI[ /-]?SV\s*:?/i;

function deviceOf(fields: ImeisvInput, report: Report): string {
  if (fields.imei === undefined) {
    const tac = digitField(fields.tac ?? '', 'Without an IMEI, the TAC', 'tac', report, 8);
    return tac + digitField(fields.serial ?? '', 'Without an IMEI, the serial number', 'serial', report, 6);
  }
  const device = imei.verify(fields.imei);
  for (const issue of device.issues) report.fail({ ...issue, field: 'imei' });
  if (!device.valid) return '';
  for (const field of ['tac', 'serial'] as const) {
    if ((fields[field]?.trim() ?? device.fields[field]) === device.fields[field]) continue;
    report.fail({
      code: 'field',
      field,
      message: `${field} is given as ${fields[field]}, which the IMEI contradicts.`,
    });
  }
  return device.value.slice(0, 14);
}

/**
 * The identity of a mobile device with its software version. It has no check digit.
 * @example
 * imeisv.build({ imei: '490154203237518', svn: '01' }).value; // '4901542032375101'
 */
export const imeisv: Scheme<'imeisv', ImeisvFields, ImeisvInput> = /* @__PURE__ */ defineScheme({
  id: 'imeisv',
  title: 'IMEISV',
  isUnique: true,
  inputs: [
    {
      name: 'tac',
      description: 'type allocation code, 8 digits',
      required: false,
      kind: 'digits',
      example: '00440000',
    },
    { name: 'serial', description: 'serial number, 6 digits', required: false, kind: 'digits', example: '123456' },
    { name: 'svn', description: 'software version number, 00-98', required: true, kind: 'digits', example: '01' },
    { name: 'imei', description: 'a whole IMEI, in place of the TAC and serial', required: false, kind: 'digits' },
  ],

  announces: ({ text }) => CAPTION.test(text),

  read(raw, report) {
    const input = afterCaption(raw, CAPTION, SEPARATORS);
    if (!checkDigits({ input, name: 'An IMEISV' }, report, 16)) return undefined;
    const value = input.text;
    const [tac, serial, svn] = [value.slice(0, 8), value.slice(8, 14), value.slice(14)];
    if (svn === '99') {
      const message = 'The software version 99 is reserved.';
      report.fail({ code: 'field', message, expected: '00-98', found: svn }, { input, start: 14, field: 'svn' });
    }
    warnUnchecked('An IMEISV', report);
    const reportingBody = readReportingBody(value, report);
    const fields = { tac, serial, svn, imei: tac + serial + luhn.compute(tac + serial), reportingBody };
    return { value, payload: value, display: `IMEISV: ${tac} ${serial} ${svn}`, fields };
  },

  compose: (fields, report) =>
    deviceOf(fields, report) + digitField(fields.svn, 'The software version', 'svn', report, 2),
});
