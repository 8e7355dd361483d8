// Matches one character at a time, by correlation. It knows nothing of the neighbours, so it is only a first guess.
import { addressOf, exchange, kernels } from '../kernels/workspace.js';
import { GAP, modulesOf, WIDE, widthOf, type Language, type Proportions, type Slot } from './language.js';
import type { Span } from './spans.js';

/** In modules: the sigma of the blur, the length of a motion blur, and how much wider than nominal every bar is. */
export interface Look extends Proportions {
  readonly sigma: number;
  readonly smear: number;
  readonly gain: number;
}

/** The characters of a slot that have one width, as they appear with a margin on each side. */
export interface Templates {
  readonly values: readonly number[];
  readonly modules: number;
  /** In modules. */
  readonly before: number;
  readonly after: number;
  readonly samples: number;
  /** Sample by sample, and within that by character. */
  readonly cells: Float32Array;
}

/** By slot, in the order of the language's `slots`. */
export type Typeface = readonly (readonly Templates[])[];

const SAMPLES_PER_MODULE = 1.7;
const QUIET_MARGIN = 2.5;

export const hasElement = ({ patterns }: Language, element: typeof WIDE | typeof GAP): boolean =>
  patterns[0].includes(element);

const typefaces = new Map<Language, Map<string, Typeface>>();

export function typefaceOf(language: Language, look: Look): Typeface {
  const known = typefaces.get(language) ?? new Map<string, Typeface>();
  typefaces.set(language, known);
  const key = `${look.sigma} ${look.smear} ${look.gain} ${look.wide} ${look.gap}`;
  let typeface = known.get(key);
  if (!typeface) {
    const { slots } = language;
    const built: Templates[][] = [];
    for (const [index, slot] of slots.entries()) {
      const isInner = index > 0 && index < slots.length - 1;
      built.push(isInner && slot === slots[index - 1] ? built[index - 1] : templatesOf(language, slot, index, look));
    }
    known.set(key, (typeface = built));
  }
  return typeface;
}

function templatesOf({ patterns, slots }: Language, slot: Slot, index: number, look: Look): Templates[] {
  const [isFirst, isLast] = [index === 0, index === slots.length - 1];
  const [before, after] = [isFirst ? QUIET_MARGIN : 1, isLast ? QUIET_MARGIN : 1];
  // The logistic curve is within 1% of the Gaussian's integral, and its own integral gives the smeared edge.
  const steepness = 1.7 / look.sigma;
  const width = Math.max(look.smear, 1 / SAMPLES_PER_MODULE);
  const ramp = (x: number): number => Math.log1p(Math.exp(steepness * x)) / steepness;
  const stepUp = (x: number): number =>
    Math.abs(x) > 4 ? Number(x > 0) : (ramp(x + width / 2) - ramp(x - width / 2)) / width;
  const widthClass = (value: number): number => Math.round(100 * modulesOf(patterns[value], look));

  return [...new Set(slot.values.map(widthClass))].map((hundredths) => {
    const values = slot.values.filter((value) => widthClass(value) === hundredths);
    const modules = hundredths / 100;
    const samples = 2 * Math.round((SAMPLES_PER_MODULE * (before + modules + after)) / 2);
    const cells = new Float32Array(values.length * samples);
    for (const [place, value] of values.entries()) {
      const cell = new Float32Array(samples);
      const addEdge = (at: number, rise: number): void => {
        for (let sample = 0; sample < samples; sample++)
          cell[sample] += rise * stepUp(((sample + 0.5) * (before + modules + after)) / samples - before - at);
      };
      let [at, rise] = [0, slot.startsDark ? 1 : -1];
      // Beyond their first module the neighbours are unknown, and count as half dark.
      if (!isFirst) addEdge(-1, -rise / 2);
      for (const element of patterns[value]) {
        addEdge(at - (rise * look.gain) / 2, rise);
        [at, rise] = [at + widthOf(element, look), -rise];
      }
      if (!isLast || rise < 0) addEdge(at - (rise * look.gain) / 2, rise);
      if (!isLast) addEdge(at + 1, -rise / 2);
      normalise(cell, samples);
      for (let sample = 0; sample < samples; sample++) cells[sample * values.length + place] = cell[sample];
    }
    return { values, modules, before, after, samples, cells };
  });
}

/** Takes out the mean, and scales to length 1. */
function normalise(cell: Float32Array, samples: number): void {
  let sum = 0;
  let squares = 0;
  for (let sample = 0; sample < samples; sample++) {
    sum += cell[sample];
    squares += cell[sample] * cell[sample];
  }
  const mean = sum / samples;
  const scale = 1 / Math.sqrt(Math.max(1e-2, squares - sum * mean));
  for (let sample = 0; sample < samples; sample++) cell[sample] = (cell[sample] - mean) * scale;
}

/** What the last `matchCell` found. A fit of 1 is perfect. */
export const match = { value: 0, fit: 0 };

/** @param growth how much wider the next character is than this one, as a share: modules widen within a cell too. */
export function matchCell(span: Span, templates: Templates, start: number, end: number, growth: number): number {
  const { profile, inkSign } = span;
  const { values, modules, before, after, samples, cells } = templates;
  const step = (before + modules + after) / modules / samples;
  // prettier-ignore
  match.fit = kernels.matchCell(profile.sums.byteOffset, profile.length, inkSign, start, end, growth, -before / modules, step, addressOf(cells), samples, values.length);
  match.value = values[exchange[0]];
  return match.fit;
}
