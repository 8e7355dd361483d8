import { CHARACTER_MODULES, START_A, START_C } from './patterns.js';
import type { Profile } from '../linear/profile.js';
import { CELL_SAMPLES, normalise, PARTS, PARTS_OF, type Templates } from './templates.js';

const partFits = new Float64Array(PARTS);

/** Samples characters from a profile, and correlates them with templates. A fit of 1 is perfect. */
export class CellMatcher {
  private readonly cell = new Float32Array(CELL_SAMPLES);
  /** The character that the last `bestStart` or `bestData` chose, and how well the next best fitted. */
  value = 0;
  runnerUpFit = -1.5;

  /** @param inkSign -1 where bars are darker than spaces, and 1 where they are lighter. */
  constructor(
    readonly profile: Profile,
    readonly inkSign: number,
  ) {}

  /** @param growth how much wider the next character is than this one, as a share: modules widen within a cell too. */
  sample(start: number, end: number, growth: number): this {
    const { cell, profile, inkSign } = this;
    const half = (end - start) / (2 * CHARACTER_MODULES);
    const widening = (half * growth) / (2 * CHARACTER_MODULES);
    let width = half - widening * (CELL_SAMPLES - 1) * 0.5;
    let position = start - 2 * width - widening;
    let previousSum = profile.sumTo(position);
    for (let sample = 0; sample < CELL_SAMPLES; sample++, width += widening) {
      const sum = profile.sumTo((position += width));
      cell[sample] = (inkSign * (sum - previousSum)) / width;
      previousSum = sum;
    }
    normalise(cell);
    return this;
  }

  fit({ cells }: Templates, value: number): number {
    return dot(this.cell, cells, value * CELL_SAMPLES);
  }

  bestStart(templates: Templates): number {
    let bestFit = -1;
    this.runnerUpFit = -1;
    for (let value = START_A; value <= START_C; value++) {
      const fit = this.fit(templates, value);
      this.runnerUpFit = Math.max(this.runnerUpFit, Math.min(fit, bestFit));
      if (fit <= bestFit) continue;
      bestFit = fit;
      this.value = value;
    }
    return bestFit;
  }

  /** The best fit among all characters but the starts and the stop. */
  bestData({ parts, scales }: Templates): number {
    for (let part = 1; part < PARTS; part++) partFits[part] = dot(this.cell, parts, part * CELL_SAMPLES);
    const shared = partFits[PARTS - 1];
    let bestFit = -1;
    let runnerUpFit = -1;
    for (let value = 0, term = 0; value < START_A; value++, term += 5) {
      const bars =
        partFits[PARTS_OF[term]] +
        partFits[PARTS_OF[term + 1]] +
        partFits[PARTS_OF[term + 2]] +
        partFits[PARTS_OF[term + 3]];
      const fit = (shared + bars + partFits[PARTS_OF[term + 4]]) * scales[value];
      if (fit <= runnerUpFit) continue;
      runnerUpFit = Math.min(fit, bestFit);
      if (fit <= bestFit) continue;
      bestFit = fit;
      this.value = value;
    }
    this.runnerUpFit = runnerUpFit;
    return bestFit;
  }
}

function dot(cell: Float32Array, table: Float32Array, offset: number): number {
  let even = 0;
  let odd = 0;
  for (let sample = 0; sample < CELL_SAMPLES; sample += 2) {
    even += cell[sample] * table[offset + sample];
    odd += cell[sample + 1] * table[offset + sample + 1];
  }
  return even + odd;
}
