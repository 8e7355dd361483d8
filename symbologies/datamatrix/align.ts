// Moves a grid until its border lies where the image has it.
import { climb, SINGLE_MOVES } from '../matrix/align.js';
import type { Grid } from '../matrix/grid.js';

/** How much more ink the border of the symbol has where it should than beside it, in grey levels. */
function borderContrast(grid: Grid): number {
  const { rows, columns } = grid;
  return (
    (solidSide(grid, rows, 0, 0, 0, 1, 1, 0) +
      solidSide(grid, columns, 0, rows, 1, 0, 0, -1) +
      clockSide(grid, columns, 0, 0, 1, 0, 0, 1) +
      clockSide(grid, rows, columns, rows, 0, -1, -1, 0)) /
    4
  );
}

// A side starts at (x, y), runs along (alongX, alongY) and has the symbol towards (inX, inY).
function solidSide(
  grid: Grid,
  count: number,
  x: number,
  y: number,
  alongX: number,
  alongY: number,
  inX: number,
  inY: number,
): number {
  const places = Math.min(count >> 1, 12);
  let sum = 0;
  for (let place = 0; place < places; place++) {
    const column = x + (alongX * (place + 0.5) * count) / places;
    const row = y + (alongY * (place + 0.5) * count) / places;
    sum += grid.inkAt(column + inX / 2, row + inY / 2) - grid.inkAt(column - inX / 2, row - inY / 2);
  }
  return sum / places;
}

function clockSide(
  grid: Grid,
  count: number,
  x: number,
  y: number,
  alongX: number,
  alongY: number,
  inX: number,
  inY: number,
): number {
  let sum = 0;
  for (let module = 0; module < count; module += 2) {
    // Off centre, alternately, so that the best place is the middle of a module and not anywhere on it.
    const along = module + (module & 2 ? 0.35 : 0.65);
    const column = x + alongX * along + inX / 2;
    const row = y + alongY * along + inY / 2;
    sum +=
      grid.inkAt(column, row) - (grid.inkAt(column + alongX, row + alongY) + grid.inkAt(column - inX, row - inY)) / 2;
  }
  return (2 * sum) / count;
}

/** By the finder, the clock tracks and the quiet zone. */
export function alignBorder<Size>(grid: Grid<Size>): Grid<Size> {
  return climb(grid, borderContrast, SINGLE_MOVES, [0.4, 0.2]);
}
