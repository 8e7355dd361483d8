// What each cell of a fitted block may hold.
import { zeroFloats } from '../kernels/workspace.js';
import { posed, type Cell } from './cell.js';
import { isClear, type Eye, type Glimpse } from './eye.js';
import type { Line } from './line.js';
import { ALPHABET, CLASS_COUNT, normalise } from './network.js';

export interface Candidates {
  /** For each character of `ALPHABET`, the natural logarithm of its probability, given that the cell holds one. */
  readonly scores: Float32Array;
  /** False where some of the character may be hidden, whatever the scores say. */
  readonly isWhole: boolean;
}

/** Further looks at a cell that is not plain, each a little off. Their mean is steadier than any one. */
const NUDGES = [
  { across: 0.05, down: 0.04, height: 0, slant: 0 },
  { across: -0.05, down: -0.04, height: 0, slant: 0 },
  { across: 0.04, down: -0.04, height: 0.03, slant: 0 },
  { across: -0.04, down: 0.04, height: -0.03, slant: 0 },
];
const PLAIN = Math.log(0.998);

/** @param beyond The cells before the line's first and after its last. */
export function candidatesOf(eye: Eye, line: Line, beyond: readonly Cell[]): Candidates[] {
  const cells = line.map((glimpse) => steadied(eye, glimpse));
  // A line that is a character too long has no sure end.
  const [before, after] = beyond.map((cell) => !isClear(eye.look(cell)));
  // What hides one character takes a stroke from the next, and an E is then a plain F.
  const shown = [before, ...cells.map(({ presence }) => presence > 0.5), after];
  return cells.map(({ scores }, index) => ({ scores, isWhole: shown.slice(index, index + 3).every(Boolean) }));
}

function steadied(eye: Eye, glimpse: Glimpse): Pick<Glimpse, 'scores' | 'presence'> {
  const nudges = Math.max(...glimpse.scores) > PLAIN ? [] : NUDGES;
  const looks = [glimpse, ...nudges.map((nudge) => eye.look(posed(glimpse.cell, nudge)))];
  const mean = zeroFloats(CLASS_COUNT);
  for (const { scores } of looks) scores.forEach((score, index) => (mean[index] += score / looks.length));
  const scores = mean.subarray(0, ALPHABET.length);
  normalise(scores);
  return { scores, presence: Math.min(...looks.map(({ presence }) => presence)) };
}
