import type { Verdict } from '../identifiers/registry.js';
import type { Scheme } from '../scheme/scheme.js';
import { verifyAny as verify, type AnyOptions, type VerdictOf, type VerifyOptions } from './detect.js';
import { knownSchemeOf } from './schemes.js';

/** Above the longest zone or compound message that anyone types. */
const MAX_LENGTH = 128;

/** Characters that are read or typed for one another. The first of each group is the one that is meant most often. */
const LOOK_ALIKES = ['0OoDQОо', '1IlL|', '2Z', '5S', '6G', '8BВ', '17', '38', '56', '68', 'UV', 'MN', '<KC«'];
/** Cyrillic and Greek capitals that pass for Latin ones, each after its twin. */
const OTHER_SCRIPTS = 'AАΑ BВΒ CС EЕΕ HНΗ IІΙ KКΚ MМΜ NΝ OОΟ PРΡ TТΤ XХΧ YΥ ZΖ 3З';
const TYPEABLE = '0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ<abcdefghijklmnopqrstuvwxyz!"$%&\'()*+,-./:;=>?_';

/**
 * A look-alike such as O for 0, two neighbours that changed places, or any other one wrong character.
 * @example const slip: Slip = 'swap';
 */
export type Slip = 'look-alike' | 'swap' | 'wrong-character';

/**
 * A valid identifier that is one slip away from a text that failed.
 * @example const likeliest: Suggestion | undefined = suggest('49O154203237518').candidates[0];
 */
export interface Suggestion<Own extends Scheme = never> {
  /** The text as it would have been typed without the slip. */
  readonly text: string;
  readonly slip: Slip;
  /** The characters that differ, counted from 0 in the text that was passed in. */
  readonly positions: readonly number[];
  readonly verdict: Extract<Verdict | VerdictOf<Own>, { valid: true }>;
}

/**
 * The result of `suggest`.
 * @example const { advice }: Suggestions = suggest('49O154203237518');
 */
export interface Suggestions<Own extends Scheme = never> {
  /** Every valid identifier that is one slip away, the likeliest first. None of them need be the one that was meant. */
  readonly candidates: readonly Suggestion<Own>[];
  /** Where to look first, counted from 0. Empty when no place is likelier than the others. */
  readonly positions: readonly number[];
  /** A sentence for the person at the desk, which gives places and counts but no character to type. Empty for valid text. */
  readonly advice: string;
}

type Edit = Omit<Suggestion, 'verdict'>;

function lookAlikesOf(character: string): string[] {
  const groups = [...LOOK_ALIKES, ...OTHER_SCRIPTS.split(' ')].filter((group) => group.includes(character));
  return [...new Set(groups.join(''))].filter((other) => other !== character && TYPEABLE.includes(other));
}

const replaced = (text: string, position: number, characters: string): string =>
  text.slice(0, position) + characters + text.slice(position + characters.length);

function* lookAlikeEdits(text: string): Generator<Edit> {
  for (let position = 0; position < text.length; position++) {
    for (const other of lookAlikesOf(text[position])) {
      yield { text: replaced(text, position, other), slip: 'look-alike', positions: [position] };
    }
  }
  // Someone who types O for one zero does so for all of them.
  for (const character of new Set(text.replace(/\d/g, ''))) {
    const positions = text.split('').flatMap((found, position) => (found === character ? position : []));
    const [meant] = lookAlikesOf(character);
    if (positions.length > 1 && meant) yield { text: text.replaceAll(character, meant), slip: 'look-alike', positions };
  }
}

function* otherEdits(text: string): Generator<Edit> {
  const places = text.split('').flatMap((character, position) => (/\s/.test(character) ? [] : position));
  for (const [order, first] of places.slice(0, -1).entries()) {
    const second = places[order + 1];
    const swapped = replaced(replaced(text, first, text[second]), second, text[first]);
    yield { text: swapped, slip: 'swap', positions: [first, second] };
  }
  for (const position of places) {
    for (const other of TYPEABLE)
      yield { text: replaced(text, position, other), slip: 'wrong-character', positions: [position] };
  }
}

function candidatesFor(text: string, failed: Verdict, options: AnyOptions): Suggestion[] {
  const scheme = knownSchemeOf(failed, options.schemes);
  const judge = (edited: string): Verdict => verify(edited, scheme ? { ...options, schemes: [scheme] } : options);
  // Text that no scheme claims is one wrong character from many things, and a wrong length is no such slip at all.
  const isNarrow = !scheme || failed.issues.some(({ code }) => code === 'length');
  const found = new Map<string, Suggestion>();
  for (const edit of isNarrow ? lookAlikeEdits(text) : [...lookAlikeEdits(text), ...otherEdits(text)]) {
    const verdict = judge(edit.text);
    if (!verdict.valid || found.has(verdict.value)) continue;
    // A character that the scheme drops, such as a hyphen, would stand for a deletion.
    const [position] = edit.positions;
    const shorter = edit.slip === 'wrong-character' && judge(text.slice(0, position) + text.slice(position + 1));
    if (shorter && shorter.valid && shorter.value === verdict.value) continue;
    found.set(verdict.value, { ...edit, verdict });
  }
  return [...found.values()].sort((a, b) => rankOf(a, text) - rankOf(b, text));
}

/** Lower is likelier. Identifiers are mostly digits, so a letter that could be one is the first suspect. */
function rankOf({ slip, positions: [position] }: Edit, typed: string): number {
  if (slip !== 'look-alike') return slip === 'swap' ? 2 : 3;
  return /\d/.test(typed[position]) ? 1 : 0;
}

function placesInWords(positions: readonly number[]): string {
  const numbers = positions.map((position) => position + 1);
  return numbers.length === 1
    ? `character ${numbers[0]}`
    : `characters ${numbers.slice(0, -1).join(', ')} and ${numbers.at(-1)}`;
}

function pointAt(candidates: readonly Suggestion[], typed: string): Pick<Suggestions, 'positions' | 'advice'> {
  if (candidates.length === 0) {
    return { positions: [], advice: 'No valid identifier is one slip away. Compare all of it with the original.' };
  }
  const [best] = candidates;
  const placesOf = (some: readonly Suggestion[]): number[] =>
    [...new Set(some.flatMap(({ positions }) => positions))].sort((a, b) => a - b);
  const rivals = candidates.filter((candidate) => rankOf(candidate, typed) === rankOf(best, typed));
  const positions = placesOf(rivals);
  const count = candidates.length === 1 ? '1 valid identifier is' : `${candidates.length} valid identifiers are`;
  if (rivals.length > 1 && positions.length > 4) {
    return {
      positions: [],
      advice: `${count} one slip away, and no place stands out. Compare all of it with the original.`,
    };
  }
  const cause = { 'look-alike': ' for a look-alike', swap: ' for a swap', 'wrong-character': '' }[best.slip];
  const caution = placesOf(candidates).length > positions.length ? ', so compare the rest too' : '';
  return {
    positions,
    advice: `Look at ${placesInWords(positions)} of the original${cause}. ${count} one slip away${caution}.`,
  };
}

/**
 * For text that fails, the valid identifiers that are one likely slip away: look-alikes first, then swapped neighbours,
 * then any other wrong character. A check can say that something is wrong but seldom what, so these are for a person to
 * hold against the original. Never apply one.
 * @throws RangeError for an unknown scheme id or a malformed option.
 * @example suggest('49O154203237518').positions // [2]
 */
export function suggest(text: string, options?: VerifyOptions): Suggestions;
/** With schemes of your own. */
export function suggest<Own extends Scheme = never>(text: string, options?: VerifyOptions<Own>): Suggestions<Own>;
// Again, since `ReturnType` and callbacks see only the last signature.
export function suggest(text: string, options?: VerifyOptions): Suggestions;
export function suggest(text: string, options?: AnyOptions): Suggestions {
  const failed = verify(text, options);
  if (failed.valid) return { candidates: [], positions: [], advice: '' };
  if (typeof text !== 'string' || text.length > MAX_LENGTH) {
    return {
      candidates: [],
      positions: [],
      advice: `Slips are looked for only in text of up to ${MAX_LENGTH} characters.`,
    };
  }
  const candidates = candidatesFor(text, failed, options ?? {});
  return { candidates, ...pointAt(candidates, text) };
}
