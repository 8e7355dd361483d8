// Theorem 7 of Dunning's paper: each group is a word of one code of a family, and the choice of codes is itself checked.
import { dunningFamily, type ShortCodeSize } from './dunning.js';

const MAX_GROUPS = 4;

/**
 * The options of `tagCode`.
 * @example const options: TagCodeOptions = { size: 26, groups: 1 };
 */
export interface TagCodeOptions {
  /** The alphabet. Size 37 leaves out the words with `*`, so its tags are digits and capitals. Default: 10. */
  readonly size?: ShortCodeSize;
  /** How many groups of three, 1-4. Default: 2. */
  readonly groups?: number;
}

/**
 * Tags such as `405 908`, numbered from 0 in the order of their alphabet.
 * @example const lockers: TagCode = tagCode();
 */
export interface TagCode {
  /** How many tags there are. */
  readonly count: number;
  /** @throws RangeError unless `index` is a whole number below `count`. */
  tagAt(index: number): string;
  /** The number of a tag, written with or without spaces, or `undefined` when it is none. */
  indexOf(tag: string): number | undefined;
  isValid(tag: string): boolean;
}

/**
 * Tags in groups of three. An error in one group is caught as by a length-3 code, and so are two groups of a pair that
 * change places.
 * @throws RangeError for malformed options.
 * @example
 * const lockers = tagCode({ size: 10, groups: 2 });
 * lockers.indexOf(lockers.tagAt(41)); // 41
 */
export function tagCode({ size = 10, groups = 2 }: TagCodeOptions = {}): TagCode {
  if (!Number.isInteger(groups) || groups < 1 || groups > MAX_GROUPS) {
    throw new RangeError(`groups must be a whole number from 1 to ${MAX_GROUPS}, but is ${groups}.`);
  }
  const family = dunningFamily(size);
  const isUsable = (word: string): boolean => !word.includes('*') && !family.every((code) => code.isValid(word));
  const codeOf = (word: string): number => family.findIndex((code) => code.isValid(word));
  // Listing the words of letters takes tens of milliseconds, and every scanned text is asked whether it is a tag.
  let listed: { codes: string[][]; anyWord: string[]; ranks: Map<string, number>; count: number } | undefined;
  function lists(): NonNullable<typeof listed> {
    if (listed) return listed;
    const codes = family.map(({ words }) => words.filter(isUsable));
    const anyWord = codes.flat().sort();
    const ranks = new Map(anyWord.map((word, rank) => [word, rank]));
    return (listed = { codes, anyWord, ranks, count: anyWord.length ** (groups - 1) * codes[0].length });
  }

  // With two groups the second code is the one after the first, as in the paper; with more, the signs alternate.
  const lastCodeAfter = (words: readonly string[]): number =>
    words.length === 0
      ? 0
      : (words.reduce((sum, word) => codeOf(word) - sum + family.length, 0) + 1 + groups * family.length) %
        family.length;

  function tagAt(index: number): string {
    const { codes, anyWord, count } = lists();
    const perCode = codes[0].length;
    if (!Number.isInteger(index) || index < 0 || index >= count) {
      throw new RangeError(`index must be a whole number from 0 to ${count - 1}, but is ${index}.`);
    }
    const words: string[] = [];
    for (let rest = Math.floor(index / perCode); words.length < groups - 1; rest = Math.floor(rest / anyWord.length)) {
      words.unshift(anyWord[rest % anyWord.length]);
    }
    return [...words, codes[lastCodeAfter(words)][index % perCode]].join(' ');
  }

  function indexOf(tag: string): number | undefined {
    const compact = typeof tag === 'string' ? tag.replaceAll(' ', '') : '';
    const words = compact.length === 3 * groups ? (compact.match(/.../g) ?? []) : [];
    if (words.length !== groups || !words.every((word) => codeOf(word) >= 0 && isUsable(word))) return undefined;
    const leading = words.slice(0, -1);
    const code = codeOf(words[groups - 1]);
    if (code !== lastCodeAfter(leading)) return undefined;
    const { codes, anyWord, ranks } = lists();
    const before = leading.reduce((index, word) => index * anyWord.length + ranks.get(word)!, 0);
    return before * codes[0].length + codes[code].indexOf(words[groups - 1]);
  }

  return {
    get count() {
      return lists().count;
    },
    tagAt,
    indexOf,
    isValid: (tag) => indexOf(tag) !== undefined,
  };
}
