import { addressOf, floatsAt, kernels, takeFloats } from '../kernels/workspace.js';
import type { Grid } from './grid.js';

/** Modules of quiet zone kept round a symbol: one that is sampled, and two more that blur reaches. */
const MARGIN = 3;

/** The layout of a value for each module of a grid, and for the quiet zone round it. */
export class Field {
  readonly stride: number;
  readonly length: number;
  /** 1 or 0 where the standard fixes ink or none, and -1 for data. */
  readonly fixed: Float32Array;

  constructor(
    readonly rows: number,
    readonly columns: number,
    fixedAt: (row: number, column: number) => number,
  ) {
    this.stride = columns + 2 * MARGIN;
    this.length = this.stride * (rows + 2 * MARGIN);
    this.fixed = new Float32Array(this.length);
    for (let row = 0; row < rows; row++) {
      for (let column = 0; column < columns; column++) this.fixed[this.indexOf(row, column)] = fixedAt(row, column);
    }
  }

  indexOf(row: number, column: number): number {
    return (row + MARGIN) * this.stride + column + MARGIN;
  }

  /**
   * Each module as about 1 if it is dark and -1 if it is light, whatever the light that falls on it.
   * @param radius in modules, of the neighbourhood that each is compared with.
   * @param over `areas` samples the middle of each module and not one point, which halves the noise.
   */
  darkness(grid: Grid, radius = 2, over: 'centres' | 'areas' = 'centres'): Float32Array {
    grid.use();
    const ink = over === 'areas' ? kernels.sampleAreas() : kernels.sampleField(0, 0);
    return floatsAt(kernels.evenedInk(ink, addressOf(this.fixed), radius), this.length);
  }

  /** The share of the finder and alignment patterns that has the right colour. */
  agreement(grid: Grid, darkness: Float32Array): number {
    grid.use();
    return kernels.fixedAgreement(darkness.byteOffset, addressOf(this.fixed));
  }
}

/** With the threshold shifted: ink spread or loss makes lone modules of one colour too faint. */
export function biased(darkness: Float32Array, bias: number): Float32Array {
  const shifted = takeFloats(darkness.length);
  for (let index = 0; index < shifted.length; index++) shifted[index] = darkness[index] + bias;
  return shifted;
}

export const BIASES = [0, -0.35, 0.35];
