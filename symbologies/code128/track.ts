// Follows a row of characters from a start character to the stop, letting their width drift as on a vial.
import { exchange, kernels, takeDoubles, takeInts } from '../kernels/workspace.js';
import type { Profile } from '../linear/profile.js';
import { PATTERNS } from './patterns.js';

/** The shortest symbol has 26 edges; blur leaves about two thirds of them. */
export const MIN_EDGES = 16;
/** No character that the kernel follows is narrower, in samples. */
const NARROWEST_CHARACTER = 8;

/** A first reading of a symbol, from its start character to its stop or to where it was lost. It lasts until the next. */
export interface Track {
  readonly profile: Profile;
  /** -1 where bars are darker than spaces, and 1 where they are lighter. */
  readonly inkSign: number;
  /** Where each character begins, and where the last one ends. */
  readonly boundaries: Float64Array;
  readonly values: Int32Array;
  /** The blur and the ink gain, as the kernel numbers them. One look holds for a whole symbol. */
  look: number;
  /** How many of the characters stood out from their runners-up. Text and grilles have next to none. */
  readonly clearCharacters: number;
}

/**
 * Every run from a start character onwards, reading towards the end of the profile.
 * @param edges as `edgeList` gives them.
 * @param isOpen whether a symbol may still begin at a position.
 */
export function trackSymbols(
  profile: Profile,
  edges: Float32Array,
  isOpen: (position: number) => boolean,
  visit: (track: Track) => void,
): void {
  if (!kernels.knowsPatterns())
    PATTERNS.forEach(([a, b, c, d, e], value) => kernels.learnPattern(value, a, b, c, d, e));
  const room = Math.ceil(profile.length / NARROWEST_CHARACTER) + 4;
  const [boundaries, values] = [takeDoubles(room), takeInts(room)];
  kernels.useProfile(profile.sums.byteOffset, profile.length);
  const openingFrom = (index: number): number => kernels.nextOpening(edges.byteOffset, edges.length / 2, index);
  for (let index = openingFrom(0); index >= 0; index = openingFrom(index + 1)) {
    if (!isOpen(edges[2 * index])) continue;
    const count = kernels.trackFrom(edges.byteOffset, index, boundaries.byteOffset, values.byteOffset);
    if (count === 0) continue;
    visit({
      profile,
      inkSign: Math.sign(edges[2 * index + 1]),
      boundaries: boundaries.subarray(0, count + 1),
      values: values.subarray(0, count),
      look: exchange[0],
      clearCharacters: exchange[1],
    });
  }
}
