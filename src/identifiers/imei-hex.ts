// The hexadecimal IMEI that was proposed to 3GPP in 2000 (CR 23.003-020). No device has one, so it never announces itself.
import { hexImeiLuhn } from '../checks/luhn-variants.js';
import { afterCaption, clean, SEPARATORS, upperCased, without } from '../scheme/clean.js';
import { checkEnding } from '../scheme/last-check.js';
import { DIGITS_ONLY, textOf, type Charset, type Report } from '../scheme/report.js';
import { defineScheme, type Scheme } from '../scheme/scheme.js';

/**
 * What `imeiHex.build` takes.
 * @example const input: ImeiHexInput = { tac: '26053179', serial: '38D3E3' };
 */
export interface ImeiHexInput {
  /** The type approval and final assembly codes: 8 of 0-9 and A-E. */
  readonly tac: string;
  /** 6 of 0-9 and A-E. */
  readonly serial: string;
}

/**
 * The `fields` of a valid `imei-hex`.
 * @example const tacOf = (fields: ImeiHexFields) => fields.tac;
 */
export interface ImeiHexFields extends ImeiHexInput {
  /** Always decimal. */
  readonly checkDigit: string;
}

const CAPTION = /^\s*(?:HEX )?IMEI\s*:?/i;
// The first proposal allowed F. The change requests do not, since ISUP cannot carry it in a calling number.
const HEX_WITHOUT_F: Charset = { foreign: /[^0-9A-E]/gu, description: 'digits and the letters A-E' };

function hexField(text: string, name: string, field: string, length: number, report: Report): string {
  const span = { input: upperCased(without(clean(text), SEPARATORS)), name, field };
  if (report.characters(span, HEX_WITHOUT_F)) report.length(span, length);
  return textOf(span);
}

/**
 * The hexadecimal IMEI, which was proposed and never used. Every ordinary IMEI is one too.
 * @example imeiHex.build({ tac: '26053179', serial: '38D3E3' }).value // '2605317938D3E32'
 */
export const imeiHex: Scheme<'imei-hex', ImeiHexFields, ImeiHexInput> = /* @__PURE__ */ defineScheme({
  id: 'imei-hex',
  title: 'Hexadecimal IMEI',
  isUnique: true,
  inputs: [
    { name: 'tac', description: 'TAC and FAC, 8 of 0-9 and A-E', required: true, kind: 'text', example: '26053179' },
    { name: 'serial', description: 'serial number, 6 of 0-9 and A-E', required: true, kind: 'text', example: '38D3E3' },
  ],

  read(raw, report) {
    const input = upperCased(afterCaption(raw, CAPTION, SEPARATORS));
    const value = input.text;
    report.characters({ input, end: 14, name: 'A hexadecimal IMEI' }, HEX_WITHOUT_F);
    if (!report.length({ input, name: 'A hexadecimal IMEI' }, 15)) return undefined;
    report.characters({ input, start: 14, name: 'The check digit', field: 'checkDigit' }, DIGITS_ONLY);
    if (!report.failed) checkEnding(input, hexImeiLuhn, report);
    const fields = { tac: value.slice(0, 8), serial: value.slice(8, 14), checkDigit: value[14] };
    return { value, payload: value, display: `HEX IMEI: ${fields.tac} ${fields.serial} ${fields.checkDigit}`, fields };
  },

  compose({ tac, serial }, report) {
    const body =
      hexField(tac, 'The TAC', 'tac', 8, report) + hexField(serial, 'The serial number', 'serial', 6, report);
    return report.failed ? undefined : body + hexImeiLuhn.compute(body);
  },
});
