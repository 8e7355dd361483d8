// Code 128 (ISO/IEC 15417).
import { isAscii } from '../content.js';
import type { Symbology } from '../symbology.js';
import { encodeCode128 } from './encode.js';

export const code128: Symbology = {
  title: 'Code 128',
  isLinear: true,
  quietZone: { printed: 10, least: 10 },
  // ISBT 128's (ST-001), which HIBC and GS1 healthcare share. 0.127 mm is its narrowest bar, off the container label.
  moduleWidth: { usual: 0.25, narrowest: 0.17, least: 0.127 },
  aimCode: 'C',
  // Its check passes one misread in 103.
  vouchesForItself: false,
  isReadByDefault: true,
  zxingFormat: 'Code128',
  // Beyond ASCII the bytes would depend on a character set that printer and reader may not share.
  refusalOf: ({ text }) => (isAscii(text) ? undefined : 'It takes one or more ASCII characters.'),
  encode: encodeCode128,
  textOf: (bytes) => String.fromCharCode(...bytes),
  loadSearch: async () => (await import('./search.js')).Code128Search,
};
