// What EAN-13, EAN-8, UPC-A and UPC-E share (ISO/IEC 15420).
import { barsOf } from './bwipp.js';
import { endsInCheckDigit, latin1Of } from './content.js';
import type { Symbology } from './symbology.js';

export const RETAIL = {
  isLinear: true,
  // Magnifications of 100% and 80%. GS1 allows a thermal printer 75% (General Specifications, 5.12.3.1).
  moduleWidth: { usual: 0.33, narrowest: 0.249, least: 0.249 },
  aimCode: 'E',
  vouchesForItself: false,
  isReadByDefault: false,
  textOf: latin1Of,
} satisfies Partial<Symbology>;

/** For a symbol that holds the last `length` digits of a GTIN whose others are zeros. */
export function holdingDigits(length: number, bcid: string): Pick<Symbology, 'adapted' | 'refusalOf' | 'encode'> {
  const digits = new RegExp(`^\\d{${length}}$`);
  return {
    adapted(content) {
      const { gtin } = content;
      return gtin?.startsWith('0'.repeat(14 - length)) ? { text: gtin.slice(-length), gtin } : content;
    },
    refusalOf: ({ text, gs1 }) =>
      !gs1 && digits.test(text) && endsInCheckDigit(text)
        ? undefined
        : `It takes a GTIN of ${length} digits and nothing else.`,
    encode: ({ text }) => barsOf(bcid, text),
  };
}
