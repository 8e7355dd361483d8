// Identifiers of a scheme to try slips on. The scheme is known only by its shape, since this layer lies below schemes.
import { DIGITS, LETTERS } from './algorithm.js';

const MAX_SPECIMENS = 2000;
const CHANGES_BETWEEN = 20;

interface Specimen {
  readonly valid: true;
  readonly value: string;
  readonly fields: object;
}

export interface AnalysableScheme {
  readonly id: string;
  readonly inputs: readonly {
    readonly name: string;
    readonly example?: string;
    readonly choices?: readonly string[];
  }[];
  build(fields: never): Specimen;
  verify(text: string): Specimen | { readonly valid: false };
}

/** Gives whole numbers below a bound, the same on every run: the Lehmer generator of Park and Miller. */
export function randomNumbers(): (bound: number) => number {
  const modulus = 2 ** 31 - 1;
  let state = 1;
  return (bound) => Math.floor(((state = (state * 48271) % modulus) / modulus) * bound);
}

/** Wanders from the examples of the inputs, one character at a time, and keeps each change that still builds. */
export function* specimensOf(scheme: AnalysableScheme): Generator<Specimen> {
  const below = randomNumbers();
  const inputs = scheme.inputs.filter(({ example }) => example);
  let fields = Object.fromEntries(inputs.map(({ name, example = '' }) => [name, example]));
  let latest: Specimen | undefined;
  for (let step = 1; inputs.length > 0 && step <= MAX_SPECIMENS * CHANGES_BETWEEN; step++) {
    const { name, choices } = inputs[below(inputs.length)];
    const characters = [...fields[name]];
    const alphabet = [DIGITS, LETTERS, LETTERS.toLowerCase()][below(3)];
    characters[below(characters.length)] = alphabet[below(alphabet.length)];
    const changed = { ...fields, [name]: choices?.[below(choices.length)] ?? characters.join('') };
    try {
      [latest, fields] = [scheme.build(changed as never), changed];
    } catch (error) {
      if (!(error instanceof Error && error.name === 'IdentifierError')) throw error;
    }
    if (latest && step % CHANGES_BETWEEN === 0) yield latest;
  }
  if (!latest)
    throw new RangeError(`To be analysed, ${scheme.id} needs examples for its inputs that build an identifier.`);
}
