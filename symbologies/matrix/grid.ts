import { distance, Perspective, putCorners, type Corners, type Point } from '../image/geometry.js';
import type { Level } from '../image/level.js';
import type { Pyramid } from '../image/pyramid.js';
import { exchange, kernels } from '../kernels/workspace.js';

/**
 * What a curved surface does to a symbol, in modules. Along each axis: a shift of the middle, a squeeze towards both
 * ends, and a bow of the lines across that axis.
 */
export const BENDS = 6;
export const NO_BENDS: readonly number[] = Array<number>(BENDS).fill(0);

/** How far a shift and a squeeze move a module at `place`, which runs from -1 to 1. Each peaks at its own value. */
function bendAt(place: number, shift: number, squeeze: number): number {
  return (1 - place * place) * (shift + 2.6 * place * squeeze);
}

/** Where the modules of a symbol lie in the image. Rows and columns count from the top left of its outline. */
export class Grid<Size = unknown> {
  private readonly perspective: Perspective;

  constructor(
    readonly level: Level,
    readonly inkSign: number,
    readonly size: Size,
    /** `size` turned on its side, as a mirrored rectangle appears. */
    readonly rows: number,
    readonly columns: number,
    readonly corners: Corners,
    readonly bends: readonly number[],
  ) {
    this.perspective = new Perspective(corners);
  }

  static over<Size extends { readonly rows: number; readonly columns: number }>(
    pyramid: Pyramid,
    corners: Corners,
    inkSign: number,
    size: Size,
    isUpright: boolean,
    bends: readonly number[],
  ): Grid<Size> {
    const [rows, columns] = isUpright ? [size.rows, size.columns] : [size.columns, size.rows];
    const module = Math.min(distance(corners[3], corners[0]) / rows, distance(corners[3], corners[2]) / columns);
    return new Grid(pyramid.levelFor(module / 2.6), inkSign, size, rows, columns, corners, bends);
  }

  /** Makes it the grid that the kernels work on. */
  use(): void {
    putCorners(this.corners, exchange);
    exchange.set(this.bends, 8);
    kernels.useGrid(this.level.scale, this.inkSign, this.rows, this.columns);
  }

  /** As a kernel has just moved it. */
  asLeft(): Grid<Size> {
    const corner = (index: number): Point => ({ x: exchange[2 * index], y: exchange[2 * index + 1] });
    const bends = this.bends.map((_, index) => exchange[8 + index]);
    const corners: Corners = [corner(0), corner(1), corner(2), corner(3)];
    return new Grid(this.level, this.inkSign, this.size, this.rows, this.columns, corners, bends);
  }

  /** The ink at a place: the more, the higher. */
  inkAt(column: number, row: number): number {
    const { x, y } = this.pointAt(column, row);
    return this.inkSign * this.level.sample(x, y);
  }

  /** The centre of the first module is at (0.5, 0.5). */
  pointAt(column: number, row: number): Point {
    const { bends } = this;
    const across = (2 * column) / this.columns - 1;
    const down = (2 * row) / this.rows - 1;
    const bentColumn = column + bendAt(across, bends[0], bends[1]) + bendAt(down, bends[2], 0);
    const bentRow = row + bendAt(down, bends[3], bends[4]) + bendAt(across, bends[5], 0);
    return this.perspective.at(bentColumn / this.columns, bentRow / this.rows);
  }

  /** @param changes in modules: across and down for each corner, then the bends. */
  moved(changes: ArrayLike<number>, times = 1): Grid<Size> {
    const { rows, columns } = this;
    const corner = (index: number, u: number, v: number): Point =>
      this.perspective.at(u + (times * changes[2 * index]) / columns, v + (times * changes[2 * index + 1]) / rows);
    const corners: Corners = [corner(0, 0, 0), corner(1, 1, 0), corner(2, 1, 1), corner(3, 0, 1)];
    const bends = this.bends.map((bend, index) => bend + times * changes[8 + index]);
    return new Grid(this.level, this.inkSign, this.size, rows, columns, corners, bends);
  }
}
