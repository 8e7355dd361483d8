// Moves a grid until its modules lie where the image has them.
import type { Field } from './field.js';
import { BENDS, type Grid } from './grid.js';

/** How much neighbouring modules differ, which is most when they are sampled at their centres. */
export function moduleContrast(grid: Grid, field: Field): number {
  const ink = field.sample(grid);
  let sum = 0;
  for (let row = 0; row < grid.rows - 1; row++) {
    for (let column = 0, index = field.indexOf(row, 0); column < grid.columns - 1; column++, index++) {
      sum += (ink[index] - ink[index + 1] - ink[index + field.stride] + ink[index + field.stride + 1]) ** 2;
    }
  }
  return sum;
}

const PARAMETERS = 8 + BENDS;
const padded = (move: number[]): number[] => Array.from({ length: PARAMETERS }, (_, index) => move[index] ?? 0);
export const SINGLE_MOVES = Array.from({ length: PARAMETERS }, (_, parameter) =>
  padded([...Array<number>(parameter).fill(0), 1]),
);
/** Growing or shrinking, as ink spread makes an outline do, and sliding across and down. */
const WHOLE_MOVES = [
  [1, 1, -1, 1, -1, -1, 1, -1],
  [1, 0, 1, 0, 1, 0, 1, 0],
  [0, 1, 0, 1, 0, 1, 0, 1],
].map(padded);

/** By the data, which is slower, but is not misled by ink spread or by damage to the border. */
export function alignModules<Size>(grid: Grid<Size>, field: Field): Grid<Size> {
  return climb(grid, (moved) => moduleContrast(moved, field), [...WHOLE_MOVES, ...SINGLE_MOVES], [0.25, 0.12]);
}

export function climb<Size>(
  start: Grid<Size>,
  measure: (grid: Grid) => number,
  moves: readonly number[][],
  steps: readonly number[],
): Grid<Size> {
  let grid = start;
  let best = measure(grid);
  for (const step of steps) {
    for (const move of moves) {
      // Most symbols are flat, so a bend must gain more than noise would.
      const toll = move.indexOf(1) >= 8 ? 0.015 * Math.abs(best) : 0;
      for (const change of [step, -step]) {
        const moved = grid.moved(move, change);
        const value = measure(moved);
        if (value <= best + toll) continue;
        grid = moved;
        best = value;
        break;
      }
    }
  }
  return grid;
}
