// EAN-13 (ISO/IEC 15420).
import { digitsFrom, holdingDigits, RETAIL } from '../retail.js';
import type { Symbology } from '../symbology.js';

export const ean13: Symbology = {
  ...RETAIL,
  ...holdingDigits(13, 'ean13'),
  title: 'EAN-13',
  quietZone: { printed: 11, least: 7, leastOnLeft: 11 },
  trimOf: ({ text }) => ({
    guards: [
      [0, 3],
      [45, 50],
      [92, 95],
    ],
    digits: [{ text: text[0], column: -6 }, ...digitsFrom(3, text.slice(1, 7)), ...digitsFrom(50, text.slice(7))],
  }),
  zxingFormat: 'EAN13',
};
