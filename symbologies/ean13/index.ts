// EAN-13 (ISO/IEC 15420).
import { holdingDigits, RETAIL } from '../retail.js';
import type { Symbology } from '../symbology.js';

export const ean13: Symbology = {
  ...RETAIL,
  ...holdingDigits(13, 'ean13'),
  title: 'EAN-13',
  quietZone: { printed: 11, least: 7 },
  zxingFormat: 'EAN13',
};
