// UPC-A (ISO/IEC 15420).
import { digitsFrom, holdingDigits, RETAIL } from '../retail.js';
import type { Symbology } from '../symbology.js';

export const upca: Symbology = {
  ...RETAIL,
  ...holdingDigits(12, 'upca'),
  title: 'UPC-A',
  quietZone: { printed: 9, least: 9 },
  trimOf: ({ text }) => ({
    guards: [
      [0, 10],
      [45, 50],
      [85, 95],
    ],
    digits: [
      { text: text[0], column: -5, isSmall: true },
      ...digitsFrom(10, text.slice(1, 6)),
      ...digitsFrom(50, text.slice(6, 11)),
      { text: text[11], column: 100, isSmall: true },
    ],
  }),
  zxingFormat: 'UPCA',
};
