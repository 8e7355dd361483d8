// PDF417 (ISO/IEC 15438), in rows three modules high.
import { matrixOf } from '../bwipp.js';
import { refusalOfBrokenText, refusalOfGs1 } from '../content.js';
import { decodeCharacters } from '../datamatrix/character-sets.js';
import type { Symbology } from '../symbology.js';

export const pdf417: Symbology = {
  title: 'PDF417',
  isLinear: false,
  isStacked: true,
  quietZone: { printed: 2, least: 2 },
  moduleWidth: { usual: 0.33, narrowest: 0.17, least: 0.17 },
  aimCode: 'L',
  vouchesForItself: true,
  isReadByDefault: false,
  zxingFormat: 'PDF417',
  refusalOf: (content) => refusalOfGs1(content) ?? refusalOfBrokenText(content),
  encode: (content) => matrixOf('pdf417', content),
  textOf: (bytes) => decodeCharacters([{ bytes }])!,
  loadSearch: async () => (await import('../linear/lookout.js')).Lookout,
};
