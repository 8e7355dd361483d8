// Structure 003, `αooootds`. What `tds` means depends on the product family `α`.
import type { StructureFields } from './types.js';

const COLLECTION_TYPES: Readonly<Record<string, string | undefined>> = {
  0: 'Not specified',
  V: 'Volunteer allogeneic',
  7: 'Allogeneic',
  1: 'Autologous only',
  X: 'Autologous only, biohazard',
  A: 'Autologous, crossover allowed',
  2: 'Directed only',
  3: 'Directed only, biohazard',
  L: 'Directed, limited exposure',
  D: 'Volunteer directed, crossover allowed',
  d: 'Paid directed, crossover allowed',
  4: 'Designated',
  6: 'Designated, biohazard',
  5: 'Dedicated',
  E: 'Medical exception',
  F: 'Family reserved',
  C: 'Replacement',
  P: 'Paid allogeneic',
  R: 'Volunteer research',
  r: 'Paid research',
  S: 'Volunteer source',
  s: 'Paid source',
  T: 'Volunteer therapeutic',
  8: 'Autologous, with allogeneic material',
  B: 'Directed only',
  H: 'Directed only, biohazard',
  J: 'Directed, crossover allowed',
  G: 'Emergency use only',
  Q: 'See the special testing symbol',
};

/** The fields of a code whose first five characters are sound, or what its last three should have been. */
export function productOf(code: string): StructureFields | { readonly expected: string } {
  const tds = code.slice(5);
  const product = { productCode: code, productDescriptionCode: code.slice(0, 5) };
  if (/^(?:[EFSHP]|X0|Y[A-Z])/.test(code)) {
    const collectionType = COLLECTION_TYPES[tds[0]];
    if (collectionType && /^.(?:[A-Z0][a-z0]|99)$/.test(tds))
      return { ...product, collectionType, division: tds.slice(1) };
    return { expected: 'a collection type, then a division such as 00, A0 or Aa' };
  }
  if (/^[MNRTVW]/.test(code))
    return /^\d{3}$/.test(tds) ? { ...product, division: tds } : { expected: 'a division of three digits' };
  if (/^X[1-9]/.test(code)) return tds === '000' ? product : { expected: '000' };
  return /^[0-9A-Za-z]{3}$/.test(tds) ? product : { expected: 'three letters or digits' };
}
