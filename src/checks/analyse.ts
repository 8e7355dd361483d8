// The error types are Verhoeff's (1969), as Table III of Dunning's paper lists them.
import { DIGITS, LETTERS, type CheckAlgorithm } from './algorithm.js';
import { randomNumbers, specimensOf, type AnalysableScheme } from './specimens.js';

const MAX_LENGTH = 100;
/** About how many mistyped words an analysis may try before it settles for a sample. */
const BUDGET = 1_500_000;
/** A scheme words a message for each fault, which takes far longer than a check. */
const SCHEME_BUDGET = 100_000;

/**
 * - `single`: a → b. `transposition`: ab → ba. `twin`: aa → bb.
 * - `jumpTransposition`: abc → cba. `jumpTwin`: aca → bcb.
 * - `triple`: aaa → bbb. `phonetic`: 1a ↔ a0, as thirteen for thirty. `cyclic`: abc → bca or cab.
 * @example const type: ErrorType = 'transposition';
 */
export type ErrorType =
  'single' | 'transposition' | 'twin' | 'jumpTransposition' | 'jumpTwin' | 'triple' | 'phonetic' | 'cyclic';

/**
 * How a check fared against one type of error.
 * @example const swaps: ErrorCount = analyse(luhn).errors.transposition;
 */
export interface ErrorCount {
  /** Errors made, over all the words. */
  readonly tried: number;
  /** Those that gave another valid word. Two words that can be taken for each other count twice, once each way. */
  readonly undetected: number;
}

/**
 * The result of `analyse`.
 * @example const { errors }: Analysis = analyse(damm);
 */
export interface Analysis {
  readonly algorithm: string;
  readonly length: number;
  /** How many valid words were mistyped. */
  readonly words: number;
  /** Whether that is all of them. If not, they are a pseudo-random sample, the same on every run. */
  readonly exhaustive: boolean;
  readonly errors: Readonly<Record<ErrorType, ErrorCount>>;
  /** For a scheme: the fields in which one wrong character can pass. */
  readonly unguarded?: readonly string[];
}

/**
 * The options of `analyse`.
 * @example const options: AnalyseOptions = { length: 15 };
 */
export interface AnalyseOptions {
  /** The length of a word with its check characters, up to 100. Default: two characters and the check. */
  readonly length?: number;
}

/** What can stand in place of the three characters from some position. Near the end of a word, b and c are empty. */
type Slip = (a: string, b: string, c: string, others: readonly string[]) => readonly string[];

const SLIPS: Readonly<Record<ErrorType, Slip>> = {
  single: (_a, b, c, others) => others.map((x) => x + b + c),
  transposition: (a, b, c) => (b && a !== b ? [b + a + c] : []),
  twin: (a, b, c, others) => (a === b ? others.map((x) => x + x + c) : []),
  jumpTransposition: (a, b, c) => (c && a !== c ? [c + b + a] : []),
  jumpTwin: (a, b, c, others) => (a === c ? others.map((x) => x + b + x) : []),
  triple: (a, b, c, others) => (a === b && b === c ? others.map((x) => x + x + x) : []),
  phonetic: (a, b, c) =>
    a === '1' && /[2-9]/.test(b) ? [`${b}0${c}`] : b === '0' && /[2-9]/.test(a) ? [`1${a}${c}`] : [],
  cyclic: (a, b, c) => (c && a !== b && b !== c && a !== c ? [b + c + a, c + a + b] : []),
};

const TYPES = /* @__PURE__ */ Object.keys(SLIPS) as ErrorType[];

type Analysable = Pick<CheckAlgorithm, 'id' | 'alphabet' | 'checkLength' | 'compute' | 'isValid'> &
  Partial<Pick<CheckAlgorithm, 'checkAlphabet'>>;

/**
 * Makes every error of each type in the valid words of a length, and counts those that the check misses. Any object
 * with these members will do as the algorithm. A scheme will do too: its whole identifiers are then mistyped.
 * @throws RangeError for a length at which the algorithm has no words.
 * @example analyse(luhn, { length: 3 }).errors.transposition.undetected // 4
 */
export function analyse(algorithm: AnalysableScheme): Analysis;
export function analyse(algorithm: Analysable, options?: AnalyseOptions): Analysis;
export function analyse(algorithm: Analysable | AnalysableScheme, options: AnalyseOptions = {}): Analysis {
  if ('inputs' in algorithm) {
    if (options.length !== undefined) throw new RangeError(`${algorithm.id} is a scheme, which has its own length.`);
    return analyseScheme(algorithm);
  }
  const { id, alphabet, checkLength, checkAlphabet = alphabet } = algorithm;
  const { length = checkLength + 2 } = options;
  if (!Number.isInteger(length) || length <= checkLength || length > MAX_LENGTH) {
    throw new RangeError(`length must be a whole number from ${checkLength + 1} to ${MAX_LENGTH}, but is ${length}.`);
  }
  const bodyLength = length - checkLength;
  const affordable = Math.ceil(BUDGET / (length * alphabet.length));
  const exhaustive = bodyLength <= 2 || alphabet.length ** bodyLength <= affordable;
  const bodies = exhaustive ? everyBody(alphabet, bodyLength) : sampledBodies(alphabet, bodyLength, affordable);

  const tally = new Tally();
  const [bodyCharacters, checkCharacters] = [[...alphabet], [...checkAlphabet]];
  const charactersAt = (start: number): string[] => (start < bodyLength ? bodyCharacters : checkCharacters);
  for (const body of bodies) {
    const word = completed(algorithm, body);
    if (word !== undefined) tally.mistype(word, charactersAt, (slipped) => algorithm.isValid(slipped));
  }
  if (tally.words === 0) throw new RangeError(`${id} has no words of length ${length}.`);
  return { algorithm: id, length, words: tally.words, exhaustive, errors: tally.errors };
}

/** A digit is mistyped as a digit and a letter as a letter, since the form alone catches most other slips. */
function analyseScheme(scheme: AnalysableScheme): Analysis {
  const tally = new Tally();
  const unguarded = new Set<string>();
  const classes = [DIGITS, LETTERS, LETTERS.toLowerCase()].map((alphabet) => [...alphabet]);
  let [length, spent] = [0, 0];
  for (const { value, fields } of specimensOf(scheme)) {
    const charactersAt = (start: number): string[] => classes.find((some) => some.includes(value[start])) ?? [];
    tally.mistype(value, charactersAt, (slipped, type) => {
      spent++;
      const other = scheme.verify(slipped);
      if (!other.valid || other.value === value) return false;
      for (const { name } of type === 'single' ? scheme.inputs : []) {
        if (Reflect.get(other.fields, name) !== Reflect.get(fields, name)) unguarded.add(name);
      }
      return true;
    });
    length = Math.max(length, value.length);
    if (spent > SCHEME_BUDGET) break;
  }
  return {
    algorithm: scheme.id,
    length,
    words: tally.words,
    exhaustive: false,
    errors: tally.errors,
    unguarded: [...unguarded],
  };
}

class Tally {
  words = 0;
  readonly errors = Object.fromEntries(TYPES.map((type) => [type, { tried: 0, undetected: 0 }])) as Record<
    ErrorType,
    { tried: number; undetected: number }
  >;

  mistype(
    word: string,
    charactersAt: (start: number) => string[],
    passes: (slipped: string, type: ErrorType) => boolean,
  ): void {
    this.words++;
    for (let start = 0; start < word.length; start++) {
      const [before, after] = [word.slice(0, start), word.slice(start + 3)];
      const [a, b, c] = [word[start], word.charAt(start + 1), word.charAt(start + 2)];
      const others = charactersAt(start).filter((other) => other !== a);
      for (const type of TYPES) {
        for (const slipped of SLIPS[type](a, b, c, others)) {
          this.errors[type].tried++;
          if (passes(before + slipped + after, type)) this.errors[type].undetected++;
        }
      }
    }
  }
}

/** Some systems have no check for some bodies, such as those that leave 10 modulo 11. */
function completed(algorithm: Analysable, body: string): string | undefined {
  try {
    return body + algorithm.compute(body);
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

function* everyBody(alphabet: string, length: number): Generator<string> {
  if (length === 0) yield '';
  else for (const start of everyBody(alphabet, length - 1)) for (const last of alphabet) yield start + last;
}

function* sampledBodies(alphabet: string, length: number, count: number): Generator<string> {
  const below = randomNumbers();
  const next = (): string => alphabet[below(alphabet.length)];
  for (let made = 0; made < count; made++) yield Array.from({ length }, next).join('');
}
