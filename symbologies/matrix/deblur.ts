// Recovers modules that blur has run together, a round at a time. It lasts no longer than its place in the workspace.
import { addressOf, kernels, takeFloats } from '../kernels/workspace.js';
import type { Field } from './field.js';
import type { Grid } from './grid.js';

export class Deblurrer<Size> {
  /** The share of the image's variation that the model leaves unexplained. */
  misfit = 1;
  rounds = 0;
  private readonly state: number;
  private readonly fixed: number;
  private readonly darkness: Float32Array;

  constructor(
    public grid: Grid<Size>,
    field: Field,
  ) {
    grid.use();
    this.state = kernels.takeDeblurring();
    this.fixed = addressOf(field.fixed);
    this.darkness = takeFloats(field.length);
  }

  /** Returns each module's darkness, from -1 to 1. */
  improve(): Float32Array {
    this.grid.use();
    this.misfit = kernels.deblur(this.state, this.fixed, this.rounds++, this.darkness.byteOffset);
    this.grid = this.grid.asLeft();
    return this.darkness;
  }
}
