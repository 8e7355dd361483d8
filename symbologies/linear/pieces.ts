// The second reader takes PDF417 symbols that stand one above another for one, and may then correct it into nonsense.
import { between, distance, type Corners } from '../image/geometry.js';
import { sampleFrame } from '../image/patch.js';
import type { Pyramid } from '../image/pyramid.js';
import { quantile } from '../image/statistics.js';
import { takeFloats } from '../kernels/workspace.js';

const SAMPLES = 128;
/** Of the usual line's unrest. */
const BLANK = 0.2;
/** Of the width: three rows of the widest symbol. */
const LEAST_HEIGHT = 0.015;

/** The parts of an outline that blank lines divide, from the top, each with the half of the blank that is next to it. */
export function piecesOf(pyramid: Pyramid, outline: Corners): Corners[] {
  // The outline may cut through the first and the last, so lines are looked at beyond it.
  const beyond = Math.min(2, (0.5 * distance(outline[0], outline[1])) / (1 + distance(outline[0], outline[3])));
  const [a, b, c, d] = outline.map((corner, index) => between(corner, outline[3 - index], -beyond));
  const level = pyramid.levelFor(distance(a, b) / 600);
  const count = Math.ceil(Math.max(distance(a, d), distance(b, c)) / level.scale);
  const line = takeFloats(SAMPLES);
  const unrests = Array.from({ length: count }, (_, index) => {
    const [origin, end] = [between(a, d, (index + 0.5) / count), between(b, c, (index + 0.5) / count)];
    const u = { x: (end.x - origin.x) / SAMPLES, y: (end.y - origin.y) / SAMPLES };
    sampleFrame(level, { origin, u, v: u }, 1, line, SAMPLES);
    return line.reduce((sum, value, place) => sum + Math.abs(value - line[Math.max(0, place - 1)]), 0);
  });
  const blank = BLANK * quantile(unrests, 0.9);
  const runs: [number, number][] = [];
  for (let index = 0, start = 0; index <= count; index++) {
    if (index < count && unrests[index] > blank) continue;
    if ((index - start) * level.scale > LEAST_HEIGHT * distance(a, b)) runs.push([start, index]);
    start = index + 1;
  }
  const margin = (count * beyond) / (1 + 2 * beyond);
  return runs.flatMap(([start, end], index): Corners[] => {
    if (end <= margin || start >= count - margin) return [];
    const top = index === 0 ? 0 : (runs[index - 1][1] + start) / 2 / count;
    const foot = index === runs.length - 1 ? 1 : (end + runs[index + 1][0]) / 2 / count;
    return [[between(a, d, top), between(b, c, top), between(b, c, foot), between(a, d, foot)]];
  });
}
