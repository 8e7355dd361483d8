// GS1 element strings, as GS1-128 and GS1 DataMatrix carry them, with fields for the AIs of a UDI.
import { isGs1Scan, type Cleaned } from '../../scheme/clean.js';
import { defineScheme, type Scheme } from '../../scheme/scheme.js';
import { composeElements } from './compose.js';
import { aiLengthOf } from './application-identifiers.js';
import { leadsWithGtin } from './bare-digits.js';
import { readElements } from './read.js';
import type { Gs1Fields, Gs1Input } from './types.js';

export type { Gs1Fields, Gs1Input } from './types.js';

function announces(input: Cleaned): boolean {
  if (isGs1Scan(input)) return true;
  const text = input.text.trim();
  // A telephone number begins with digits in brackets too, so any AI but a key must be followed by a second.
  const first = /^\((0[0-2])\) ?\d{8}|^\((\d{2,4})\).*\(\d{2,4}\)/.exec(text);
  if (first) return input.aim === undefined && aiLengthOf(first[1] ?? first[2]) === (first[1] ?? first[2]).length;
  // A reader that names the symbology has said that there was no FNC1.
  if (input.aim !== undefined) return false;
  if (/^\x1d\d\d/.test(text)) return true;
  // A keyboard scanner says nothing. Then a sound GTIN must lead, whatever has become of the rest.
  return leadsWithGtin(text);
}

/**
 * GS1 data, such as a device's UDI. `value` is the bracketed form. `payload` has U+001D for each inner FNC1, and is
 * printed with FNC1 first.
 * @example
 * gs1.build({ gtin: '9521234543213', expiryDate: '2027-12-31', lot: 'LOT42' }).value;
 * // '(01)09521234543213(17)271231(10)LOT42'
 */
export const gs1: Scheme<'gs1', Gs1Fields, Gs1Input> = /* @__PURE__ */ defineScheme({
  id: 'gs1',
  title: 'GS1',
  inputs: [
    {
      name: 'gtin',
      description: 'GTIN with its check digit, AI (01)',
      required: false,
      kind: 'digits',
      example: '09521234543213',
    },
    { name: 'expiryDate', description: 'YYYY-MM-DD, AI (17)', required: false, kind: 'date', example: '2035-12-31' },
    { name: 'lot', description: 'lot or batch, AI (10)', required: false, kind: 'text', example: 'LOT42' },
    { name: 'serial', description: 'serial number, AI (21)', required: false, kind: 'text', example: 'SN001' },
    { name: 'manufactureDate', description: 'YYYY-MM-DD, AI (11)', required: false, kind: 'date' },
    { name: 'softwareVersion', description: 'software version, AI (8012)', required: false, kind: 'text' },
    { name: 'gmn', description: 'Global Model Number, AI (8013)', required: false, kind: 'text' },
    { name: 'otherElements', description: 'other AIs, such as (240)REF-7', required: false, kind: 'text' },
  ],
  // FNC1 in first position is what tells an element string from bare digits.
  aimOf: () => ']C1',
  announces,
  read: readElements,
  compose: composeElements,
});
