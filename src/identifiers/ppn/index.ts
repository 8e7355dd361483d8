// IFA's Pharmacy Product Number, with a pack's lot, expiry and serial number (IFA's PPN-Code Specification).
import { isGs1Scan, type Cleaned } from '../../scheme/clean.js';
import { defineScheme, type Scheme } from '../../scheme/scheme.js';
import { composePack } from './compose.js';
import { LOOSE_HEADER } from './envelope.js';
import { hasSoundCheck } from './number.js';
import { readPack } from './read.js';
import type { PpnFields, PpnInput } from './types.js';

export type { PpnFields, PpnInput } from './types.js';

function announces(input: Cleaned): boolean {
  const { text } = input;
  if (!/9N|PPN/i.test(text) || isGs1Scan(input)) return false;
  // Other industries use the same envelope, so only the field 9N tells.
  if (LOOSE_HEADER.test(text)) return text.includes('\x1d9N');
  if (/^\s*PPN[\s:]*\d{4}|^\s*(?=\(\d{0,3}[A-Z]\)).*\(9N\)/i.test(text)) return true;
  const bare = /^9N([0-9A-Z]{11,28})(?:\x1d|$)/.exec(text);
  return bare !== null && hasSoundCheck(bare[1]);
}

/**
 * A medicine's or a device's IFA code. `value` has each data identifier in brackets, and `payload` is the envelope of
 * ISO/IEC 15434.
 * @example ppn.build({ pzn: '12345678', lot: '1A234B5' }).value // '(9N)111234567842(1T)1A234B5'
 */
export const ppn: Scheme<'ppn', PpnFields, PpnInput> = /* @__PURE__ */ defineScheme({
  id: 'ppn',
  title: 'PPN',
  inputs: [
    {
      name: 'ppn',
      description: 'PPN with its check pair (9N)',
      required: false,
      kind: 'text',
      example: '111234567842',
    },
    { name: 'pzn', description: 'German PZN, 8 digits, in place of the PPN', required: false, kind: 'digits' },
    { name: 'lot', description: 'lot or batch (1T)', required: false, kind: 'text', example: 'LOT42' },
    { name: 'expiryDate', description: 'YYYY-MM-DD (D)', required: false, kind: 'date', example: '2035-12-31' },
    { name: 'serial', description: 'serial number (S)', required: false, kind: 'text', example: 'SN001' },
    { name: 'manufactureDate', description: 'YYYY-MM-DD (16D)', required: false, kind: 'date' },
    { name: 'otherElements', description: 'other fields, such as (8P) and a GTIN', required: false, kind: 'text' },
  ],
  announces,
  read: readPack,
  compose: composePack,
});
