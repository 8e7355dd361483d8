// GS1 DataBar Expanded (ISO/IEC 24724), in one row. It needs no quiet zone, but its outer spaces are a module wide.
import { latin1Of } from '../content.js';
import { encodeExpanded } from './encode.js';
import type { Symbology } from '../symbology.js';

export const databarExpanded: Symbology = {
  title: 'GS1 DataBar Expanded',
  isLinear: true,
  quietZone: { printed: 5, least: 1 },
  // GS1's for retail, and its narrowest for healthcare.
  moduleWidth: { usual: 0.33, narrowest: 0.17, least: 0.17 },
  barHeight: 34,
  aimCode: 'e',
  vouchesForItself: false,
  isReadByDefault: false,
  zxingFormat: 'DataBarExp',
  refusalOf: ({ gs1, keepsGs }) =>
    !gs1 ? 'It takes GS1 data only.' : keepsGs ? 'It has no GS character, only FNC1.' : undefined,
  encode: encodeExpanded,
  textOf: latin1Of,
  loadSearch: async () => (await import('../linear/lookout.js')).Lookout,
};
