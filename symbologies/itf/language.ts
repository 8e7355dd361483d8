// The characters of Interleaved 2 of 5 (ISO/IEC 16390, 4.3). A character here is a pair: one digit in its bars, and
// one in its spaces.
import { endsInCheckDigit, parsePatterns, range, slot, type Language } from '../linear/language.js';

const DIGITS = parsePatterns('11ww1 w111w 1w11w ww111 11w1w w1w11 1ww11 111ww w11w1 1w1w1');
const PAIRS = DIGITS.flatMap((bars) => DIGITS.map((spaces) => bars.flatMap((bar, index) => [bar, spaces[index]])));

export const ITF: Language = {
  patterns: [...PAIRS, ...parsePatterns('1111 w11')],
  slots: [slot([100]), slot(range(0, 100)), slot([101])],
  leastRepeats: 3,
  check: 'none',
  hasPlainEnds: true,
  quiet: { proving: 6, crowded: 4.5 },
  spell(values) {
    const text = values.slice(1, -1).reduce((digits, value) => digits + String(value).padStart(2, '0'), '');
    return { symbology: 'itf', text, aim: text.length === 14 && endsInCheckDigit(text) ? ']I1' : ']I0' };
  },
};
