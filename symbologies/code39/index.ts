// Code 39 (ISO/IEC 16388), without the optional check character. Full ASCII is not printed, since a reader cannot tell
// its pairs from plain characters.
import { barsOf } from '../bwipp.js';
import { latin1Of, refusalOfGs1 } from '../content.js';
import type { Symbology } from '../symbology.js';

export const code39: Symbology = {
  title: 'Code 39',
  isLinear: true,
  quietZone: { printed: 10, least: 10 },
  // HIBC's.
  moduleWidth: { usual: 0.25, narrowest: 0.17, least: 0.17 },
  aimCode: 'A',
  vouchesForItself: false,
  isReadByDefault: false,
  zxingFormat: 'Code39',
  refusalOf: (content) =>
    refusalOfGs1(content) ??
    (/^[0-9A-Z .$/+%-]+$/.test(content.text) ? undefined : 'It takes capitals, digits, spaces and - . $ / + % only.'),
  settings: ['ratio'],
  encode: ({ text }) => barsOf('code39', text),
  textOf: latin1Of,
  loadSearch: async () => (await import('../linear/search.js')).LinearSearch,
};
