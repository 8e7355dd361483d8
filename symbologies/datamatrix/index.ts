// Data Matrix ECC 200 (ISO/IEC 16022).
import { refusalOfBrokenText } from '../content.js';
import type { Symbology } from '../symbology.js';
import { decodeCharacters } from './character-sets.js';
import { encodeDataMatrix } from './encode.js';

export const datamatrix: Symbology = {
  title: 'Data Matrix',
  isLinear: false,
  // Two modules is the advice near other print.
  quietZone: { printed: 2, least: 1 },
  // ISBT 128's (ST-001), which HIBC and GS1 healthcare share.
  moduleWidth: { usual: 0.5, narrowest: 0.25, least: 0.25 },
  aimCode: 'd',
  vouchesForItself: true,
  isReadByDefault: true,
  zxingFormat: 'DataMatrix',
  refusalOf: refusalOfBrokenText,
  settings: ['shape'],
  encode: encodeDataMatrix,
  textOf: (bytes) => decodeCharacters([{ bytes }])!,
  loadSearch: async () => (await import('./search.js')).DataMatrixSearch,
};
