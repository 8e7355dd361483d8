// A whole linear symbol as the camera would have seen it. It alternates between fitting the blur, the lighting, the ink
// gain and the places of the characters to the profile, and choosing each character among its true neighbours.
import { LeastSquares } from '../image/least-squares.js';
import { clamp } from '../image/statistics.js';
import { addressOf, copyOf, kernels, scoped, takeFloats, zeroDoubles, zeroFloats } from '../kernels/workspace.js';
import { hasElement } from './cells.js';
import type { Guess } from './guess.js';
import { GAP, modulesOf, slotAt, WIDE, type Language } from './language.js';
import type { Span } from './spans.js';

const SAMPLES_PER_MODULE = 2.4;
/** Of the blur, in samples, as the kernels draw it. */
const RADIUS = 7;
const TAPS = 2 * RADIUS + 1;
/** In samples: how much of each quiet zone is fitted, and the room beyond it that the blur may spill into. */
const QUIET = 6;
const PAD = 2 * TAPS;
/** In samples: how far round each one the contrast and the paper's level are taken to be even. */
const CONTRAST_RADIUS = 18;
const GROUND_RADIUS = 13;
/** Even a perfect image is trusted no more than one with this misfit. */
const MIN_MISFIT = 0.005;
/** How much an uneven spacing weighs against the noise. */
const STIFFNESS = 25;

export class Model {
  readonly language: Language;
  readonly span: Span;
  readonly values: number[];
  /** For each character: how much worse its best rival fits, in units of its own misfit; and that misfit. */
  readonly margins: number[] = [];
  readonly misfits: number[] = [];
  /** The share of the profile's variation that the model leaves unexplained. */
  misfit = 1;
  /** In modules. */
  readonly shape: { wide: number; gap: number; gain: number };

  /** In the model's own samples, which are `step` of the profile's apart. */
  private readonly knots: number[];
  private readonly step: number;
  private readonly origin: number;
  private readonly end: number;
  private readonly kernel = takeFloats(TAPS);
  /** The address of the language's patterns. */
  private readonly patterns: number;
  private readonly observed: Float32Array;
  /** What was observed with the lighting taken out, from 0 for paper to 1 for ink; and the same as the model has it. */
  private readonly ink: Float32Array;
  private readonly curve: Float32Array;
  private readonly slopes: Float32Array;
  private readonly contrast: Float32Array;
  private readonly scratch: Float32Array[];
  private variance = 1;

  constructor(private readonly guess: Guess) {
    const { language, span, look, boundaries, values } = guess;
    this.language = language;
    this.span = span;
    this.values = [...values];
    this.shape = { wide: look.wide, gap: look.gap, gain: look.gain };
    const modules = values.reduce((sum, value) => sum + modulesOf(language.patterns[value], look), 0);
    this.step = (boundaries[values.length] - boundaries[0]) / modules / SAMPLES_PER_MODULE;
    this.origin = boundaries[0] - (PAD + QUIET) * this.step;
    this.knots = boundaries.map((boundary) => (boundary - this.origin) / this.step);
    const lastGap = hasElement(language, GAP) ? look.gap : 0;
    this.end = PAD + 2 * QUIET + Math.round((modules - lastGap) * SAMPLES_PER_MODULE);
    const length = this.end + PAD;
    [this.observed, this.ink, this.curve, this.slopes, this.contrast, ...this.scratch] = Array.from({ length: 9 }, () =>
      zeroFloats(length),
    );
    this.patterns = addressOf(patternTableOf(language));
    for (let index = PAD; index < this.end; index++) {
      const from = this.origin + index * this.step;
      this.observed[index] = span.inkSign * span.profile.mean(from, from + this.step);
    }
    const sigma = Math.hypot(look.sigma, look.smear / 3.5) * SAMPLES_PER_MODULE;
    this.setKernel((offset) => Math.exp(-0.5 * (offset / sigma) ** 2));
    this.redraw();
  }

  /** Where a character begins, in the profile. */
  boundary(index: number): number {
    return this.origin + this.knots[index] * this.step;
  }

  /** The width of a character's modules, in the profile. */
  module(index: number): number {
    return this.moduleAt(index) * this.step;
  }

  /** Between ink and paper in the middle of a character, in grey levels. */
  contrastAt(index: number): number {
    return this.contrast[clamp(Math.round((this.knots[index] + this.knots[index + 1]) / 2), PAD, this.end - 1)];
  }

  /** The share of its darkness that the blur leaves to a bar of two modules. */
  get sharpness(): number {
    return this.kernel.reduce(
      (sum, tap, index) => sum + tap * clamp(SAMPLES_PER_MODULE + 0.5 - Math.abs(index - RADIUS), 0, 1),
      0,
    );
  }

  /** The same symbol as a first guess for another profile, in which it lies `shift` further on. */
  guessFor(span: Span, shift: number): Guess {
    const boundaries = this.knots.map((_, index) => this.boundary(index) + shift);
    return { ...this.guess, span, boundaries, values: this.values, look: { ...this.guess.look, ...this.shape } };
  }

  /** One round. Returns how many characters it changed. */
  improve(): number {
    scoped(() => this.fitPlaces());
    scoped(() => this.fitKernel());
    this.redraw();
    return this.chooseCharacters();
  }

  private modulesAt(index: number): number {
    return modulesOf(this.language.patterns[this.values[index]], this.shape);
  }

  private moduleAt(index: number): number {
    return (this.knots[index + 1] - this.knots[index]) / this.modulesAt(index);
  }

  /** How much wider a character's modules are at its end than at its start, as a share. */
  private growthAt(index: number): number {
    const { knots } = this;
    const [before, after] = [Math.max(0, index - 1), Math.min(this.values.length - 1, index + 1)];
    const apart = (knots[after] + knots[after + 1] - knots[before] - knots[before + 1]) / 2;
    return clamp(((this.moduleAt(after) - this.moduleAt(before)) * this.modulesAt(index)) / apart, -0.4, 0.4);
  }

  private usePen(kernel: Float32Array, { wide, gap, gain }: Model['shape']): void {
    kernels.usePen(kernel.byteOffset, wide, gap, gain * SAMPLES_PER_MODULE, this.curve.length);
  }

  private riseAt(index: number): number {
    return slotAt(this.language, index, this.values.length).startsDark ? 1 : -1;
  }

  private draw(curve: Float32Array, kernel = this.kernel, shape = this.shape): Float32Array {
    const { values, knots } = this;
    this.usePen(kernel, shape);
    curve.fill(0);
    for (let index = 0; index < values.length; index++) {
      const pattern = this.patterns + PATTERN_BYTES * values[index];
      const [width, isLast] = [knots[index + 1] - knots[index], index === values.length - 1];
      kernels.drawCharacter(
        curve.byteOffset,
        pattern,
        knots[index],
        width,
        this.growthAt(index),
        this.riseAt(index),
        isLast,
      );
    }
    kernels.integrate(curve.byteOffset, 0, curve.length);
    return curve;
  }

  /** Draws the symbol, and fits a straight line from it to what was observed, afresh round each sample. */
  private redraw(): void {
    const { observed, ink, curve, slopes, contrast, end } = this;
    const [meanCurve, meanObserved, squares, ground] = this.scratch;
    this.draw(curve);
    meanCurve.set(curve);
    meanObserved.set(observed);
    kernels.smooth(meanCurve.byteOffset, PAD, end, GROUND_RADIUS);
    kernels.smooth(meanObserved.byteOffset, PAD, end, GROUND_RADIUS);
    for (let index = PAD; index < end; index++) {
      const deviation = curve[index] - meanCurve[index];
      squares[index] = deviation * deviation;
      contrast[index] = deviation * (observed[index] - meanObserved[index]);
      slopes[index] = (curve[index + 1] - curve[index - 1]) / 2;
    }
    kernels.smooth(squares.byteOffset, PAD, end, CONTRAST_RADIUS);
    kernels.smooth(contrast.byteOffset, PAD, end, CONTRAST_RADIUS);
    for (let index = PAD; index < end; index++) {
      contrast[index] = Math.max(2, contrast[index] / (squares[index] + 1e-6));
      ground[index] = meanObserved[index] - contrast[index] * meanCurve[index];
    }
    let unexplained = 0;
    let variation = 1e-6;
    for (let index = PAD; index < end; index++) {
      ink[index] = (observed[index] - ground[index]) / contrast[index];
      unexplained += (ink[index] - curve[index]) ** 2;
      variation += (ink[index] - meanCurve[index]) ** 2;
    }
    this.variance = variation / (end - PAD);
    this.misfit = unexplained / variation;
  }

  /** Moves the characters, and changes their proportions, to where the profile has them (Gauss-Newton). */
  private fitPlaces(): void {
    const { knots, ink, curve, slopes, shape, language } = this;
    const count = knots.length;
    const traits = (['gain', 'wide', 'gap'] as const).filter(
      (trait) => trait === 'gain' || hasElement(language, trait === 'wide' ? WIDE : GAP),
    );
    const nudge = 0.05;
    const nudged = traits.map((trait, index) =>
      this.draw(this.scratch[index], this.kernel, { ...shape, [trait]: shape[trait] + nudge }),
    );
    const equations = new LeastSquares(count + traits.length);
    const terms = zeroDoubles(count + traits.length);
    for (let index = PAD, knot = 0; index < this.end; index++) {
      if (knot < count - 2 && index >= knots[knot + 1]) terms[knot++] = 0;
      const share = clamp((index + 0.5 - knots[knot]) / (knots[knot + 1] - knots[knot]), 0, 1);
      terms[knot] = -slopes[index] * (1 - share);
      terms[knot + 1] = -slopes[index] * share;
      for (let trait = 0; trait < traits.length; trait++)
        terms[count + trait] = (nudged[trait][index] - curve[index]) / nudge;
      equations.add(terms, ink[index] - curve[index]);
    }
    // The width of a module changes smoothly from each character to the next.
    const weight = STIFFNESS * Math.max(MIN_MISFIT, this.misfit) * this.variance;
    for (let middle = 1; middle < count - 2; middle++) {
      const [a, b, c] = [this.modulesAt(middle - 1), this.modulesAt(middle), this.modulesAt(middle + 1)];
      const shares = [(b + c) / (a + 2 * b + c), -1, (a + b) / (a + 2 * b + c)];
      const scale = (1.5 * 3) / (1 / a + 1 / b + 1 / c) / Math.sqrt(b / 7);
      let bend = 0;
      terms.fill(0);
      for (let side = 0; side < 3; side++) {
        const index = middle - 1 + side;
        const term = (scale * shares[side]) / this.modulesAt(index);
        terms[index] -= term;
        terms[index + 1] += term;
        bend += scale * shares[side] * this.moduleAt(index);
      }
      equations.add(terms, -bend, weight);
    }
    const changes = equations.solve(0.004);
    for (let knot = 0; knot < count; knot++) knots[knot] += clamp(changes[knot], -1.2, 1.2);
    for (const [index, trait] of traits.entries()) shape[trait] += clamp(changes[count + index], -0.35, 0.35);
    shape.gain = clamp(shape.gain, -0.8, 0.8);
    shape.wide = clamp(shape.wide, 1.75, 3.8);
    shape.gap = clamp(shape.gap, 0.5, 5.3);
  }

  /** Blur is the same in both directions, so taps go in pairs; a lopsided fit would only hide a shift. */
  private fitKernel(): void {
    const { ink, kernel } = this;
    const sharp = this.draw(this.scratch[0], copyOf(NO_BLUR));
    const equations = new LeastSquares(RADIUS + 2);
    const terms = zeroDoubles(RADIUS + 2);
    terms[RADIUS + 1] = 1;
    for (let index = PAD; index < this.end; index++) {
      let predicted = 0;
      for (let offset = 0; offset <= RADIUS; offset++) {
        terms[offset] = offset === 0 ? sharp[index] : sharp[index - offset] + sharp[index + offset];
        predicted += terms[offset] * kernel[RADIUS + offset];
      }
      equations.add(terms, ink[index] - predicted);
    }
    const changes = equations.solve(0.002 * (this.end - PAD));
    const taps = kernel.slice();
    this.setKernel((offset) => Math.max(-0.04, taps[RADIUS + offset] + changes[offset]));
  }

  private setKernel(tapAt: (offset: number) => number): void {
    let total = 0;
    for (let tap = 0; tap < TAPS; tap++) total += this.kernel[tap] = tapAt(Math.abs(tap - RADIUS));
    for (let tap = 0; tap < TAPS; tap++) this.kernel[tap] /= Math.max(0.2, total);
  }

  private chooseCharacters(): number {
    const { values, knots, ink, curve, slopes, language } = this;
    const [target, own, trial] = this.scratch;
    let changes = 0;
    this.usePen(this.kernel, this.shape);
    for (let index = 0; index < values.length; index++) {
      const low = clamp(Math.floor(knots[index]) - RADIUS - 3, 0, curve.length);
      const high = clamp(Math.ceil(knots[index + 1]) + RADIUS + 3, low, curve.length);
      const [from, to] = [Math.max(PAD, low + RADIUS), Math.min(this.end, high - RADIUS)];
      const growth = this.growthAt(index);
      const [start, width] = [knots[index], knots[index + 1] - knots[index]];
      const [rise, isLast] = [this.riseAt(index), index === values.length - 1];
      const drawn = (into: Float32Array, value: number): Float32Array => {
        kernels.drawAlone(
          into.byteOffset,
          low,
          high,
          this.patterns + PATTERN_BYTES * value,
          start,
          width,
          growth,
          rise,
          isLast,
        );
        return into;
      };
      const errorOf = (tried: Float32Array): number =>
        kernels.mismatch(target.byteOffset, tried.byteOffset, slopes.byteOffset, from, to);
      drawn(own, values[index]);
      for (let sample = from; sample < to; sample++) target[sample] = ink[sample] - curve[sample] + own[sample];

      const slot = slotAt(language, index, values.length);
      let [best, bestError, rivalError] = [values[index], errorOf(own), Infinity];
      for (const value of slot.rivals) {
        if (value === values[index]) continue;
        const error = errorOf(drawn(trial, value));
        const isBetter = error < bestError && slot.values.includes(value);
        rivalError = Math.min(rivalError, isBetter ? bestError : error);
        if (isBetter) [best, bestError] = [value, error];
      }
      const variation = this.variance * Math.max(1, to - from);
      this.misfits[index] = bestError / variation;
      // A character that fits better than the rest was lucky, and one that fits worse is damaged.
      const noise = Math.max(MIN_MISFIT, 0.75 * this.misfit, this.misfits[index]) * this.variance;
      this.margins[index] = (rivalError - bestError) / (noise * 10 * SAMPLES_PER_MODULE);
      if (best === values[index]) continue;
      changes++;
      values[index] = best;
      drawn(trial, best);
      for (let sample = low; sample < high; sample++) curve[sample] += trial[sample] - own[sample];
    }
    if (changes > 0) this.redraw();
    return changes;
  }
}

/** Room for the most elements that a character has, and a 0 after them. */
const PATTERN_BYTES = 4 * 12;
const patternTables = new Map<Language, Float32Array>();

function patternTableOf(language: Language): Float32Array {
  let table = patternTables.get(language);
  if (!table) {
    patternTables.set(language, (table = new Float32Array((PATTERN_BYTES / 4) * language.patterns.length)));
    for (const [value, pattern] of language.patterns.entries()) table.set(pattern, (PATTERN_BYTES / 4) * value);
  }
  return table;
}

const NO_BLUR = Float32Array.from({ length: TAPS }, (_, tap) => Number(tap === RADIUS));
