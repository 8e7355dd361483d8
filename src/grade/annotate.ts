import { distance, type Corners, type Point } from '../../symbologies/image/geometry.js';
import type { Level } from '../../symbologies/image/level.js';
import type { Pixels } from '../scan/pixels.js';

/** By whole grade, from F to A. */
const COLOURS = [
  [215, 25, 28],
  [230, 97, 1],
  [220, 160, 0],
  [90, 170, 60],
  [0, 135, 70],
];
const FLAW_COLOUR = [230, 0, 120];
const LONGEST_SIDE = 900;

/** The symbol and its surroundings in RGBA, outlined in the colour of its grade, with a ring round each flaw. */
export function annotated(
  level: Level,
  corners: Corners,
  columns: number,
  grade: number,
  flaws: readonly Point[],
): Pixels {
  const module = distance(corners[0], corners[1]) / columns;
  const margin = module * Math.min(14, Math.max(3, columns / 6));
  const [xs, ys] = [corners.map(({ x }) => x), corners.map(({ y }) => y)];
  const [left, top] = [Math.min(...xs) - margin, Math.min(...ys) - margin];
  const extent = [Math.max(...xs) + margin - left, Math.max(...ys) + margin - top];
  const scale = Math.min(LONGEST_SIDE / Math.max(...extent), 20 / module);
  const [width, height] = extent.map((length) => Math.ceil(length * scale));
  const data = new Uint8Array(4 * width * height).fill(255);
  for (let pixel = 0; pixel < width * height; pixel++) {
    const grey = level.sample(left + ((pixel % width) + 0.5) / scale, top + (Math.floor(pixel / width) + 0.5) / scale);
    data.fill(grey, 4 * pixel, 4 * pixel + 3);
  }

  const dab = (x: number, y: number, colour: number[]): void => {
    for (let corner = 0; corner < 4; corner++) {
      const [column, row] = [
        Math.round((x - left) * scale) - (corner & 1),
        Math.round((y - top) * scale) - (corner >> 1),
      ];
      if (column >= 0 && row >= 0 && column < width && row < height) data.set(colour, 4 * (row * width + column));
    }
  };
  corners.forEach((from, index) => {
    const to = corners[(index + 1) % 4];
    for (let share = 0; share <= 1; share += 1 / LONGEST_SIDE) {
      dab(from.x + (to.x - from.x) * share, from.y + (to.y - from.y) * share, COLOURS[Math.round(grade)]);
    }
  });
  const radius = Math.max(7 / scale, 0.45 * module);
  for (const { x, y } of flaws) {
    for (let angle = 0; angle < 2 * Math.PI; angle += 0.05)
      dab(x + radius * Math.cos(angle), y + radius * Math.sin(angle), FLAW_COLOUR);
  }
  return { data, width, height };
}
