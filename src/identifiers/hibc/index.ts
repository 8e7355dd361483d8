// The HIBC Supplier Labeling Standard (ANSI/HIBC 2.6): the UDI on a device's packaging.
import { mod43 } from '../../checks/weighted.js';
import { isGs1Scan, type Cleaned } from '../../scheme/clean.js';
import type { InputField } from '../../scheme/inputs.js';
import { defineScheme, type Scheme } from '../../scheme/scheme.js';
import { composeSymbol } from './compose.js';
import { readSymbol } from './read.js';
import type { HibcFields, HibcInput } from './types.js';

export type { HibcDateFormat, HibcFields, HibcInput, HibcStructure } from './types.js';

const INPUTS: readonly InputField[] = [
  { name: 'lic', description: 'labeler identification code', required: false, kind: 'text', example: 'A999' },
  {
    name: 'productNumber',
    description: 'product number, 1-18 letters or digits',
    required: false,
    kind: 'text',
    example: '1234',
  },
  {
    name: 'unitOfMeasure',
    description: 'pack level, 0-9; 0 is the unit of use',
    required: false,
    kind: 'digits',
    example: '0',
  },
  { name: 'expiryDate', description: 'YYYY-MM-DD or YYYY-MM', required: false, kind: 'date', example: '2035-01-15' },
  { name: 'lot', description: 'lot or batch, 1-18 characters', required: false, kind: 'text', example: '10X3' },
  { name: 'serial', description: 'serial number, 1-18 characters', required: false, kind: 'text' },
  { name: 'manufactureDate', description: 'YYYY-MM-DD', required: false, kind: 'date' },
  { name: 'quantity', description: 'quantity, 1-5 digits', required: false, kind: 'digits' },
  { name: 'expiryHour', description: 'hour of expiry, 00-23', required: false, kind: 'digits' },
  {
    name: 'dateFormat',
    description: 'how the expiry is written; default YYMMDD',
    required: false,
    kind: 'text',
    choices: ['MMYY', 'MMDDYY', 'YYMMDD', 'YYMMDDHH', 'YYJJJ', 'YYJJJHH', 'YYYYMMDD', 'plain-YYJJJ'],
  },
  {
    name: 'structure',
    description: 'default: one symbol with all the fields',
    required: false,
    kind: 'text',
    choices: ['primary', 'secondary', 'concatenated'],
  },
  { name: 'link', description: "of a secondary symbol: its primary's check character", required: false, kind: 'text' },
];

function announces(input: Cleaned): boolean {
  const text = input.text.trimStart();
  if (isGs1Scan(input)) return false;
  if (/^\*\+[\w$]|^\+\$[\w$+./-]{3}|^\+[A-Z][A-Z0-9]{3}(?<=\d.*)|^\+[A-Z]\w{3,}\d/i.test(text)) return true;
  // A secondary that begins with its date looks like a telephone number, unless it has a letter or is the date alone.
  return /^\+\d{5}/.test(text) && (/^\+\d{5}[\w.-]*[A-Z$/+%]/.test(text) || (text.length === 8 && mod43.isValid(text)));
}

/**
 * The HIBC code on a device's packaging. Its check character may be a space, so never trim `value` or a scan.
 * @example
 * hibc.build({ lic: 'A999', productNumber: '1234', unitOfMeasure: '5', lot: '10X3', expiryDate: '2020-01-15',
 *   dateFormat: 'YYJJJ' }).value; // '+A99912345/$$52001510X33'
 */
export const hibc: Scheme<'hibc', HibcFields, HibcInput> = /* @__PURE__ */ defineScheme({
  id: 'hibc',
  title: 'HIBC',
  inputs: INPUTS,
  announces,
  read: readSymbol,
  compose: composeSymbol,
});
