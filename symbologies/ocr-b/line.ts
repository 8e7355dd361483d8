// Follows a line of characters cell by cell. The network says how each one lies, so the grid follows perspective and
// the curve of a page without a model of either.
import type { Point } from '../image/geometry.js';
import { LeastSquares } from '../image/least-squares.js';
import { clamp } from '../image/statistics.js';
import { scoped } from '../kernels/workspace.js';
import { placeIn, pointIn, posed, shifted, type Cell } from './cell.js';
import { meanPose, meanPresence, type Eye, type Glimpse } from './eye.js';
import type { Run } from './runs.js';

/** The cells of a line in reading order, with the empty ones that ended it on each side. */
export type Line = readonly Glimpse[];

/** So many empty cells in a row end a line. Fewer may be a stain or a reflection. */
const END_GAP = 3;
const MOST_CELLS_EACH_WAY = 56;
/** How much of a character's offset corrects the place, the step, and the height and lean. */
const GAINS = { place: 0.7, step: 0.16, shape: 0.2 };
/** In cells: how far along the line the characters' places, and their heights, are averaged. */
const SMOOTHING = { place: 2.2, shape: 12 };

export function countOf(line: Line): number {
  return line.filter(({ presence }) => presence > 0.5).length;
}

/** A cell on a character of the run for each way up in which the run looks like print, the likelier first. */
export function footholds(eye: Eye, { centres, step, aspect }: Run): Cell[] {
  const probes = [0.5, 0.1, 0.9, 0.3, 0.7].map((share) => centres[Math.floor(share * centres.length)]);
  const height = clamp(aspect, 0.55, 1.5);
  return [1, -1]
    .map((way) => {
      const u = { x: way * step.x, y: way * step.y };
      const cells = probes.map((origin) => ({ origin, u, v: { x: -height * u.y, y: height * u.x } }));
      return lookWhilePresent(eye, cells);
    })
    .filter((glimpses) => meanPresence(glimpses) > 0.6)
    .sort((a, b) => meanPresence(b) - meanPresence(a))
    .map(footholdAmong);
}

/** Gives up at the second empty cell. */
export function lookWhilePresent(eye: Eye, cells: readonly Cell[]): Glimpse[] {
  const glimpses: Glimpse[] = [];
  for (const cell of cells) if (glimpses.length - countOf(glimpses) < 2) glimpses.push(eye.look(cell));
  return glimpses;
}

export function footholdAmong(glimpses: readonly Glimpse[]): Cell {
  const { cell, pose } = glimpses.find(({ presence }) => presence > 0.9) ?? glimpses[0];
  return posed(cell, { ...meanPose(glimpses), across: pose.across, down: pose.down });
}

export function follow(eye: Eye, foothold: Cell): Line {
  const start = eye.look(foothold);
  return [...walk(eye, start, -1).reverse(), start, ...walk(eye, start, 1)];
}

function walk(eye: Eye, start: Glimpse, way: 1 | -1): Glimpse[] {
  const glimpses: Glimpse[] = [];
  for (let last = start, gap = 0; gap < END_GAP && glimpses.length < MOST_CELLS_EACH_WAY;) {
    const { pose, presence } = last;
    const trust = presence > 0.5 ? presence : 0;
    const { origin, u, v } = posed(last.cell, {
      across: trust * GAINS.place * pose.across,
      down: trust * GAINS.place * pose.down,
      height: trust * GAINS.shape * pose.height,
      slant: trust * GAINS.shape * pose.slant,
    });
    const pull = last === start ? 0 : way * trust * GAINS.step;
    const step = pointIn({ origin: u, u, v }, pull * pose.across, 0.7 * pull * pose.down);
    last = eye.look(shifted({ origin, u: step, v }, way, 0));
    glimpses.push(last);
    gap = last.presence > 0.5 ? 0 : gap + 1;
  }
  return glimpses;
}

/** Looks again, on a smooth grid through the characters as they were seen. */
export function refit(eye: Eye, line: Line): Line {
  const seen = line.map(({ cell, pose }) => posed(cell, pose));
  const origins = seen.map(({ origin }) => origin);
  const heights = seen.map(({ v }) => v);
  const presences = line.map(({ presence }) => presence * presence + 1e-4);
  // A character under a stamp may seem to be anywhere, and must not drag its neighbours along.
  const weights = presences.map((presence, index) => {
    const others = presences.with(index, 0);
    const { value } = trendAt(origins, others, index, SMOOTHING.place);
    const { across, down } = placeIn(seen[index], value);
    return presence / (1 + (across * across + down * down) / 0.12 ** 2);
  });
  return line.map((_, index) => {
    const { value: origin, slope: u } = trendAt(origins, weights, index, SMOOTHING.place);
    return eye.look({ origin, u, v: trendAt(heights, weights, index, SMOOTHING.shape).value });
  });
}

/** A straight line through the points around `index`. */
function trendAt(
  points: readonly Point[],
  weights: readonly number[],
  index: number,
  reach: number,
): { value: Point; slope: Point } {
  return scoped(() => {
    const [xs, ys] = [new LeastSquares(2), new LeastSquares(2)];
    const terms = Float64Array.of(1, 0);
    const end = Math.min(points.length, index + 4 * reach);
    for (let other = Math.max(0, Math.ceil(index - 4 * reach)); other < end; other++) {
      terms[1] = other - index;
      const weight = weights[other] * Math.exp(-0.5 * (terms[1] / reach) ** 2);
      xs.add(terms, points[other].x, weight);
      ys.add(terms, points[other].y, weight);
    }
    const [x, y] = [xs.solve(1e-12), ys.solve(1e-12)];
    return { value: { x: x[0], y: y[0] }, slope: { x: x[1], y: y[1] } };
  });
}
