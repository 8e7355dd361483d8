// EAN-8 (ISO/IEC 15420).
import { holdingDigits, RETAIL } from '../retail.js';
import type { Symbology } from '../symbology.js';

export const ean8: Symbology = {
  ...RETAIL,
  ...holdingDigits(8, 'ean8'),
  title: 'EAN-8',
  quietZone: { printed: 7, least: 7 },
  zxingFormat: 'EAN8',
};
