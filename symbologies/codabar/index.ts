// Codabar (EN 798). Its text includes the start and stop letters, to which blood banks give meanings.
import { barsOf } from '../bwipp.js';
import { latin1Of, refusalOfGs1 } from '../content.js';
import type { Symbology } from '../symbology.js';

const BARE = /^[\d$:/.+-]{2,}$/;
const FRAMED = /^[A-D][\d$:/.+-]{2,}[A-D]$/;

export const codabar: Symbology = {
  title: 'Codabar',
  isLinear: true,
  quietZone: { printed: 10, least: 10 },
  moduleWidth: { usual: 0.25, narrowest: 0.19, least: 0.19 },
  aimCode: 'F',
  vouchesForItself: false,
  isReadByDefault: false,
  zxingFormat: 'Codabar',
  adapted: (content) => (!content.gs1 && BARE.test(content.text) ? { text: `A${content.text}A` } : content),
  refusalOf: (content) =>
    refusalOfGs1(content) ??
    (FRAMED.test(content.text)
      ? undefined
      : 'It takes two or more digits or - $ : / . +, perhaps between a start and a stop letter from A to D.'),
  settings: ['ratio'],
  encode: ({ text }) => barsOf('rationalizedCodabar', text),
  textOf: latin1Of,
  loadSearch: async () => (await import('../linear/search.js')).LinearSearch,
};
