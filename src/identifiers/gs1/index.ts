// GS1 element strings, as GS1-128 and GS1 DataMatrix carry them, and Digital Links, with fields for the AIs of a UDI.
import { isGs1Scan, type Cleaned } from '../../scheme/clean.js';
import { defineScheme, type Forms, type Gs1Key, type Scheme } from '../../scheme/scheme.js';
import { composeElements } from './compose.js';
import { aiLengthOf } from './application-identifiers.js';
import { holdsKey, leadsWithGtin } from './bare-digits.js';
import { announcesLink, isLink } from './digital-link.js';
import { readElements } from './read.js';
import type { Gs1Fields, Gs1Input } from './types.js';

export type { Gs1Element, Gs1Fields, Gs1Input } from './types.js';

function announces(input: Cleaned): boolean {
  if (isGs1Scan(input)) return true;
  const text = input.text.trim();
  // A telephone number begins with digits in brackets too, so any AI but a key must be followed by a second.
  const first = /^\((0[0-2])\) ?\d{8}|^\((\d{2,4})\).*\(\d{2,4}\)/.exec(text);
  if (first) return aiLengthOf(first[1] ?? first[2]) === (first[1] ?? first[2]).length;
  if (/^\((?:25[35]|402|41[0-7]|80\d\d)\) ?\d{13}/.test(text)) return true;
  if (isLink(text)) return announcesLink(text);
  // EAN, UPC and ITF hold digits, and never an AI.
  if (/^\][EI]/.test(input.aim ?? '')) return false;
  if (input.aim === undefined && /^\x1d\d\d/.test(text)) return true;
  // A keyboard scanner says nothing, and a symbol may lack its FNC1. Then a sound key must tell.
  return leadsWithGtin(text) || holdsKey(text);
}

function ssccOf({ payload, fields }: Forms<Gs1Fields>): Gs1Key {
  const digits = fields.byAi?.['00'];
  if (!digits)
    throw new RangeError(
      'A series of GS1 data counts its SSCC, AI (00), but this has none. For GTINs, use the scheme gtin.',
    );
  const place = new RegExp(`(?<=00[/=]?)${digits}`, 'g');
  return { digits, prefixStart: 1, payloadWith: (other) => payload.replace(place, other) };
}

/**
 * GS1 data, such as a device's UDI. `value` is the bracketed form. `payload` has U+001D for each inner FNC1, and is
 * printed with FNC1 first. Of a GS1 Digital Link, it is the address, which is printed without.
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
    {
      name: 'link',
      description: 'makes a Digital Link that starts so: https://id.gs1.org',
      required: false,
      kind: 'text',
    },
  ],
  // FNC1 in first position is what tells an element string from bare digits.
  aimOf: (payload) => (isLink(payload) ? undefined : ']C1'),
  counter: { field: 'sscc', keyOf: ssccOf },
  remarks: ['elements'],
  asReleased: ({ fields, ...forms }) => ({ ...forms, fields: { ...fields, elements: undefined } }),
  announces,
  read: readElements,
  compose: composeElements,
});
