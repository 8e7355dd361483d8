import type { Grid } from './grid.js';

/** Modules of quiet zone kept round a symbol: one that is sampled, and two more that blur reaches. */
const MARGIN = 3;

/** The layout of a value for each module of a grid, and for the quiet zone round it. */
export class Field {
  readonly stride: number;
  readonly length: number;
  /** 1 or 0 where the standard fixes ink or none, and -1 for data. */
  readonly fixed: Int8Array;
  /** The symbol's modules and the ring next to them. */
  readonly sampled: Int32Array;

  constructor(
    readonly rows: number,
    readonly columns: number,
    fixedAt: (row: number, column: number) => number,
  ) {
    this.stride = columns + 2 * MARGIN;
    this.length = this.stride * (rows + 2 * MARGIN);
    this.fixed = new Int8Array(this.length);
    const sampled: number[] = [];
    for (let row = -1; row <= rows; row++) {
      for (let column = -1; column <= columns; column++) {
        sampled.push(this.indexOf(row, column));
        if (row >= 0 && row < rows && column >= 0 && column < columns)
          this.fixed[this.indexOf(row, column)] = fixedAt(row, column);
      }
    }
    this.sampled = Int32Array.from(sampled);
  }

  indexOf(row: number, column: number): number {
    return (row + MARGIN) * this.stride + column + MARGIN;
  }

  rowOf(index: number): number {
    return Math.floor(index / this.stride) - MARGIN;
  }

  columnOf(index: number): number {
    return (index % this.stride) - MARGIN;
  }

  /** The ink at the centre of each module, or a little across and down from it. */
  sample(grid: Grid, across = 0, down = 0): Float32Array {
    const ink = new Float32Array(this.length);
    for (let row = -1; row <= this.rows; row++) {
      for (let column = -1, index = this.indexOf(row, -1); column <= this.columns; column++) {
        ink[index++] = grid.inkAt(column + 0.5 + across, row + 0.5 + down);
      }
    }
    return ink;
  }

  /** As `sample`, over the middle of each module and not at one point, which halves the noise. */
  sampleAreas(grid: Grid): Float32Array {
    const ink = new Float32Array(this.length);
    for (let corner = 0; corner < 4; corner++) {
      const part = this.sample(grid, corner & 1 ? 0.17 : -0.17, corner & 2 ? 0.17 : -0.17);
      for (let index = 0; index < ink.length; index++) ink[index] += part[index] / 4;
    }
    return ink;
  }

  /** The mean of `values` round each module, weighted less with distance, over the sampled modules only. */
  smoothed(values: Float32Array, radius: number): Float32Array {
    const { rows, columns, stride } = this;
    const result = values.slice();
    const first = this.indexOf(-1, -1);
    for (let pass = 0; pass < 2; pass++) {
      for (let row = 0; row < rows + 2; row++) boxFilter(result, first + row * stride, 1, columns + 2, radius);
      for (let column = 0; column < columns + 2; column++) boxFilter(result, first + column, stride, rows + 2, radius);
    }
    return result;
  }
}

/** The largest QR Code has 177 modules a side. */
const runningSums = new Float64Array(180);

function boxFilter(values: Float32Array, start: number, step: number, count: number, radius: number): void {
  for (let place = 0; place < count; place++)
    runningSums[place + 1] = runningSums[place] + values[start + place * step];
  for (let place = 0; place < count; place++) {
    const from = Math.max(0, place - radius);
    const to = Math.min(count, place + radius + 1);
    values[start + place * step] = (runningSums[to] - runningSums[from]) / (to - from);
  }
}
