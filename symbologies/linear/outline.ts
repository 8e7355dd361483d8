import type { Entry, Found, LinearRead } from '../found.js';
import { between, coincide, distance, type Corners, type Point } from '../image/geometry.js';
import { sampleFrame } from '../image/patch.js';
import type { Pyramid } from '../image/pyramid.js';
import { clamp } from '../image/statistics.js';
import { kernels, scoped, takeFloats } from '../kernels/workspace.js';
import type { Band } from './band.js';

const MIN_LIKENESS = 0.55;
const REFERENCE_SAMPLES = 40;

/** In modules: a stretch that is compared, which is about a character, and the step from one line to the next. */
const STRETCH = 12;
const CORE_STEP = 2.5;
/** Two characters that differ at all are less alike than this. */
const MIN_CORE_LIKENESS = 0.72;

/** One end of a symbol, on the line where it was read. */
interface SymbolEnd {
  /** The outer edge of the outermost bar. */
  readonly edge: Point;
  /** 22 modules further in. */
  readonly inner: Point;
  /** A unit vector along the bars. */
  readonly bar: Point;
  /** The grey levels that were read from `edge` to `inner`, and how far from the line they were gathered. */
  readonly reference: Float32Array;
  readonly slack: number;
}

/** Positions in a band's profile: the outer edge of the outermost bar, and 22 modules further in. */
export type EndPositions = readonly [edge: number, inner: number];

function symbolEnd(band: Band, [edge, inner]: EndPositions): SymbolEnd {
  const reference = resampled(band, edge, inner, REFERENCE_SAMPLES);
  const slack = band.shape.thickness / 3;
  return { edge: band.pointAt(edge), inner: band.pointAt(inner), bar: band.barDirection(edge), reference, slack };
}

function resampled({ profile }: Band, from: number, to: number, count: number): Float32Array {
  const [values, step] = [takeFloats(count), (to - from) / count];
  for (let index = 0; index < count; index++)
    values[index] = profile.mean(from + index * step, from + (index + 1) * step);
  return values;
}

function likenessAlong(from: Point, to: Point, reference: Float32Array, stretch = reference.length, slack = 0): number {
  return kernels.likenessAlong(from.x, from.y, to.x, to.y, reference.byteOffset, reference.length, stretch, slack);
}

/** Adds a symbol, or widens the outline of an earlier read of it. */
export function record(pyramid: Pyramid, found: Found, symbol: LinearRead): Entry | undefined {
  const { text, symbology, corners, core = corners } = symbol;
  for (const entry of found.entries) {
    if (entry.symbol.symbology !== symbology || entry.symbol.text !== text) continue;
    if (!coincide(entry.outline, core) && !scoped(() => areJoined(pyramid, entry.outline, corners))) continue;
    found.place(entry, bothOf(entry.core, core), bothOf(entry.reach, corners));
    return entry;
  }
  return found.add(symbol);
}

/** Follows the bars up and down from each end of the line that was read, to the corners of the symbol. */
export function placeOf(
  pyramid: Pyramid,
  band: Band,
  first: EndPositions,
  last: EndPositions,
): Required<Pick<LinearRead, 'corners' | 'core' | 'module'>> {
  const [start, stop] = [symbolEnd(band, first), symbolEnd(band, last)];
  // With the start on the left, the top is to the left of the reading direction.
  const up = Math.sign((stop.edge.y - start.edge.y) * start.bar.x - (stop.edge.x - start.edge.x) * start.bar.y);
  const corners: Corners = [
    barEnd(pyramid, start, up),
    barEnd(pyramid, stop, up),
    barEnd(pyramid, stop, -up),
    barEnd(pyramid, start, -up),
  ];

  const module = (distance(start.edge, start.inner) + distance(stop.edge, stop.inner)) / 44;
  const count = clamp(Math.round((2 * distance(start.edge, stop.edge)) / module), 2 * STRETCH, 4000);
  const reference = resampled(band, first[0], last[0], count);
  const high = Math.max(distance(corners[0], corners[3]), distance(corners[1], corners[2]));
  kernels.useLevel(pyramid.levelFor(module / 1.2).scale);
  /** @param turn how far the start of each line is raised along its bar, and the stop lowered. */
  const coreAt = (turn: number): Corners => {
    const lineAt = (rise: number): Point[] =>
      [start, stop].map(({ edge, bar }, end) => {
        const along = up * rise + (end === 0 ? turn : -turn);
        return { x: edge.x + along * bar.x, y: edge.y + along * bar.y };
      });
    const [[a, b], [d, c]] = [1, -1].map((side) => {
      const isAlike = (rise: number): boolean => {
        const [from, to] = lineAt(side * rise);
        return rise < high && likenessAlong(from, to, reference, 2 * STRETCH, 1) > MIN_CORE_LIKENESS;
      };
      let reached = 0;
      while (isAlike(reached + CORE_STEP * module)) reached += CORE_STEP * module;
      if (isAlike(reached + (CORE_STEP * module) / 2)) reached += (CORE_STEP * module) / 2;
      return lineAt(side * (reached + 0.7 * module));
    });
    return [a, b, c, d];
  };
  // A line that crossed the bars at a slant soon leaves them, where one that is square to them goes on.
  const slant = ((stop.edge.x - start.edge.x) * start.bar.x + (stop.edge.y - start.edge.y) * start.bar.y) / 2;
  const [core] = (Math.abs(slant) > module / 2 ? [0, slant] : [0])
    .map(coreAt)
    .sort((one, other) => distance(other[0], other[3]) - distance(one[0], one[3]));
  return { corners, core, module };
}

function barEnd(pyramid: Pyramid, { edge, inner, bar, reference, slack }: SymbolEnd, direction: number): Point {
  const length = distance(edge, inner);
  const module = length / 22;
  kernels.useLevel(pyramid.levelFor(module / 1.5).scale);
  const across = { x: (inner.x - edge.x) / length, y: (inner.y - edge.y) / length };
  const moved = ({ x, y }: Point, rise: number, shift: number): Point => ({
    x: x + bar.x * direction * rise + across.x * shift,
    y: y + bar.y * direction * rise + across.y * shift,
  });
  const isInside = ({ x, y }: Point): boolean => x >= 0 && y >= 0 && x <= pyramid.width && y <= pyramid.height;

  let [reached, shift] = [0, 0];
  const advance = (rise: number): boolean => {
    if (!isInside(moved(between(edge, inner, 0.5), rise, shift))) return false;
    const likenessAt = (sideways: number): number =>
      likenessAlong(moved(edge, rise, shift + sideways), moved(inner, rise, shift + sideways), reference);
    let [best, bestShift] = [likenessAt(0), 0];
    // The bars may lean a little from the direction that was estimated for them.
    for (const sideways of best > 0.9 ? [] : [-0.25 * module, 0.25 * module]) {
      const likeness = likenessAt(sideways);
      if (likeness > best) [best, bestShift] = [likeness, sideways];
    }
    if (best < MIN_LIKENESS) return false;
    [reached, shift] = [rise, shift + bestShift];
    return true;
  };
  // One step may land on a scratch. A gap that is any wider parts two labels.
  const step = 2 * module;
  // The band may have lain half off the symbol.
  if (!advance(0) && !advance(slack)) reached = -slack;
  while (advance(reached + step) || advance(reached + 2 * step));
  for (const rest of [step / 2, step / 4]) advance(reached + rest);
  return moved(edge, reached + step / 8, shift);
}

/**
 * Whether two reads of the same text are of one symbol: unbroken bars run from one to the other.
 * Steep perspective can stop the bars from being followed to their ends.
 */
function areJoined(pyramid: Pyramid, a: Corners, b: Corners): boolean {
  const [startA, stopA, startB, stopB] = [a, b].flatMap((corners) => [
    between(corners[0], corners[3], 0.5),
    between(corners[1], corners[2], 0.5),
  ]);
  const length = distance(startA, stopA);
  const apart = Math.max(distance(startA, startB), distance(stopA, stopB));
  if (apart > length) return false;
  const level = pyramid.levelFor(length / 400);
  const steps = Math.ceil(apart / (2 * level.scale));
  const line = takeFloats(200);
  const endsAt = (step: number): Point[] => [
    between(startA, startB, step / steps),
    between(stopA, stopB, step / steps),
  ];
  for (let step = 0, breaks = 0; step < steps; step++) {
    const [[from, to], [nextFrom, nextTo]] = [endsAt(step), endsAt(step + 1)];
    const u = { x: (to.x - from.x) / line.length, y: (to.y - from.y) / line.length };
    sampleFrame(level, { origin: between(from, to, 0.5 / line.length), u, v: u }, 1, line, line.length);
    if (likenessAlong(nextFrom, nextTo, line) < MIN_LIKENESS && ++breaks > 1) return false;
  }
  return true;
}

/** From the highest top to the lowest foot, on each side. */
function bothOf(a: Corners, b: Corners): Corners {
  const [[topLeft, bottomLeft], [topRight, bottomRight]] = [
    [0, 3],
    [1, 2],
  ].map(([top, foot]) =>
    [a, b]
      .flatMap((upper) => [a, b].map((lower) => [upper[top], lower[foot]]))
      .reduce((longest, side) => (distance(side[0], side[1]) > distance(longest[0], longest[1]) ? side : longest)),
  );
  return [topLeft, topRight, bottomRight, bottomLeft];
}
