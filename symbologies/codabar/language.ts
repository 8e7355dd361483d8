// The characters of Codabar (EN 798).
import { GAP, parsePatterns, range, slot, type Language } from '../linear/language.js';

const CHARACTERS = '0123456789-$:/.+ABCD';
const PATTERNS = parsePatterns(`
11111wwg 1111ww1g 111w11wg ww11111g 11w11w1g w1111w1g 1w1111wg 1w11w11g 1ww1111g w11w111g
111ww11g 11ww111g w111w1wg w1w111wg w1w1w11g 11w1w1wg 11ww1w1g 1w1w11wg 111w1wwg 111www1g`);
/** Read backwards, every data character is another one. Only the start and the stop tell the direction. */
const BACKWARD_ENDS = PATTERNS.slice(16).map((pattern) => [...pattern.slice(0, -1).reverse(), GAP]);
const rivals = range(0, PATTERNS.length + BACKWARD_ENDS.length);
const END = slot(range(16, 4), { rivals });

export const CODABAR: Language = {
  patterns: [...PATTERNS, ...BACKWARD_ENDS],
  slots: [END, slot(range(0, 16), { rivals }), END],
  leastRepeats: 2,
  check: 'none',
  // Read from the middle of a character, data can look like a start, so the least is more than a wide space.
  quiet: { proving: 4.5, crowded: 4 },
  spell: (values) => ({ symbology: 'codabar', text: values.map((value) => CHARACTERS[value]).join(''), aim: ']F0' }),
};
