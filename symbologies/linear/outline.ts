import type { Found } from '../found.js';
import { between, distance, type Corners, type Point } from '../image/geometry.js';
import type { Level } from '../image/level.js';
import type { Pyramid } from '../image/pyramid.js';
import { correlation } from '../image/statistics.js';
import type { SymbolRead } from '../reader.js';
import type { Band } from './band.js';

const MIN_LIKENESS = 0.55;
const REFERENCE_SAMPLES = 40;

/** One end of a symbol, on the line where it was read. */
export interface SymbolEnd {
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

/** @param edge and `inner` are positions in the band's profile. */
export function symbolEnd(band: Band, edge: number, inner: number): SymbolEnd {
  const step = (inner - edge) / REFERENCE_SAMPLES;
  const reference = new Float32Array(REFERENCE_SAMPLES).map((_, index) =>
    band.profile.mean(edge + index * step, edge + (index + 1) * step),
  );
  const slack = band.shape.thickness / 3;
  return { edge: band.pointAt(edge), inner: band.pointAt(inner), bar: band.barDirection(edge), reference, slack };
}

/** Adds a symbol, or widens the outline of an earlier read of it. */
export function record(pyramid: Pyramid, found: Found, symbol: SymbolRead): void {
  for (const [index, { text, symbology, corners }] of found.symbols.entries()) {
    const joined =
      symbology === symbol.symbology && text === symbol.text && joinedOutline(pyramid, corners, symbol.corners);
    if (!joined) continue;
    found.put(index, { ...symbol, corners: joined });
    return;
  }
  found.add(symbol);
}

/** Follows the bars up and down from each end of the line that was read, to the corners of the symbol. */
export function outlineFrom(pyramid: Pyramid, start: SymbolEnd, stop: SymbolEnd): Corners {
  // With the start on the left, the top is to the left of the reading direction.
  const up = Math.sign((stop.edge.y - start.edge.y) * start.bar.x - (stop.edge.x - start.edge.x) * start.bar.y);
  return [
    barEnd(pyramid, start, up),
    barEnd(pyramid, stop, up),
    barEnd(pyramid, stop, -up),
    barEnd(pyramid, start, -up),
  ];
}

function barEnd(pyramid: Pyramid, { edge, inner, bar, reference, slack }: SymbolEnd, direction: number): Point {
  const length = distance(edge, inner);
  const module = length / 22;
  const level = pyramid.levelFor(module / 1.5);
  const across = { x: (inner.x - edge.x) / length, y: (inner.y - edge.y) / length };
  const lineAt = (rise: number, shift: number): Float32Array =>
    sampleLine(level, moved(edge, rise, shift), moved(inner, rise, shift), reference.length);
  const moved = ({ x, y }: Point, rise: number, shift: number): Point => ({
    x: x + bar.x * direction * rise + across.x * shift,
    y: y + bar.y * direction * rise + across.y * shift,
  });
  const isInside = ({ x, y }: Point): boolean => x >= 0 && y >= 0 && x <= pyramid.width && y <= pyramid.height;

  let [reached, shift] = [0, 0];
  const advance = (rise: number): boolean => {
    if (!isInside(moved(between(edge, inner, 0.5), rise, shift))) return false;
    const likenessAt = (sideways: number): number => correlation(reference, lineAt(rise, shift + sideways));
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
 * The outline of both, if two reads of the same text are of one symbol: unbroken bars run from one to the other.
 * Steep perspective can stop the bars from being followed to their ends.
 */
function joinedOutline(pyramid: Pyramid, a: Corners, b: Corners): Corners | undefined {
  const [startA, stopA, startB, stopB] = [a, b].flatMap((corners) => [
    between(corners[0], corners[3], 0.5),
    between(corners[1], corners[2], 0.5),
  ]);
  const length = distance(startA, stopA);
  const apart = Math.max(distance(startA, startB), distance(stopA, stopB));
  if (apart > length) return undefined;
  const level = pyramid.levelFor(length / 400);
  const steps = Math.ceil(apart / (2 * level.scale));
  const lineAt = (step: number): Float32Array =>
    sampleLine(level, between(startA, startB, step / steps), between(stopA, stopB, step / steps), 200);
  for (let step = 1, previous = lineAt(0), breaks = 0; step <= steps; step++) {
    const line = lineAt(step);
    if (correlation(previous, line) < MIN_LIKENESS && ++breaks > 1) return undefined;
    previous = line;
  }
  const [upper, lower] = distance(a[0], b[3]) > distance(b[0], a[3]) ? [a, b] : [b, a];
  return [upper[0], upper[1], lower[2], lower[3]];
}

function sampleLine(level: Level, from: Point, to: Point, count: number): Float32Array {
  const line = new Float32Array(count);
  for (let index = 0; index < count; index++) {
    const share = (index + 0.5) / count;
    line[index] = level.sample(from.x + (to.x - from.x) * share, from.y + (to.y - from.y) * share);
  }
  return line;
}
