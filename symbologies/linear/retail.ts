// The characters of EAN and UPC (ISO/IEC 15420, 4.3 and 4.4).
import { withZeros } from '../upce/zeros.js';
import { endsInCheckDigit, parsePatterns, range, slot, type Language, type Slot } from './language.js';

const SET_A = parsePatterns('3211 2221 2122 1411 1132 1231 1114 1312 1213 3112');
/** Number sets A and C have values 0-9, and B 10-19. Then come the normal, centre and special guards. */
const patterns = [...SET_A, ...SET_A.map((widths) => widths.toReversed()), ...parsePatterns('111 11111 111111')];

const GUARD = slot([20]);
const CENTRE = slot([21], { startsDark: false });
const SPECIAL_GUARD = slot([22], { startsDark: false });
const LEFT = slot(range(0, 20), { startsDark: false });
const LEFT_IN_A = slot(range(0, 10), { startsDark: false });
const RIGHT = slot(range(0, 10));

/** The number sets of the left half, by the first digit of an EAN-13, and by the check digit of a UPC-E. */
const EAN_SETS = 'AAAAAA AABABB AABBAB AABBBA ABAABB ABBAAB ABBBAA ABABAB ABABBA ABBABA'.split(' ');
const UPC_E_SETS = 'BBBAAA BBABAA BBAABA BBAAAB BABBAA BAABBA BAAABB BABABA BABAAB BAABAB'.split(' ');

const times = (count: number, each: Slot): Slot[] => Array<Slot>(count).fill(each);
const digitsOf = (values: readonly number[]): string => values.map((value) => (value < 20 ? value % 10 : '')).join('');
const setsOf = (values: readonly number[]): string =>
  values
    .slice(1, 7)
    .map((value) => (value < 10 ? 'A' : 'B'))
    .join('');

/** A UPC-A is an EAN-13 that begins with 0. */
export const EAN_13: Language = {
  patterns,
  slots: [GUARD, LEFT_IN_A, ...times(5, LEFT), CENTRE, ...times(6, RIGHT), GUARD],
  check: 'digit',
  // No longer symbol has one of these inside it.
  quiet: { proving: 2, crowded: 0 },
  spell(values, wanted) {
    const first = EAN_SETS.indexOf(setsOf(values));
    const text = first + digitsOf(values);
    if (first < 0 || !endsInCheckDigit(text)) return undefined;
    const isUpc = first === 0 && wanted.includes('upca');
    return { symbology: isUpc ? 'upca' : 'ean13', text: isUpc ? text.slice(1) : text, aim: ']E0' };
  },
};

export const EAN_8: Language = {
  patterns,
  slots: [GUARD, ...times(4, LEFT_IN_A), CENTRE, ...times(4, RIGHT), GUARD],
  check: 'digit',
  quiet: { proving: 5, crowded: 3 },
  spell(values) {
    const text = digitsOf(values);
    return endsInCheckDigit(text) ? { symbology: 'ean8', text, aim: ']E4' } : undefined;
  },
};

export const UPC_E: Language = {
  patterns,
  slots: [GUARD, ...times(6, LEFT), SPECIAL_GUARD],
  check: 'digit',
  quiet: { proving: 5, crowded: 3 },
  // Number system 1 is not GS1's, and is bar for bar the left half of an EAN-13. It is left unread.
  spell(values) {
    const check = UPC_E_SETS.indexOf(setsOf(values));
    const text = `0${digitsOf(values)}${check}`;
    return check >= 0 && endsInCheckDigit(withZeros(text)) ? { symbology: 'upce', text, aim: ']E0' } : undefined;
  },
};
