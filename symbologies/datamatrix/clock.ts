// Counts the modules of a symbol from its two clock tracks.
import { distance, type Corners } from '../image/geometry.js';
import type { Pyramid } from '../image/pyramid.js';
import { exchange, kernels } from '../kernels/workspace.js';
import { Grid, NO_BENDS } from '../matrix/grid.js';
import { SIZES, type SymbolSize } from './sizes.js';

const MIN_MODULE_PIXELS = 0.9;
/** How much longer than wide perspective may make a module. */
const MAX_STRETCH = 2.1;
const UNMISTAKABLE = 0.95;

/** Every size, and each rectangle on its side too, the smallest first. */
const SHAPES = SIZES.flatMap((size) =>
  (size.rows === size.columns ? [true] : [true, false]).map((isUpright) => ({ size, isUpright })),
).sort((a, b) => a.size.dataWords - b.size.dataWords);

export interface SizeGuess {
  readonly grid: Grid<SymbolSize>;
  readonly strength: number;
}

/** Grids for the sizes that the outline could have, the one whose clock tracks alternate best first. */
export function guessSizes(pyramid: Pyramid, corners: Corners, inkSign: number, most: number): SizeGuess[] {
  Grid.over(pyramid, corners, inkSign, SIZES[0], true, NO_BENDS).use();
  const width = (distance(corners[0], corners[1]) + distance(corners[3], corners[2])) / 2;
  const height = (distance(corners[0], corners[3]) + distance(corners[1], corners[2])) / 2;
  const guesses: { size: SymbolSize; isUpright: boolean; bends: number[]; strength: number }[] = [];
  for (const { size, isUpright } of SHAPES) {
    const rows = isUpright ? size.rows : size.columns;
    const columns = isUpright ? size.columns : size.rows;
    const narrow = Math.min(width / columns, height / rows);
    const stretch = Math.max(width / columns, height / rows) / narrow;
    if (narrow < MIN_MODULE_PIXELS || stretch > (rows === columns ? MAX_STRETCH : 1.5)) continue;
    kernels.useLevel(pyramid.levelFor(narrow / 2.6).scale);
    const strength = kernels.clockStrength(rows, columns);
    guesses.push({ size, isUpright, bends: [exchange[0], exchange[1], 0, -exchange[2], exchange[3], 0], strength });
    if (strength > UNMISTAKABLE) break;
  }
  return guesses
    .sort((a, b) => b.strength - a.strength)
    .slice(0, most)
    .map(({ size, isUpright, bends, strength }) => ({
      grid: Grid.over(pyramid, corners, inkSign, size, isUpright, bends),
      strength,
    }));
}
