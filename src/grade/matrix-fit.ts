// Lays a grid over a Data Matrix as exactly as the image allows, and works out what each module should be.
import { decodeModules } from '../../symbologies/datamatrix/decode.js';
import { placementOf } from '../../symbologies/datamatrix/placement.js';
import { fixedModule, SIZES, type SymbolSize } from '../../symbologies/datamatrix/sizes.js';
import { distance, type Corners, type Point } from '../../symbologies/image/geometry.js';
import type { Level } from '../../symbologies/image/level.js';
import { correlation, quantile } from '../../symbologies/image/statistics.js';
import { Surface } from './surface.js';

/** Modules along a side of the patches in which the grid's own shift is measured. */
const PATCH = 4;
const MOST_SHIFT = 0.9;
const SIZES_TRIED = 3;
const SAMPLES_PER_MODULE = 12;
/**
 * Places round a module's centre, thinning out towards its edges, and different for each module. On a fixed lattice
 * the best match would lie off centre wherever the ink has spread. The steps are those of the R2 sequence.
 */
const SCATTER = Array.from({ length: 1200 }, (_, index) =>
  [0.754878, 0.56984].map((step) => {
    const even = 2 * ((0.5 + (index >> 1) * step) % 1) - 1;
    return (index % 2 ? 0.6 : -0.6) * Math.sign(even) * (1 - Math.sqrt(1 - Math.abs(even)));
  }),
);
/** Enough to place the corners of even the largest symbol. */
const MOST_MODULES_FITTED = 900;

/** For each module, row by row: 1 for dark, -1 for light and 0 for unknown. */
type Pattern = Int8Array;

export interface MatrixFit {
  readonly size: SymbolSize;
  readonly surface: Surface;
  readonly meant: Pattern;
  /** How far each module lies from its place in the grid, in modules. */
  readonly shifts: readonly Point[];
}

/** `undefined` when the modules do not give `text` by a plain threshold, which is how the standard decodes. */
export function fitMatrix(level: Level, corners: Corners, text: string): MatrixFit | undefined {
  const candidates = SIZES.map((size) => {
    const surface = new Surface(level, corners, size.columns, size.rows);
    const fixed = fixedPattern(size);
    const known = [...fixed.keys()].filter((module) => fixed[module] !== 0);
    const seen = Float32Array.from(known, (module) => -surface.reflectance(...centreOf(module, size)));
    return {
      size,
      surface,
      fixed,
      likeness: correlation(
        seen,
        Float32Array.from(known, (module) => fixed[module]),
      ),
    };
  });
  for (const { size, surface, fixed } of candidates.sort((a, b) => b.likeness - a.likeness).slice(0, SIZES_TRIED)) {
    // Ink that has spread or shrunk moves the outline, which is what the reader's corners follow.
    for (const start of [surface, inset(surface, 0.25), inset(surface, -0.25), refined(surface, fixed)]) {
      const meant = decodedPattern(start, size, text);
      if (!meant) continue;
      const fitted = refined(start, meant);
      return { size, surface: fitted, meant, shifts: shiftsOf(fitted, meant) };
    }
  }
  return undefined;
}

export const centreOf = (module: number, { columns }: { columns: number }): [column: number, row: number] => [
  (module % columns) + 0.5,
  Math.floor(module / columns) + 0.5,
];

function inset(surface: Surface, by: number): Surface {
  const { level, columns, rows } = surface;
  const [right, bottom] = [columns - by, rows - by];
  const at = (column: number, row: number): Point => surface.pointAt(column, row);
  return new Surface(level, [at(by, by), at(right, by), at(right, bottom), at(by, bottom)], columns, rows);
}

function fixedPattern(size: SymbolSize): Pattern {
  return Int8Array.from({ length: size.rows * size.columns }, (_, module) => {
    const colour = fixedModule(size, Math.floor(module / size.columns), module % size.columns);
    return colour < 0 ? 0 : 2 * colour - 1;
  });
}

function decodedPattern(surface: Surface, size: SymbolSize, text: string): Pattern | undefined {
  const pattern = fixedPattern(size);
  const seen = Array.from(pattern, (_, module) => surface.through(0.3, ...centreOf(module, size)));
  const threshold = (quantile(seen, 0.05) + quantile(seen, 0.95)) / 2;
  const darkness = seen.map((value) => threshold - value);
  const decoded = decodeModules(size, darkness, true);
  if (decoded?.text !== text) return undefined;
  placementOf(size).forEach(
    (module, bit) => (pattern[module] = decoded.codewords[bit >> 3] & (128 >> (bit & 7)) ? 1 : -1),
  );
  return pattern;
}

/** How well the modules match the pattern, from -1 to 1, when they are all moved by `shift`. */
function likenessOf(
  surface: Surface,
  pattern: Pattern,
  modules: readonly number[],
  shift: Point = { x: 0, y: 0 },
): number {
  const seen = new Float32Array(modules.length * SAMPLES_PER_MODULE);
  const meant = new Float32Array(seen.length);
  let index = 0;
  for (const module of modules) {
    const [column, row] = centreOf(module, surface);
    for (let sample = 0; sample < SAMPLES_PER_MODULE; sample++) {
      const [across, down] = SCATTER[index % SCATTER.length];
      seen[index] = -surface.reflectance(column + shift.x + across, row + shift.y + down);
      meant[index++] = pattern[module];
    }
  }
  return correlation(seen, meant);
}

/** Moves each corner in turn, by ever smaller steps, while the match improves. */
function refined(start: Surface, pattern: Pattern): Surface {
  const known = [...pattern.keys()].filter((module) => pattern[module] !== 0);
  const stride = Math.ceil(known.length / MOST_MODULES_FITTED) | 1;
  const modules = known.filter((_, index) => index % stride === 0);
  const module = distance(start.corners[0], start.corners[1]) / start.columns;
  let [best, bestLikeness] = [start, likenessOf(start, pattern, modules)];
  for (const step of [0.3, 0.3, 0.15, 0.15, 0.07, 0.07, 0.03]) {
    for (let move = 0; move < 16; move++) {
      const [corner, dx, dy] = [move >> 2, [1, -1, 0, 0][move & 3], [0, 0, 1, -1][move & 3]];
      const { x, y } = best.corners[corner];
      const corners = best.corners.with(corner, { x: x + dx * step * module, y: y + dy * step * module });
      const moved = new Surface(best.level, corners as unknown as Corners, best.columns, best.rows);
      const likeness = likenessOf(moved, pattern, modules);
      if (likeness > bestLikeness + 1e-5) [best, bestLikeness] = [moved, likeness];
    }
  }
  return best;
}

function shiftsOf(surface: Surface, pattern: Pattern): Point[] {
  const patches = new Map<string, number[]>();
  const patchOf = (place: number, length: number): number => Math.floor((place * Math.round(length / PATCH)) / length);
  for (let module = 0; module < pattern.length; module++) {
    const [column, row] = centreOf(module, surface);
    const key = `${patchOf(column, surface.columns)} ${patchOf(row, surface.rows)}`;
    patches.set(key, [...(patches.get(key) ?? []), module]);
  }
  const shifts: Point[] = [];
  for (const modules of patches.values()) {
    const shift = patchShift(surface, pattern, modules);
    for (const module of modules) shifts[module] = shift;
  }
  return shifts;
}

function patchShift(surface: Surface, pattern: Pattern, modules: readonly number[]): Point {
  let best = { x: 0, y: 0 };
  // The small charge on distance settles ties, as along a stripe, for the place that the grid expects.
  const scoreOf = (shift: Point): number =>
    likenessOf(surface, pattern, modules, shift) - 0.05 * Math.hypot(shift.x, shift.y);
  let bestScore = scoreOf(best);
  for (const axis of ['x', 'y', 'x'] as const) {
    for (let distance = -MOST_SHIFT; distance <= MOST_SHIFT; distance += 0.05) {
      const shift = { ...best, [axis]: distance };
      const score = scoreOf(shift);
      if (score > bestScore) [best, bestScore] = [shift, score];
    }
  }
  // A patch that matches nowhere is damaged, not displaced.
  return likenessOf(surface, pattern, modules, best) > 0.75 ? best : { x: 0, y: 0 };
}
