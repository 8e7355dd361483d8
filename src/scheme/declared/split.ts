// Where each part of a text ends. There is one way to split it, found in one pass: no reading is ever tried and given up.
import { Mistake } from './declaration.js';
import type { Part } from './parts.js';

const isVariable = ({ min, max }: Part): boolean => min !== max;

/**
 * The last part of varying length has what the others leave. Any before it must show by itself where it ends.
 * @throws Mistake
 */
export function checkBoundaries(parts: readonly Part[]): void {
  for (const [index, part] of parts.slice(0, Math.max(0, parts.findLastIndex(isVariable))).entries()) {
    if (!isVariable(part)) continue;
    const { values, alphabet } = parts[index + 1];
    const following = values?.map((value) => value[0]).join('') ?? alphabet;
    // What could make the part longer than it was meant.
    const continuing =
      part.values?.flatMap((long) =>
        part.values!.flatMap((short) => (long !== short && long.startsWith(short) ? long[short.length] : [])),
      ) ?? part.alphabet;
    const shared = [...continuing].find((character) => following.includes(character));
    if (shared === undefined) continue;
    throw new Mistake(
      part.place,
      `could end in several places, since "${shared}" may also begin the next part. Give it one length, or put a separator after it`,
    );
  }
  for (const { values, place } of [parts[0], parts.at(-1)!]) {
    const isAtEdge =
      (place === parts[0].place && values?.[0].startsWith(' ')) ||
      (place === parts.at(-1)!.place && values?.[0].endsWith(' '));
    if (isAtEdge) throw new Mistake(`${place}.text`, 'would put a space at one end of the identifier');
  }
  if (parts[0].alphabet.includes(']'))
    throw new Mistake(parts[0].place, 'may hold "]", with which scanners begin the name of a symbology');
}

/** The end of each part. A part that is too long or too short gets the length that it seems to have. */
export function endsOf(text: string, parts: readonly Part[]): number[] {
  const elastic = parts.findLastIndex(isVariable);
  let start = 0;
  return parts.map((part, index) => {
    let length = part.min;
    if (index === elastic) {
      length = Math.max(0, text.length - start - parts.slice(index + 1).reduce((sum, { min }) => sum + min, 0));
    } else if (isVariable(part) && part.values) {
      length = part.values.find((value) => text.startsWith(value, start))?.length ?? part.min;
    } else if (isVariable(part)) {
      for (length = 0; start + length < text.length && part.alphabet.includes(text[start + length]);) length++;
    }
    return (start = Math.min(text.length, start + length));
  });
}
