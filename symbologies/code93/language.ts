// The characters of Code 93 (AIM BC5-1995).
import { parsePatterns, range, slot, type Language } from '../linear/language.js';

/** The small letters stand for the shifts ($), (%), (/) and (+). */
const CHARACTERS = '0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ-. $/+%abcd';
const [START, STOP] = [47, 48];

/** What each shift makes of the letters from A. */
const SHIFTED: Readonly<Record<string, (letter: number) => string | undefined>> = {
  a: (letter) => String.fromCharCode(1 + letter),
  b: (letter) => '\x1b\x1c\x1d\x1e\x1f;<=>?[\\]^_{|}~\x7f\0@`\x7f\x7f\x7f'[letter],
  c: (letter) => (letter === 25 ? ':' : '!"#$%&\'()*+,-./'[letter]),
  d: (letter) => String.fromCharCode(97 + letter),
};

/** Whether the last value is the sum of the others, weighted from the right by 1 to `period`. */
function endsInCheck(values: readonly number[], period: number): boolean {
  const [check, ...rest] = values.toReversed();
  return rest.reduce((sum, value, place) => sum + value * (1 + (place % period)), 0) % 47 === check;
}

export const CODE_93: Language = {
  patterns: parsePatterns(`
131112 111213 111312 111411 121113 121212 121311 111114 131211 141111 211113 211212 211311 221112 221211 231111
112113 112212 112311 122112 132111 111123 111222 111321 121122 131121 212112 212211 211122 211221 221121 222111
112122 112221 122121 123111 121131 311112 311211 321111 112131 113121 211131 121221 312111 311121 122211 111141
1111411`),
  slots: [slot([START]), slot(range(0, START)), slot([STOP])],
  leastRepeats: 3,
  check: 'strong',
  quiet: { proving: 4.5, crowded: 0 },
  spell(values) {
    if (!endsInCheck(values.slice(1, -1), 15) || !endsInCheck(values.slice(1, -2), 20)) return undefined;
    const written = values.slice(1, -3).reduce((text, value) => text + CHARACTERS[value], '');
    const characters = [...written.matchAll(/([a-d])([A-Z]?)|./g)].map(([whole, shift, letter]) =>
      shift ? letter && SHIFTED[shift](letter.charCodeAt(0) - 65) : whole,
    );
    return characters.every(Boolean) ? { symbology: 'code93', text: characters.join(''), aim: ']G0' } : undefined;
  },
};
