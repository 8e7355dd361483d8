// Moves a grid until its modules lie where the image has them.
import { kernels } from '../kernels/workspace.js';
import type { Grid } from './grid.js';

/** How much neighbouring modules differ, which is most when they are sampled at their centres. */
export function moduleContrast(grid: Grid): number {
  grid.use();
  return kernels.moduleContrast();
}

/** By the finder, the clock tracks and the quiet zone of a Data Matrix. */
export function alignBorder<Size>(grid: Grid<Size>): Grid<Size> {
  grid.use();
  kernels.alignBorder();
  return grid.asLeft();
}

/** By the data, which is slower, but is not misled by ink spread or by damage to the border. */
export function alignModules<Size>(grid: Grid<Size>): Grid<Size> {
  grid.use();
  kernels.alignModules();
  return grid.asLeft();
}
