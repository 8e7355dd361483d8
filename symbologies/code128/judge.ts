// Decides whether a tracked symbol was read beyond doubt. The mod 103 check alone passes one wrong guess in 103, so it
// only ever confirms a reading: it never chooses between readings.
import { quantile } from '../image/statistics.js';
import { kernels, takeFloats } from '../kernels/workspace.js';
import { CHARACTER_MODULES, checkHolds, FINAL_BAR_MODULES } from './patterns.js';
import type { Track } from './track.js';

const MIN_FIT = 0.75;
/** A few characters can fit by chance where many cannot, so a short symbol must fit better. */
const minMedianFit = (characters: number): number => Math.max(0.92, 0.99 - 0.008 * characters);

// A character's margin is how much worse its runner-up fits, in units of its own misfit.
const MIN_MARGIN = 1.1;
const CLEAR_MARGIN = 1.7;
const SURE_MARGIN = 3;
/** Even a perfect image is trusted no more than one with this misfit. */
const MIN_MISFIT = 0.006;

/** Wider than any space inside a symbol, so that a part of one cannot pass for the whole. */
const PROVING_QUIET_MODULES = 6;
const CROWDED_QUIET_MODULES = 2.5;

export interface Judgement {
  /** `misprinted`: every character is sure and the check still fails, so trying again could only do harm. */
  readonly outcome: 'read' | 'doubtful' | 'misprinted';
  readonly hasTrueEnds: boolean;
  readonly medianFit: number;
  readonly margins: readonly number[];
}

/** Settles the track's boundaries, look and values, now that the whole symbol is in view, and judges the result. */
export function judge(track: Track): Judgement {
  let judgement = assess(track);
  for (
    let round = 0;
    round < 3 && judgement.medianFit > 0.88 && Math.min(...judgement.margins) < SURE_MARGIN;
    round++
  ) {
    const { boundaries, values } = track;
    track.look = kernels.bestLook(boundaries.byteOffset, values.byteOffset, values.length, track.look);
    kernels.settleBoundaries(boundaries.byteOffset, values.byteOffset, values.length, track.look);
    judgement = assess(track);
  }
  return judgement;
}

function assess(track: Track): Judgement {
  const { fits, runnerUpFits } = classify(track);
  const medianFit = quantile(fits, 0.5);
  // A character that fits better than the rest was lucky, and one that fits worse is damaged.
  const margins = fits.map((fit, index) => (fit - runnerUpFits[index]) / Math.max(MIN_MISFIT, 1 - medianFit, 1 - fit));
  const least = Math.min(...margins);
  const hasTrueEnds = areEndsTrue(track, fits, margins);
  const isClear =
    medianFit >= minMedianFit(fits.length) &&
    Math.min(...fits) >= MIN_FIT &&
    least >= MIN_MARGIN &&
    // The check catches any one wrong character, so one may be unclear; two could cancel.
    margins.filter((margin) => margin < CLEAR_MARGIN).length <= 1 &&
    hasTrueEnds;
  if (isClear && checkHolds([...track.values].slice(0, -1)))
    return { outcome: 'read', hasTrueEnds, medianFit, margins };
  return { outcome: isClear && least >= SURE_MARGIN ? 'misprinted' : 'doubtful', hasTrueEnds, medianFit, margins };
}

function classify({ boundaries, values, look }: Track): { fits: number[]; runnerUpFits: Float32Array } {
  const [fits, runnerUpFits] = [takeFloats(values.length), takeFloats(values.length)];
  kernels.classify(
    boundaries.byteOffset,
    values.byteOffset,
    values.length,
    look,
    fits.byteOffset,
    runnerUpFits.byteOffset,
  );
  return { fits: [...fits], runnerUpFits };
}

/** Each end needs a quiet zone that proves it is an end, or a narrow one and a character beyond any doubt. */
function areEndsTrue(track: Track, fits: readonly number[], margins: readonly number[]): boolean {
  const { boundaries } = track;
  const last = fits.length - 1;
  const firstModule = (boundaries[1] - boundaries[0]) / CHARACTER_MODULES;
  const lastModule = (boundaries[last + 1] - boundaries[last]) / CHARACTER_MODULES;
  const isTrueEnd = (index: number, edge: number, outwards: number): boolean => {
    const { quiet, inView } = quietModules(track, edge, outwards);
    if (Math.min(quiet, inView) >= PROVING_QUIET_MODULES) return margins[index] >= CLEAR_MARGIN;
    return quiet >= CROWDED_QUIET_MODULES && margins[index] >= SURE_MARGIN && fits[index] >= 0.95;
  };
  return (
    isTrueEnd(0, boundaries[0], -firstModule) &&
    isTrueEnd(last, boundaries[last + 1] + FINAL_BAR_MODULES * lastModule, lastModule)
  );
}

/** How far beyond an edge there is no bar, and how far the profile reaches, in modules. */
function quietModules({ profile, inkSign }: Track, edge: number, outwards: number): { quiet: number; inView: number } {
  const inkAt = (modules: number): number =>
    inkSign * profile.mean(edge + (modules - 0.5) * outwards, edge + (modules + 0.5) * outwards);
  const inside = Array.from({ length: 2 * CHARACTER_MODULES }, (_, half) => inkAt(-0.5 - half / 2));
  const [bar, space] = [Math.max(...inside), Math.min(...inside)];
  const inView = ((outwards < 0 ? 0 : profile.length - 1) - edge) / outwards;
  // Measured from the lightest so far, since blur makes even a bar of one module no more than a bump.
  let lightest = space + 0.25 * (bar - space);
  let quiet = 1.5;
  for (; quiet < PROVING_QUIET_MODULES; quiet += 0.5) {
    const ink = inkAt(quiet);
    if (ink - lightest > 0.22 * (bar - space)) break;
    lightest = Math.min(lightest, ink);
  }
  return { quiet, inView };
}
