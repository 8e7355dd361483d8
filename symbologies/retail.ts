// What EAN-13, EAN-8, UPC-A and UPC-E share (ISO/IEC 15420).
import { barsOf } from './bwipp.js';
import { endsInCheckDigit, latin1Of } from './content.js';
import type { Symbology, Trim } from './symbology.js';

export const RETAIL = {
  isLinear: true,
  // Magnifications of 100% and 80%. GS1 allows a thermal printer 75% (General Specifications, 5.12.3.1).
  moduleWidth: { usual: 0.33, narrowest: 0.249, least: 0.249 },
  barHeight: 69,
  aimCode: 'E',
  vouchesForItself: false,
  isReadByDefault: false,
  textOf: latin1Of,
  loadSearch: async () => (await import('./linear/search.js')).LinearSearch,
} satisfies Partial<Symbology>;

/** For a symbol that holds the last `length` digits of a GTIN whose others are zeros. */
export function holdingDigits(length: number, bcid: string): Pick<Symbology, 'adapted' | 'refusalOf' | 'encode'> {
  const digits = new RegExp(`^\\d{${length}}$`);
  return {
    adapted(content) {
      const { gtin } = content;
      // A GTIN-8 has a symbol of its own, and may not be padded into a longer one.
      const isHeld = gtin?.startsWith('0'.repeat(14 - length)) && gtin.startsWith('000000') === (length === 8);
      return gtin && isHeld ? { text: gtin.slice(-length), gtin } : content;
    },
    refusalOf: ({ text, gs1 }) =>
      !gs1 && digits.test(text) && endsInCheckDigit(text)
        ? undefined
        : `It takes a GTIN of ${length} digits and nothing else.`,
    encode: ({ text }) => barsOf(bcid, text),
  };
}

/** Digits that stand under their own bars, seven modules each, from `column` on. */
export const digitsFrom = (column: number, digits: string): NonNullable<Trim['digits']> =>
  Array.from(digits, (text, index) => ({ text, column: column + 7 * index + 3.5 }));
