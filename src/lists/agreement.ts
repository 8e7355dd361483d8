// A row that has a whole identifier and also a lot or a date must not say two things.
import type { Scheme } from '../scheme/scheme.js';
import type { ValidVerdict } from '../scheme/verdict.js';
import { fieldColumns, type FieldColumn } from './header.js';

/** The fields that a column beside a whole identifier can only be about. A phone's "Serial" is not its IMEI's. */
const COMPARED: Readonly<Record<string, readonly string[] | undefined>> = {
  gs1: ['gtin', 'lot', 'serial', 'expiryDate', 'manufactureDate'],
  hibc: ['lic', 'lot', 'serial', 'expiryDate', 'manufactureDate'],
  ppn: ['lot', 'serial', 'expiryDate', 'manufactureDate'],
  isbt128: ['din', 'lot', 'expiryDate', 'collectionDate', 'productionDate'],
  grid: ['ion', 'rdi'],
  mrz: ['documentNumber', 'birthDate', 'expiryDate'],
};

/** The columns to hold against a whole identifier of this scheme. */
export function comparedColumns(scheme: Scheme, names: readonly string[]): FieldColumn[] {
  const compared = scheme.isOwn ? scheme.inputs.map(({ name }) => name) : COMPARED[scheme.id];
  if (!compared) return [];
  return fieldColumns(scheme, names)
    .filter(
      ({ input, match }) => compared.includes(input.name) && (scheme.isOwn ? match === 'exact' : match !== 'fallback'),
    )
    .flatMap(({ input, columns }) => columns.map((column) => ({ input, column })));
}

export function heldBy({ fields }: ValidVerdict, { input }: FieldColumn): string | undefined {
  const held: unknown = Reflect.get(fields, input.name);
  return typeof held === 'string' && held !== '' ? held : undefined;
}

/** A device's label must carry its lot and dates in the symbol. A donation number rightly stands alone. */
export const mustHoldAll = ({ scheme }: ValidVerdict): boolean => ['gs1', 'hibc', 'ppn'].includes(scheme);

export function agrees({ scheme }: ValidVerdict, { input }: FieldColumn, held: string, given: string): boolean {
  if (input.kind === 'date') return held.startsWith(given.slice(0, 10)) || given.startsWith(held);
  if (input.name === 'gtin') return held === given.replace(/^\(01\)|\D/g, '').padStart(14, '0');
  // Case counts in a lot of GS1 or IFA, and nowhere else.
  if (scheme === 'gs1' || scheme === 'ppn') return held === given;
  const bare = (text: string): string => text.replace(/[\s=]/g, '').toUpperCase();
  // A spreadsheet drops the zeros of a number, which then still names the same.
  if (input.kind === 'digits') return held.replace(/^0+/, '') === given.replace(/^0+/, '');
  return input.name === 'din' ? bare(given).startsWith(bare(held)) : bare(held) === bare(given);
}
