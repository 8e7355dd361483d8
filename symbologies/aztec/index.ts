// Aztec Code (ISO/IEC 24778). Its finder is in the middle, so it needs no quiet zone.
import { matrixOf } from '../bwipp.js';
import { refusalOfBrokenText, refusalOfGs1 } from '../content.js';
import { decodeCharacters } from '../datamatrix/character-sets.js';
import type { Symbology } from '../symbology.js';

export const aztec: Symbology = {
  title: 'Aztec',
  isLinear: false,
  quietZone: { printed: 2, least: 0 },
  moduleWidth: { usual: 0.5, narrowest: 0.25, least: 0.25 },
  aimCode: 'z',
  vouchesForItself: true,
  isReadByDefault: false,
  zxingFormat: 'Aztec',
  refusalOf: (content) => refusalOfGs1(content) ?? refusalOfBrokenText(content),
  encode: (content) => matrixOf('azteccode', content),
  textOf: (bytes) => decodeCharacters([{ bytes }])!,
};
