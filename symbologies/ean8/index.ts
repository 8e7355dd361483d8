// EAN-8 (ISO/IEC 15420).
import { digitsFrom, holdingDigits, RETAIL } from '../retail.js';
import type { Symbology } from '../symbology.js';

export const ean8: Symbology = {
  ...RETAIL,
  ...holdingDigits(8, 'ean8'),
  title: 'EAN-8',
  quietZone: { printed: 7, least: 7 },
  barHeight: 55,
  trimOf: ({ text }) => ({
    guards: [
      [0, 3],
      [31, 36],
      [64, 67],
    ],
    digits: [...digitsFrom(3, text.slice(0, 4)), ...digitsFrom(36, text.slice(4))],
  }),
  zxingFormat: 'EAN8',
};
