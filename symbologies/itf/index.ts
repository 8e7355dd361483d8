// Interleaved 2 of 5 (ISO/IEC 16390). With a GTIN it is ITF-14 (GS1 General Specifications, 5.3).
import { barsOf } from '../bwipp.js';
import { latin1Of } from '../content.js';
import { withWidths } from '../modules.js';
import type { Symbology } from '../symbology.js';

export const itf: Symbology = {
  title: 'ITF',
  isLinear: true,
  quietZone: { printed: 10, least: 10 },
  // GS1's for cases, and its narrowest for any other use.
  moduleWidth: { usual: 0.5, narrowest: 0.25, least: 0.25 },
  barHeight: 64,
  aimCode: 'I',
  vouchesForItself: false,
  isReadByDefault: false,
  zxingFormat: 'ITF',
  adapted: (content) => (content.gtin ? { text: content.gtin, gtin: content.gtin } : content),
  // A zero is never put in front: it would be read as part of the number. Readers take a shorter symbol for a fragment.
  refusalOf: ({ text, gs1 }) =>
    !gs1 && /^(\d\d){3,}$/.test(text) ? undefined : 'It takes a GTIN alone, or an even number of digits, six or more.',
  trimOf: ({ gtin }) => (gtin ? { bearer: 3 } : {}),
  settings: ['ratio'],
  encode: ({ text }) => withWidths(barsOf('interleaved2of5', text), 1, 3),
  textOf: latin1Of,
  loadSearch: async () => (await import('../linear/search.js')).LinearSearch,
};
