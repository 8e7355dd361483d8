// ISBT 128 (ICCBBA ST-001): the data on blood, cells, tissue and the devices made from them.
import { isGs1Scan, type Cleaned } from '../../scheme/clean.js';
import type { InputField } from '../../scheme/inputs.js';
import { defineScheme, type Scheme } from '../../scheme/scheme.js';
import { composeMessage } from './compose.js';
import { asReleased, readMessage } from './read.js';
import { structureAt } from './structures.js';
import type { Isbt128Fields, Isbt128Input } from './types.js';

export type { Isbt128Fields, Isbt128Input } from './types.js';

function optional(
  name: keyof Isbt128Input,
  kind: InputField['kind'],
  description: string,
  example?: string,
): InputField {
  return { name, description, required: false, kind, ...(example && { example }) };
}

const INPUTS: readonly InputField[] = [
  optional('din', 'text', 'donation number, 13 characters (001)', 'A999917123456'),
  optional('flags', 'text', 'flags of the donation number, or "checksum"; default 00'),
  optional('bloodGroupCode', 'text', 'blood group, 4 characters (002)', '6200'),
  optional('productCode', 'text', 'product code, 8 characters (003)', 'S12954A0'),
  optional('expiryDate', 'date', 'YYYY-MM-DD (004, or with a time 005)', '2035-03-17'),
  optional('expiryTime', 'text', 'HH:MM', '23:59'),
  optional('collectionDate', 'date', 'YYYY-MM-DD (006, or with a time 007)'),
  optional('collectionTime', 'text', 'HH:MM'),
  optional('productionDate', 'date', 'YYYY-MM-DD (008, or with a time 009)'),
  optional('productionTime', 'text', 'HH:MM'),
  optional('grid', 'text', "the donor's GRID (039)", '9991012070433201632'),
  optional('donorNumber', 'text', "facility, then the donor's number (019)"),
  optional('patientBirthDate', 'date', 'YYYY-MM-DD (024)'),
  optional('patientBirthDateLocation', 'digits', 'where the birth date is printed, 2 digits'),
  optional('patientNumber', 'text', "patient's number (025)"),
  optional('patientNumberLocation', 'digits', "where the patient's number is printed, 2 digits"),
  optional('flexibleDates', 'text', 'such as "expiry 2026-03-17T23:59Z" (031)'),
  optional('divisions', 'text', 'product divisions, 6 characters (032)'),
  optional('processingFacility', 'text', 'processing facility, 11 characters (033)'),
  optional('ppic', 'text', 'processor product code, 16 characters (034)'),
  optional('lot', 'text', 'lot, up to 18 characters (035)'),
  optional('chainOfIdentity', 'text', 'chain of identity, CH and 13 characters (040)'),
  optional('otherStructures', 'text', 'other structures, with their data identifiers'),
  {
    ...optional('framing', 'text', 'how several structures are joined; default compound'),
    choices: ['compound', 'concatenated'],
  },
  optional('sequence', 'digits', 'sequence of a compound message; default 000'),
  optional('order', 'text', 'structure numbers in order, such as "001 039"'),
];

function announces(input: Cleaned): boolean {
  const text = input.text.trimStart();
  if (isGs1Scan(input)) return false;
  if (/^(?:\w ?){13,15}\[[\w*]\]|^(?:&:\w{19}|GRID:(?: ?\w){19}) ?(?:[=&]|[\w ]+\[)/.test(text)) return true;
  // A spreadsheet formula begins with = too, so the content must begin as content does.
  const structure = structureAt(text, 0);
  if (!structure || structure.number === '039') return false;
  if (structure.number === '001') return /^=\w{3}\d\d|^=\w{15}(?:$|[=&])(?<=\d{6}.*)/.test(text);
  return /^[0-9A-Za-z]{2,}(?:$|[\s=&])|^\w{4}/.test(text.slice(structure.identifier.length));
}

/**
 * One ISBT 128 data structure, a concatenated read or a compound message. Product and facility codes are checked for
 * their syntax only. A GRID on its own is detected as `grid`.
 * @example
 * isbt128.build({ din: 'A999917123456', grid: '9991012070433201632' }).payload;
 * // '=+02000=A99991712345600&:9991012070433201632'
 */
export const isbt128: Scheme<'isbt128', Isbt128Fields, Isbt128Input> = /* @__PURE__ */ defineScheme({
  id: 'isbt128',
  title: 'ISBT 128',
  inputs: INPUTS,
  announces,
  asReleased,
  read: readMessage,
  compose: composeMessage,
});
