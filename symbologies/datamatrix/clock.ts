// Counts the modules of a symbol from its two clock tracks.
import { distance, Perspective, type Corners } from '../image/geometry.js';
import type { Level, Pyramid } from '../image/pyramid.js';
import { bendAt, Grid } from '../matrix/grid.js';
import { SIZES, type SymbolSize } from './sizes.js';

const MIN_MODULE_PIXELS = 0.9;
/** How much longer than wide perspective may make a module. */
const MAX_STRETCH = 2.1;
const UNMISTAKABLE = 0.95;

/** Every size, and each rectangle on its side too, the smallest first. */
const SHAPES = SIZES.flatMap((size) =>
  (size.rows === size.columns ? [true] : [true, false]).map((isUpright) => ({ size, isUpright })),
).sort((a, b) => a.size.dataWords - b.size.dataWords);

interface Rhythm {
  /** How strongly the track alternates, as a share of the symbol's contrast. */
  readonly strength: number;
  /** The bends under which it does. */
  readonly shift: number;
  readonly squeeze: number;
}

export interface SizeGuess {
  readonly grid: Grid<SymbolSize>;
  readonly strength: number;
}

/** Grids for the sizes that the outline could have, the one whose clock tracks alternate best first. */
export function guessSizes(pyramid: Pyramid, corners: Corners, inkSign: number, most: number): SizeGuess[] {
  const perspective = new Perspective(corners);
  const width = (distance(corners[0], corners[1]) + distance(corners[3], corners[2])) / 2;
  const height = (distance(corners[0], corners[3]) + distance(corners[1], corners[2])) / 2;
  const guesses: { size: SymbolSize; isUpright: boolean; top: Rhythm; right: Rhythm; strength: number }[] = [];
  for (const { size, isUpright } of SHAPES) {
    const rows = isUpright ? size.rows : size.columns;
    const columns = isUpright ? size.columns : size.rows;
    const narrow = Math.min(width / columns, height / rows);
    const stretch = Math.max(width / columns, height / rows) / narrow;
    if (narrow < MIN_MODULE_PIXELS || stretch > (rows === columns ? MAX_STRETCH : 1.5)) continue;
    const level = pyramid.levelFor(narrow / 2.6);
    // Both tracks are read from the L outwards, so both begin with ink.
    sampleTrack(level, inkSign, perspective, columns, 0, 0.5 / rows, 1, 0);
    const top = rhythmOf(columns);
    sampleTrack(level, inkSign, perspective, rows, 1 - 0.5 / columns, 1, 0, -1);
    const right = rhythmOf(rows);
    const strength = (top.strength + right.strength + Math.min(top.strength, right.strength)) / 3;
    guesses.push({ size, isUpright, top, right, strength });
    if (strength > UNMISTAKABLE) break;
  }
  return guesses
    .sort((a, b) => b.strength - a.strength)
    .slice(0, most)
    .map(({ size, isUpright, top, right, strength }) => {
      const bends = [top.shift, top.squeeze, 0, -right.shift, right.squeeze, 0];
      return { grid: Grid.over(pyramid, corners, inkSign, size, isUpright, bends), strength };
    });
}

const PER_MODULE = 3;
const track = new Float32Array(PER_MODULE * 144);

function sampleTrack(
  level: Level,
  inkSign: number,
  perspective: Perspective,
  count: number,
  u: number,
  v: number,
  runU: number,
  runV: number,
): void {
  const samples = PER_MODULE * count;
  for (let index = 0; index < samples; index++) {
    const along = (index + 0.5) / samples;
    const { x, y } = perspective.at(u + runU * along, v + runV * along);
    track[index] = inkSign * level.sample(x, y);
  }
}

function rhythmOf(count: number): Rhythm {
  const samples = PER_MODULE * count;
  let sum = 0;
  let squares = 0;
  for (let index = 0; index < samples; index++) {
    sum += track[index];
    squares += track[index] ** 2;
  }
  const spread = Math.sqrt(Math.max(0, squares / samples - (sum / samples) ** 2)) + 2;
  const best = { strength: alternation(count, 0, 0) / spread, shift: 0, squeeze: 0 };
  const reach = best.strength > UNMISTAKABLE || count > 64 ? 0 : Math.min(2, Math.round(count / 8) / 2);
  for (let shift = -reach; shift <= reach; shift += 0.5) {
    for (let squeeze = 0; squeeze <= reach / 2; squeeze += 0.5) {
      // Every bend that is tried is another chance of a false rhythm, so a bend must pay for itself.
      const strength =
        alternation(count, shift, squeeze) / spread - 0.12 * (Math.abs(shift) + squeeze) * Math.min(1, 16 / count);
      if (strength <= best.strength) continue;
      best.strength = strength;
      best.shift = shift;
      best.squeeze = squeeze;
    }
  }
  return best;
}

function alternation(count: number, shift: number, squeeze: number): number {
  let sum = 0;
  for (let module = 0, sign = 1; module < count; module++, sign = -sign) {
    const place = (module + 0.5 + bendAt((2 * module + 1) / count - 1, shift, squeeze)) * PER_MODULE;
    // The two ends count half, so that a slope of light cancels.
    const weight = module === 0 || module === count - 1 ? 0.5 : 1;
    sum += sign * weight * track[Math.max(0, Math.min(PER_MODULE * count - 1, place | 0))];
  }
  return sum / (count - 1);
}
