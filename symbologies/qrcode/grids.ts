// From three finders to the grids that they may span: the version, the perspective and the bends.
import { distance, type Point } from '../image/geometry.js';
import { LeastSquares } from '../image/least-squares.js';
import type { Pyramid } from '../image/pyramid.js';
import { clamp, correlation } from '../image/statistics.js';
import { takeDoubles, takeFloats } from '../kernels/workspace.js';
import { moduleContrast } from '../matrix/align.js';
import { BENDS, Grid, NO_BENDS } from '../matrix/grid.js';
import type { Triple } from './triples.js';
import { isAtFinder, versionOf, type Version } from './versions.js';

/** A place in the symbol, in modules, and where it was seen. `doubt` is the likely error, in modules. */
interface Landmark {
  readonly column: number;
  readonly row: number;
  readonly point: Point;
  readonly doubt: number;
}

export interface Sketch {
  readonly grid: Grid<Version>;
  readonly landmarks: readonly Landmark[];
  /** In modules: how large a bend is likely. */
  readonly bend: number;
  /** How well the timing patterns agree with it, less how far it is from the size that the finders give. */
  readonly merit: number;
}

const [FLAT, CURVED] = [0.004, 0.05];
const CLEAR_TIMING = 0.85;
const PARAMETERS = [...Array<number>(8 + BENDS).keys()];
const SINGLE_MOVES = PARAMETERS.map((moved) => PARAMETERS.map((parameter) => Number(parameter === moved)));

/** The likeliest first. */
export function sketchesOf(pyramid: Pyramid, triple: Triple): Sketch[] {
  const [least, most] = [triple.across, triple.down].map((modules) => (modules - 10) / 4).sort((a, b) => a - b);
  // On a cylinder the finders are narrowed, so that side seems longer.
  const likeliest = Math.min((least + most) / 2, least * 1.05 + 0.2);
  const numbers = [0, 1, -1, 2, -2, 3, -3]
    .map((step) => Math.round(likeliest) + step)
    .filter((number) => number >= 1 && number <= 40 && Math.abs(number - likeliest) < 1.15 + 0.12 * likeliest);
  const sketches: Sketch[] = [];
  for (const bend of [FLAT, CURVED]) {
    for (const number of numbers) {
      const version = versionOf(number);
      const landmarks = landmarksOf(triple, version.rows);
      const grid = fitted(parallelogram(pyramid, triple, version), landmarks, bend * version.rows);
      const timing = timingFit(grid);
      const surprise = Math.abs(number - likeliest) / (1 + 0.15 * likeliest);
      const merit = timing - 0.45 * surprise - (bend === CURVED ? 0.05 : 0);
      sketches.push({ grid, landmarks, bend: bend * version.rows, merit });
      if (timing > CLEAR_TIMING && number > 1) return sketches.slice(-1);
    }
  }
  return sketches.sort((a, b) => b.merit - a.merit);
}

function parallelogram(pyramid: Pyramid, { corner, right, below }: Triple, version: Version): Grid<Version> {
  const [origin, apart] = [corner.centre, version.rows - 7];
  const at = (u: number, v: number): Point => ({
    x: origin.x + u * (right.centre.x - origin.x) + v * (below.centre.x - origin.x),
    y: origin.y + u * (right.centre.y - origin.y) + v * (below.centre.y - origin.y),
  });
  const [low, high] = [-3.5 / apart, 1 + 3.5 / apart];
  const corners = [at(low, low), at(high, low), at(high, high), at(low, high)] as const;
  return Grid.over(pyramid, corners, corner.inkSign, version, true, NO_BENDS);
}

function landmarksOf({ corner, right, below }: Triple, side: number): Landmark[] {
  return [corner, right, below].flatMap(({ centre, u, v }, index) =>
    [0, 1, -1, 0, 0].map((along, place) => {
      const [across, down] = [3 * along, place < 3 ? 0 : place === 3 ? 3 : -3];
      return {
        column: (index === 1 ? side - 3.5 : 3.5) + across,
        row: (index === 2 ? side - 3.5 : 3.5) + down,
        point: { x: centre.x + across * u.x + down * v.x, y: centre.y + across * u.y + down * v.y },
        doubt: place === 0 ? 0.08 : 0.16,
      };
    }),
  );
}

/** The grid that passes nearest to the landmarks (Gauss-Newton). */
function fitted(start: Grid<Version>, landmarks: readonly Landmark[], bend: number): Grid<Version> {
  const count = SINGLE_MOVES.length;
  const module = distance(start.corners[0], start.corners[2]) / start.rows / Math.SQRT2;
  const [xs, ys] = [takeDoubles(count), takeDoubles(count)];
  const nudge = 0.1;
  let grid = start;
  for (let round = 0; round < 3; round++) {
    const nudged = SINGLE_MOVES.map((move) => grid.moved(move, nudge));
    const equations = new LeastSquares(count);
    for (const { column, row, point, doubt } of landmarks) {
      const here = grid.pointAt(column, row);
      for (let move = 0; move < count; move++) {
        const there = nudged[move].pointAt(column, row);
        xs[move] = (there.x - here.x) / nudge;
        ys[move] = (there.y - here.y) / nudge;
      }
      equations.add(xs, point.x - here.x, 1 / (doubt * module) ** 2);
      equations.add(ys, point.y - here.y, 1 / (doubt * module) ** 2);
    }
    for (const [index, value] of grid.bends.entries()) {
      xs.fill(0)[count - BENDS + index] = 1;
      equations.add(xs, -value, 1 / bend ** 2);
    }
    const changes = Array.from(equations.solve(0.02), (change) => clamp(change, -grid.rows / 5, grid.rows / 5));
    grid = grid.moved(changes);
    if (changes.every((change) => Math.abs(change) < 0.7)) break;
  }
  return grid;
}

/** From -1 to 1. Each module is set against its two neighbours, which takes out the light. */
function timingFit(grid: Grid<Version>): number {
  let sum = 0;
  let total = 1e-6;
  for (const isDown of [false, true]) {
    const inkAt = (place: number): number => (isDown ? grid.inkAt(6.5, place + 0.5) : grid.inkAt(place + 0.5, 6.5));
    for (let place = 7, before = inkAt(6), here = inkAt(7); place < grid.rows - 7; place++) {
      const after = inkAt(place + 1);
      const ridge = (2 * here - before - after) * (place % 2 ? -1 : 1);
      sum += ridge;
      total += ridge * ridge;
      before = here;
      here = after;
    }
  }
  return sum / Math.sqrt(total * 2 * (grid.rows - 14));
}

const ALIGNMENT = Float32Array.from({ length: 25 }, (_, index) =>
  Math.max(Math.abs((index % 5) - 2), Math.abs(Math.floor(index / 5) - 2)) === 1 ? 0 : index === 12 ? 0.7 : 1,
);
const MIN_ALIGNMENT_FIT = 0.45;

/** Pins the grid to each alignment pattern that it can find, working outwards from the finders. */
export function pinned({ grid: start, landmarks: known, bend }: Sketch): Grid<Version> {
  const { alignments, rows: side } = start.size;
  const landmarks = [...known];
  let grid = start;
  for (let diagonal = 1; diagonal <= 2 * (alignments.length - 1); diagonal++) {
    const before = landmarks.length;
    for (const [index, row] of alignments.entries()) {
      const column = alignments[diagonal - index];
      if (column === undefined || isAtFinder(row, column, side)) continue;
      const point = findAlignment(grid, column + 0.5, row + 0.5, alignments.length === 2 ? 3.5 : 2.5);
      if (point) landmarks.push({ column: column + 0.5, row: row + 0.5, point, doubt: 0.1 });
    }
    if (landmarks.length > before) grid = fitted(grid, landmarks, alignments.length > 2 ? Math.max(1, bend) : bend);
  }
  return grid;
}

/** @param reach how far to look, in modules. */
function findAlignment(grid: Grid<Version>, column: number, row: number, reach: number): Point | undefined {
  // Sampled once at every half module, which all the trial places share.
  const side = 4 * reach + 9;
  const patch = takeFloats(side * side);
  for (let y = 0, index = 0; y < side; y++) {
    for (let x = 0; x < side; x++) patch[index++] = grid.inkAt(column - reach - 2 + x / 2, row - reach - 2 + y / 2);
  }
  const seen = takeFloats(25);
  const places = side - 8;
  const fits = takeFloats(places * places);
  let [best, bestMerit] = [0, -1];
  for (let place = 0; place < fits.length; place++) {
    const x = place % places;
    const y = (place - x) / places;
    for (let down = 0, index = 0; down < 10; down += 2) {
      for (let across = 0; across < 10; across += 2) seen[index++] = patch[(y + down) * side + x + across];
    }
    fits[place] = correlation(seen, ALIGNMENT);
    const merit = fits[place] - 0.012 * ((x / 2 - reach) ** 2 + (y / 2 - reach) ** 2);
    if (merit > bestMerit) [best, bestMerit] = [place, merit];
  }
  if (bestMerit < MIN_ALIGNMENT_FIT) return undefined;
  const peak = (step: number): number => {
    const [below, above] = [fits[best - step] ?? 0, fits[best + step] ?? 0];
    return clamp((above - below) / (2 * Math.max(1e-3, 2 * fits[best] - below - above)), -0.5, 0.5);
  };
  const [x, y] = [(best % places) + peak(1), Math.floor(best / places) + peak(places)];
  return grid.pointAt(column - reach + x / 2, row - reach + y / 2);
}

/** Where no alignment pattern shows, the fourth corner is put where the modules come out most distinct. */
export function withBestCorner({ grid, landmarks }: Sketch): Grid<Version> {
  const far = grid.rows - 3.5;
  const pinnedAt = (across: number, down: number): Grid<Version> =>
    fitted(
      grid,
      [...landmarks, { column: far, row: far, point: grid.pointAt(far + across, far + down), doubt: 0.05 }],
      FLAT * grid.rows,
    );
  // The fit is near enough to linear that two trials give the moves for all the others.
  const [base, ...ends] = [pinnedAt(0, 0), pinnedAt(1, 0), pinnedAt(0, 1)];
  let [best, bestContrast] = [base, -1];
  for (let across = -1.8; across < 2; across += 0.6) {
    for (let down = -1.8; down < 2; down += 0.6) {
      const corner = (index: number): Point => {
        const [here, a, b] = [base, ...ends].map(({ corners }) => corners[index]);
        return {
          x: here.x + across * (a.x - here.x) + down * (b.x - here.x),
          y: here.y + across * (a.y - here.y) + down * (b.y - here.y),
        };
      };
      const corners = [corner(0), corner(1), corner(2), corner(3)] as const;
      const trial = new Grid(base.level, base.inkSign, base.size, base.rows, base.columns, corners, base.bends);
      const contrast = moduleContrast(trial);
      if (contrast > bestContrast) [best, bestContrast] = [trial, contrast];
    }
  }
  return best;
}
