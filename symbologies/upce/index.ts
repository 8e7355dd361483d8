// UPC-E (ISO/IEC 15420).
import { barsOf } from '../bwipp.js';
import { endsInCheckDigit } from '../content.js';
import { digitsFrom, RETAIL } from '../retail.js';
import type { Symbology } from '../symbology.js';
import { withoutZeros, withZeros } from './zeros.js';

export const upce: Symbology = {
  ...RETAIL,
  title: 'UPC-E',
  quietZone: { printed: 9, least: 7, leastOnLeft: 9 },
  trimOf: ({ text }) => ({
    guards: [
      [0, 3],
      [45, 51],
    ],
    digits: [
      { text: text[0], column: -5, isSmall: true },
      ...digitsFrom(3, text.slice(1, 7)),
      { text: text[7], column: 55, isSmall: true },
    ],
  }),
  zxingFormat: 'UPCE',
  adapted(content) {
    const { gtin } = content;
    // Six zeros in front mark a GTIN-8.
    const text = gtin && /^00(?!0000)/.test(gtin) ? withoutZeros(gtin.slice(2)) : undefined;
    return text ? { text, gtin } : content;
  },
  refusalOf: ({ text, gs1 }) =>
    !gs1 && /^0\d{7}$/.test(text) && endsInCheckDigit(withZeros(text)) && withoutZeros(withZeros(text)) === text
      ? undefined
      : 'It takes a GTIN of 12 digits that starts with 0 and has the zeros that it leaves out.',
  encode: ({ text }) => barsOf('upce', text),
};
