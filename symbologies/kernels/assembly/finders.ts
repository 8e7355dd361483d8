// Finds what may be the solid L of a Data Matrix: two straight edges that meet, with a speckled area between them.
import { contrast, isBlurredSquare, likenessOf } from './appearance';
import { append, exchange, Floats, from, Ints, mark, release, takeInts, takeZeros } from './memory';
import { least, lengthOf, most } from './numbers';
import {
  addSegment,
  ALONG_X,
  ALONG_Y,
  findSegments,
  FROM_X,
  FROM_Y,
  LENGTH,
  SEGMENT,
  segmentCount,
  TO_X,
  TO_Y,
} from './segments';
import { height, scale, width } from './tiles';

/** In pixels of the level. A larger finder shows at a coarser level, but the modules of a dense one may not. */
const MIN_LONG_ARM = 13;
const MIN_ARM = 8;
const MIN_LIKENESS = 0.12;
/** The sine of the sharpest angle to which perspective may close the L (40°). */
const MIN_OPENING = 0.64;
/** How far apart the ends of two edges are looked for, in pixels of the level. */
const REACH = 12;
const MOST_JOINS = 3;

/** A map of cells, each with a chain of the segments that start in or near it. A link is 1 + 4 * segment + corner. */
let chains = changetype<Ints>(0);
let links = changetype<Ints>(0);
let cellColumns = 0;
let cellRows = 0;

/** Returns a list of the members of `Finder`, and leaves its length in `exchange`. */
export function locateFinders(): Floats {
  const segments = findSegments();
  const pieces = segmentCount;
  // Room for the joined ones, which go between the pieces and their index.
  const afterPieces = mark();
  append(SEGMENT * (MOST_JOINS * pieces + 2));
  indexByStart(segments);
  release(afterPieces);
  for (let index = 0; index < pieces; index++) {
    let whole = from(segments, SEGMENT * index);
    for (let joins = 0; joins < MOST_JOINS && isContinued(whole, segments); joins++)
      whole = from(segments, SEGMENT * (segmentCount - 1));
  }

  indexByStart(segments);
  const finders = append(0);
  let count = 0;
  for (let index = 0; index < segmentCount; index++) {
    const incoming = from(segments, SEGMENT * index);
    for (let link = chains[cellOf(incoming[TO_X], incoming[TO_Y])]; link !== 0; link = links[link])
      if (addFinder(incoming, from(segments, SEGMENT * ((link - 1) >> 2)))) count++;
  }
  exchange[0] = count;
  return finders;
}

/** @inline */
function cellOf(x: f64, y: f64): i32 {
  const perCell = 1 / <f64>(2 * REACH * scale);
  return (
    min(max(<i32>(y * perCell + 1), 0), cellRows - 1) * cellColumns +
    min(max(<i32>(x * perCell + 1), 0), cellColumns - 1)
  );
}

function indexByStart(segments: Floats): void {
  cellColumns = width / (2 * REACH) + 4;
  cellRows = height / (2 * REACH) + 4;
  chains = changetype<Ints>(takeZeros(4 * cellColumns * cellRows));
  links = takeInts(4 * segmentCount + 1);
  const reach = <f64>(REACH * scale);
  for (let link = 4 * segmentCount; link > 0; link--) {
    const segment = from(segments, SEGMENT * ((link - 1) >> 2));
    const cell = cellOf((link & 1 ? reach : -reach) + segment[FROM_X], (link & 2 ? reach : -reach) + segment[FROM_Y]);
    links[link] = chains[cell];
    chains[cell] = link;
  }
}

/** Adds the edge made whole again across a scratch or a gap in the print, if there is one. */
function isContinued(head: Floats, pieces: Floats): bool {
  for (let link = chains[cellOf(head[TO_X], head[TO_Y])]; link !== 0; link = links[link]) {
    const tail = from(pieces, SEGMENT * ((link - 1) >> 2));
    if (head[ALONG_X] * tail[ALONG_X] + head[ALONG_Y] * tail[ALONG_Y] < 0.97) continue;
    const x: f64 = tail[TO_X] - head[FROM_X];
    const y: f64 = tail[TO_Y] - head[FROM_Y];
    const length = lengthOf(x, y);
    const gap = length - head[LENGTH] - tail[LENGTH];
    if (gap < -3 * scale || gap > most(3 * scale, 0.25 * length)) continue;
    const headOff = abs(y * (head[TO_X] - head[FROM_X]) - x * (head[TO_Y] - head[FROM_Y]));
    const tailOff = abs(y * (tail[FROM_X] - head[FROM_X]) - x * (tail[FROM_Y] - head[FROM_Y]));
    if (most(headOff, tailOff) >= length * (0.7 * scale + 0.012 * length)) continue;
    addSegment(head[FROM_X], head[FROM_Y], tail[TO_X], tail[TO_Y]);
    return true;
  }
  return false;
}

/** @inline */
function meets(gap: f64, arm: f64): bool {
  return gap > -2.5 * scale && gap < most(3 * scale, 0.3 * arm);
}

function addFinder(incoming: Floats, outgoing: Floats): bool {
  const turn: f64 = incoming[ALONG_X] * outgoing[ALONG_Y] - incoming[ALONG_Y] * outgoing[ALONG_X];
  if (abs(turn) < MIN_OPENING) return false;
  const apartX: f64 = outgoing[FROM_X] - incoming[TO_X];
  const apartY: f64 = outgoing[FROM_Y] - incoming[TO_Y];
  const gapIn = (apartX * outgoing[ALONG_Y] - apartY * outgoing[ALONG_X]) / turn;
  const gapOut = (apartY * incoming[ALONG_X] - apartX * incoming[ALONG_Y]) / turn;
  const armIn = gapIn + incoming[LENGTH];
  const armOut = gapOut + outgoing[LENGTH];
  if (!meets(gapIn, armIn) || !meets(gapOut, armOut)) return false;
  if (most(armIn, armOut) < MIN_LONG_ARM * scale || least(armIn, armOut) < MIN_ARM * scale) return false;

  const x = gapIn * incoming[ALONG_X] + incoming[TO_X];
  const y = gapIn * incoming[ALONG_Y] + incoming[TO_Y];
  // With the light on the right, a dark symbol is gone round anticlockwise: down its left side, then along its foot.
  const top = turn < 0 ? from(incoming, FROM_X) : from(outgoing, TO_X);
  const right = turn < 0 ? from(outgoing, TO_X) : from(incoming, FROM_X);
  const inkSign = turn < 0 ? -1.0 : 1.0;
  const likeness = likenessOf(x, y, <f64>right[0] - x, <f64>right[1] - y, <f64>top[0] - x, <f64>top[1] - y, inkSign);
  if (!(likeness >= MIN_LIKENESS)) return false;
  const finder = append(10);
  finder[0] = top[0];
  finder[1] = top[1];
  finder[2] = right[0];
  finder[3] = right[1];
  finder[4] = <f32>x;
  finder[5] = <f32>y;
  finder[6] = <f32>inkSign;
  finder[7] = <f32>likeness;
  finder[8] = <f32>contrast;
  finder[9] = isBlurredSquare ? 1 : 0;
  return true;
}
