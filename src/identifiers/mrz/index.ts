// The machine readable zone of passports, cards and visas (ICAO Doc 9303, parts 3-7).
import type { Cleaned } from '../../scheme/clean.js';
import type { InputField } from '../../scheme/inputs.js';
import { defineScheme, type Scheme } from '../../scheme/scheme.js';
import { composeZone } from './compose.js';
import { LAYOUTS } from './layouts.js';
import { compact, readZone } from './read.js';
import type { MrzFields, MrzInput } from './types.js';

export type { MrzFields, MrzFormat, MrzInput, NationalMrzFormat } from './types.js';

const INPUTS: readonly InputField[] = [
  { name: 'format', description: 'layout; default TD3', required: false, kind: 'text', choices: Object.keys(LAYOUTS) },
  { name: 'documentCode', description: 'one or two letters; default PP, I or V', required: false, kind: 'text' },
  { name: 'issuer', description: 'issuing state, three letters', required: true, kind: 'text', example: 'UTO' },
  { name: 'surname', description: 'surname, or the only name', required: true, kind: 'text', example: 'Eriksson' },
  { name: 'givenNames', description: 'given names', required: false, kind: 'text', example: 'Anna Maria' },
  { name: 'documentNumber', description: 'document number', required: true, kind: 'text', example: 'L898902C3' },
  { name: 'nationality', description: 'nationality, three letters', required: true, kind: 'text', example: 'UTO' },
  {
    name: 'birthDate',
    description: 'YYYY-MM-DD, X for unknown parts',
    required: true,
    kind: 'date',
    example: '1974-08-12',
  },
  {
    name: 'sex',
    description: 'default X, unspecified',
    required: false,
    kind: 'text',
    choices: ['F', 'M', 'X'],
    example: 'F',
  },
  { name: 'expiryDate', description: 'YYYY-MM-DD', required: true, kind: 'date', example: '2032-04-15' },
  { name: 'optionalData', description: 'optional data', required: false, kind: 'text' },
  { name: 'optionalData2', description: 'optional data of the second line of a TD1', required: false, kind: 'text' },
  {
    name: 'language',
    description: 'language of a Cyrillic name',
    required: false,
    kind: 'text',
    choices: ['be', 'bg', 'mk', 'ru', 'sr', 'uk'],
  },
  {
    name: 'diacritics',
    description: 'how Ä Å Ñ Ö Ü are written; default expand',
    required: false,
    kind: 'text',
    choices: ['expand', 'strip', 'reversible'],
  },
  {
    name: 'longNumberCheck',
    description: 'check rule of a long number; default icao',
    required: false,
    kind: 'text',
    choices: ['icao', 'with-filler'],
  },
];

/** Loose enough that a zone with a few characters lost or mistyped is told what is wrong with it. */
function hasZoneShape(input: Cleaned): boolean {
  if (input.text.length < 60) return /^\s*D1FRA[0-9A-Z<]{20}/.test(input.text);
  const { text } = compact(input);
  if (text.length < 60 || text.length > 100 || !/^[A-Z]/.test(text)) return false;
  const foreign = text.replace(/[A-Z0-9<]/g, '').length;
  return foreign <= 4 && /<<|[\d<]{7}[FMX<]\d{7}/.test(text);
}

/**
 * The machine readable zone of a passport, card or visa. `value` has the lines joined by `\n`; `payload` has no
 * separators.
 * @example
 * const zone = mrz.build({ issuer: 'UTO', surname: 'Eriksson', givenNames: 'Anna Maria', documentNumber: 'L898902C3',
 *   nationality: 'UTO', birthDate: '1974-08-12', sex: 'F', expiryDate: '2032-04-15' });
 */
export const mrz: Scheme<'mrz', MrzFields, MrzInput> = /* @__PURE__ */ defineScheme({
  id: 'mrz',
  title: 'Machine readable zone',
  inputs: INPUTS,
  announces: hasZoneShape,
  read: readZone,
  compose: composeZone,
});
