// QR Code model 2 (ISO/IEC 18004).
import { matrixOf } from '../bwipp.js';
import { refusalOfBrokenText } from '../content.js';
import type { Symbology } from '../symbology.js';
import { unnamedText } from './text.js';

export const qrcode: Symbology = {
  title: 'QR Code',
  isLinear: false,
  quietZone: { printed: 4, least: 4 },
  moduleWidth: { usual: 0.5, narrowest: 0.25, least: 0.25 },
  aimCode: 'Q',
  vouchesForItself: true,
  isReadByDefault: false,
  zxingFormat: 'QRCode',
  refusalOf: refusalOfBrokenText,
  settings: ['errorLevel'],
  encode: (content, { errorLevel } = {}) =>
    matrixOf('qrcode', content, errorLevel ? { eclevel: errorLevel, fixedeclevel: true } : { eclevel: 'M' }),
  textOf: unnamedText,
  loadSearch: async () => (await import('./search.js')).QrSearch,
};
