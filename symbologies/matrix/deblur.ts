// Recovers modules that blur has run together. It alternates between fitting the blur and the lighting to the modules
// as they are believed to be, and fitting the modules to the image under that blur.
import { clamp, LeastSquares } from '../image/statistics.js';
import type { Field } from './field.js';
import { bendAt, BENDS, type Grid } from './grid.js';
import { evenedInk } from './threshold.js';

const RADIUS = 2;
const TAPS = (2 * RADIUS + 1) ** 2;
const LIGHT_WINDOW = 3;
const SWEEPS = 5;
const PUSH_PER_ROUND = 0.03;
const MOST_PUSH = 0.15;
/** Large symbols have far more modules than a kernel or an outline needs. */
const MOST_OBSERVATIONS = 700;

export class Deblurrer<Size> {
  /** From 0 (no ink) to 1 for each module. */
  private readonly modules: Float32Array;
  private readonly offsets: Int32Array;
  private readonly thinning: number;
  private kernel: Float64Array = new Float64Array(TAPS);
  /** The image is `ground + gain * blurred modules`, where both change slowly across the symbol. */
  private ground: Float32Array;
  private readonly gain: Float32Array;
  private ink: Float32Array;
  /** The share of the image's variation that the model leaves unexplained. */
  misfit = 1;
  rounds = 0;

  constructor(
    public grid: Grid<Size>,
    private readonly field: Field,
  ) {
    const side = 2 * RADIUS + 1;
    this.offsets = Int32Array.from(
      { length: TAPS },
      (_, tap) => (Math.floor(tap / side) - RADIUS) * field.stride + (tap % side) - RADIUS,
    );
    this.ink = field.sample(grid);
    this.modules = evenedInk(field, this.ink).map((darkness, index) =>
      field.fixed[index] < 0 ? clamp(0.5 + darkness / 2, 0, 1) : field.fixed[index],
    );
    this.thinning = Math.floor(field.sampled.length / MOST_OBSERVATIONS) | 1;
    this.ground = new Float32Array(field.length);
    this.gain = new Float32Array(field.length).fill(1);
  }

  /** Returns each module's darkness, from -1 to 1. */
  improve(): Float32Array {
    if (this.rounds === 0) this.guessKernel();
    else {
      this.realign();
      this.fitKernel();
    }
    this.fitLighting(this.blurred());
    this.fitModules(Math.min(MOST_PUSH, PUSH_PER_ROUND * this.rounds++));
    return this.modules.map((module) => 2 * module - 1);
  }

  /** Moves the grid to where the image best matches the blurred modules (Gauss-Newton). */
  private realign(): void {
    const { field, grid, ink, gain, ground } = this;
    const reach = 0.25;
    const [further, lower] = [field.sample(grid, reach, 0), field.sample(grid, 0, reach)];
    const [nearer, higher] = [field.sample(grid, -reach, 0), field.sample(grid, 0, -reach)];
    const blurred = this.blurred();
    const equations = new LeastSquares(8 + BENDS);
    const terms = new Float64Array(8 + BENDS);
    let slopeEnergy = 0;
    for (let place = 0; place < field.sampled.length; place += this.thinning) {
      const index = field.sampled[place];
      const slopeAcross = (further[index] - nearer[index]) / (2 * reach * gain[index]);
      const slopeDown = (lower[index] - higher[index]) / (2 * reach * gain[index]);
      const u = (field.columnOf(index) + 0.5) / field.columns;
      const v = (field.rowOf(index) + 0.5) / field.rows;
      for (let corner = 0; corner < 4; corner++) {
        const share = (corner === 1 || corner === 2 ? u : 1 - u) * (corner >= 2 ? v : 1 - v);
        terms[2 * corner] = share * slopeAcross;
        terms[2 * corner + 1] = share * slopeDown;
      }
      terms[8] = bendAt(2 * u - 1, slopeAcross, 0);
      terms[9] = bendAt(2 * u - 1, 0, slopeAcross);
      terms[10] = bendAt(2 * v - 1, slopeAcross, 0);
      terms[11] = bendAt(2 * v - 1, slopeDown, 0);
      terms[12] = bendAt(2 * v - 1, 0, slopeDown);
      terms[13] = bendAt(2 * u - 1, slopeDown, 0);
      equations.add(terms, blurred[index] - (ink[index] - ground[index]) / gain[index]);
      slopeEnergy += slopeAcross ** 2 + slopeDown ** 2;
    }
    const changes = equations.solve(0.002 * slopeEnergy + 1e-9).map((change) => clamp(1.5 * change, -0.4, 0.4));
    this.grid = grid.moved(changes);
    this.ink = field.sample(this.grid);
  }

  private blurred(): Float32Array {
    const { modules, offsets, kernel } = this;
    const blurred = new Float32Array(modules.length);
    for (let place = 0; place < this.field.sampled.length; place++) {
      const index = this.field.sampled[place];
      let sum = 0;
      for (let tap = 0; tap < TAPS; tap++) sum += kernel[tap] * modules[index + offsets[tap]];
      blurred[index] = sum;
    }
    return blurred;
  }

  /**
   * Modules are as good as random, so neighbours in the image are alike only through blur. For a Gaussian the kernel
   * is the square of that likeness.
   */
  private guessKernel(): void {
    const { field, modules, offsets } = this;
    const likeness = new Float64Array(TAPS);
    for (let row = RADIUS; row < field.rows - RADIUS; row++) {
      for (
        let column = RADIUS, index = field.indexOf(row, column);
        column < field.columns - RADIUS;
        column++, index++
      ) {
        for (let tap = 0; tap < TAPS; tap++) {
          if (field.fixed[index + offsets[tap]] < 0)
            likeness[tap] += (modules[index] - 0.5) * (modules[index + offsets[tap]] - 0.5);
        }
      }
    }
    this.setKernel(likeness.map((value, tap) => Math.max(0, value + likeness[TAPS - 1 - tap]) ** 1.5));
  }

  private setKernel(taps: Float64Array): void {
    const total = taps.reduce((sum, tap) => sum + Math.abs(tap), 1e-9);
    this.kernel = taps.map((tap) => tap / total);
  }

  /** Blur is the same in opposite directions, so taps go in pairs; a lopsided fit would only hide a shifted grid. */
  private fitKernel(): void {
    const { field, modules, offsets, ink, ground, gain } = this;
    const pairs = (TAPS + 1) / 2;
    const equations = new LeastSquares(pairs + 3);
    const terms = new Float64Array(pairs + 3);
    for (let place = 0; place < field.sampled.length; place += this.thinning) {
      const index = field.sampled[place];
      for (let tap = 0; tap < pairs; tap++) terms[tap] = modules[index + offsets[tap]] + modules[index - offsets[tap]];
      terms[pairs] = 10;
      terms[pairs + 1] = field.rowOf(index);
      terms[pairs + 2] = field.columnOf(index);
      equations.add(terms, (ink[index] - ground[index]) / gain[index]);
    }
    const weights = equations.solve(0.5);
    this.setKernel(this.kernel.map((_, tap) => weights[Math.min(tap, TAPS - 1 - tap)] * (tap === pairs - 1 ? 2 : 1)));
  }

  /** A straight line from blurred modules to ink, fitted afresh round each module. */
  private fitLighting(blurred: Float32Array): void {
    const { field, ink } = this;
    const { length } = field;
    const meanBlurred = field.smoothed(blurred, LIGHT_WINDOW);
    const meanInk = field.smoothed(ink, LIGHT_WINDOW);
    const [squares, products, rest] = [0, 1, 2].map(() => new Float32Array(length));
    for (let index = 0; index < length; index++) {
      const deviation = blurred[index] - meanBlurred[index];
      squares[index] = deviation * deviation;
      products[index] = deviation * (ink[index] - meanInk[index]);
    }
    const variance = field.smoothed(squares, LIGHT_WINDOW);
    const covariance = field.smoothed(products, LIGHT_WINDOW);
    for (let index = 0; index < length; index++) {
      this.gain[index] = Math.max(1, covariance[index] / (variance[index] + 1e-6));
      rest[index] = ink[index] - this.gain[index] * blurred[index];
    }
    this.ground = field.smoothed(rest, LIGHT_WINDOW - 1);
  }

  /** Least squares with every module held between 0 and 1, one module at a time. `push` favours the two ends. */
  private fitModules(push: number): void {
    const { field, modules, offsets, kernel, ink, ground, gain } = this;
    const residual = this.blurred();
    for (const index of field.sampled) residual[index] = (ink[index] - ground[index]) / gain[index] - residual[index];
    const energy = kernel.reduce((sum, tap) => sum + tap * tap, 1e-9);

    for (let sweep = 0; sweep < SWEEPS; sweep++) {
      for (let place = 0; place < field.sampled.length; place++) {
        const index = field.sampled[place];
        if (field.fixed[index] >= 0) continue;
        let pull = 0;
        for (let tap = 0; tap < TAPS; tap++) pull += kernel[tap] * residual[index - offsets[tap]];
        const change = clamp(modules[index] + pull / energy + push * (modules[index] - 0.5), 0, 1) - modules[index];
        if (change === 0) continue;
        modules[index] += change;
        for (let tap = 0; tap < TAPS; tap++) residual[index - offsets[tap]] -= kernel[tap] * change;
      }
    }
    let unexplained = 0;
    let sum = 0;
    let squares = 0;
    for (let place = 0; place < field.sampled.length; place++) {
      const index = field.sampled[place];
      const observed = (ink[index] - ground[index]) / gain[index];
      unexplained += residual[index] ** 2;
      sum += observed;
      squares += observed ** 2;
    }
    this.misfit = unexplained / (squares - sum ** 2 / field.sampled.length + 1e-9);
  }
}
