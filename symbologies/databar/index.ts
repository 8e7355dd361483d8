// GS1 DataBar Omnidirectional (ISO/IEC 24724). It needs no quiet zone, but its outer spaces are a module wide.
import { barsOf } from '../bwipp.js';
import { latin1Of } from '../content.js';
import type { Symbology } from '../symbology.js';

export const databar: Symbology = {
  title: 'GS1 DataBar',
  isLinear: true,
  quietZone: { printed: 5, least: 1 },
  // GS1's for retail, and its narrowest for healthcare.
  moduleWidth: { usual: 0.33, narrowest: 0.17, least: 0.17 },
  barHeight: 33,
  aimCode: 'e',
  vouchesForItself: false,
  isReadByDefault: false,
  zxingFormat: 'DataBarOmni',
  refusalOf: ({ gtin }) => (gtin ? undefined : 'It takes a GTIN and nothing else.'),
  encode: ({ gtin }) => barsOf('databaromni', `(01)${gtin}`),
  textOf: latin1Of,
  loadSearch: async () => (await import('../linear/lookout.js')).Lookout,
};
