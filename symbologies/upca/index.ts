// UPC-A (ISO/IEC 15420).
import { holdingDigits, RETAIL } from '../retail.js';
import type { Symbology } from '../symbology.js';

export const upca: Symbology = {
  ...RETAIL,
  ...holdingDigits(12, 'upca'),
  title: 'UPC-A',
  quietZone: { printed: 9, least: 9 },
  zxingFormat: 'UPCA',
};
