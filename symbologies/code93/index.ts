// Code 93 (AIM USS-93), with its two check characters.
import { barsOf } from '../bwipp.js';
import { isAscii, latin1Of, refusalOfGs1 } from '../content.js';
import type { Symbology } from '../symbology.js';

export const code93: Symbology = {
  title: 'Code 93',
  isLinear: true,
  quietZone: { printed: 10, least: 10 },
  moduleWidth: { usual: 0.25, narrowest: 0.19, least: 0.19 },
  aimCode: 'G',
  vouchesForItself: false,
  isReadByDefault: false,
  zxingFormat: 'Code93',
  refusalOf: (content) =>
    refusalOfGs1(content) ?? (isAscii(content.text) ? undefined : 'It takes one or more ASCII characters.'),
  encode: ({ text }) => barsOf('code93ext', text, { includecheck: true }),
  textOf: latin1Of,
  loadSearch: async () => (await import('../linear/search.js')).LinearSearch,
};
