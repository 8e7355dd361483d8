// The characters of Code 39 (ISO/IEC 16388, table 1).
import { parsePatterns, range, slot, type Language } from '../linear/language.js';

const CHARACTERS = '0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ-. $/+%';
const ASTERISK = CHARACTERS.length;
const rivals = range(0, ASTERISK + 1);
const END = slot([ASTERISK], { rivals });

export const CODE_39: Language = {
  patterns: parsePatterns(`
111ww1w11g w11w1111wg 11ww1111wg w1ww11111g 111ww111wg w11ww1111g 11www1111g 111w11w1wg w11w11w11g 11ww11w11g
w1111w11wg 11w11w11wg w1w11w111g 1111ww11wg w111ww111g 11w1ww111g 11111ww1wg w1111ww11g 11w11ww11g 1111www11g
w111111wwg 11w1111wwg w1w1111w1g 1111w11wwg w111w11w1g 11w1w11w1g 111111wwwg w11111ww1g 11w111ww1g 1111w1ww1g
ww111111wg 1ww11111wg www111111g 1w11w111wg ww11w1111g 1ww1w1111g 1w1111w1wg ww1111w11g 1ww111w11g 1w1w1w111g
1w1w111w1g 1w111w1w1g 111w1w1w1g 1w11w1w11g`),
  slots: [END, slot(range(0, ASTERISK), { rivals }), END],
  leastRepeats: 1,
  check: 'none',
  quiet: { proving: 4.5, crowded: 0 },
  // Nothing in the symbol tells of a check character or of full ASCII, so each character stands for itself.
  spell: (values) => ({
    symbology: 'code39',
    text: values.slice(1, -1).reduce((text, value) => text + CHARACTERS[value], ''),
    aim: ']A0',
  }),
};
