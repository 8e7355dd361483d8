import type { BitmapItem, ShapeItem } from '../drawing.js';
import { mapped } from '../../template/path.js';
import type { Logo, Picture } from '../../template/picture.js';
import type { ImageElement } from '../../template/schema.js';
import { aligned, boxIn, dotsInside, pointIn, uprightSize, type Area } from './area.js';

// An ordered dither, from grey 64 (solid below) to 229 (clear above): a plain threshold would drop pale colours.
const THRESHOLDS = [0, 8, 2, 10, 12, 4, 14, 6, 3, 11, 1, 9, 15, 7, 13, 5].map((rank) => 64 + 11 * rank);

export const isDitheredDark = (grey: number, column: number, row: number): boolean =>
  grey < THRESHOLDS[(row % 4) * 4 + (column % 4)];

/** As large as fits in the area, with its proportions kept. */
export function placeLogo(logo: Logo, element: ImageElement, area: Area): ShapeItem[] {
  const room = uprightSize(area);
  const scale = Math.min(room.width / logo.width, room.height / logo.height);
  const origin = aligned({ width: logo.width * scale, height: logo.height * scale }, room, element);
  const place = (x: number, y: number): number[] => pointIn(area, origin.x + x * scale, origin.y + y * scale);
  return logo.shapes.map((shape) => ({ ...shape, kind: 'shape', role: 'picture', path: mapped(shape.path, place) }));
}

/** An image as black dots, as large as fits in the area with its proportions kept. */
export function placeImage(image: Picture, element: ImageElement, area: Area, dpi: number): BitmapItem {
  const inside = dotsInside(area, dpi);
  const room = uprightSize(inside);
  const scale = Math.min(room.width / image.width, room.height / image.height);
  const [width, height] = [image.width, image.height].map((pixels) => Math.max(1, Math.round(pixels * scale)));
  const { x, y } = aligned({ width, height }, room, element);
  const box = boxIn(inside, { x: Math.floor(x), y: Math.floor(y), width, height });

  const turned = { ...box, x: 0, y: 0, rotate: area.rotate };
  const dark = new Uint8Array(width * height);
  const rgb = element.keepColors ? new Uint8Array(3 * dark.length) : undefined;
  for (let row = 0; row < height; row++) {
    for (let column = 0; column < width; column++) {
      const edges: Edges = [column / width, row / height, (column + 1) / width, (row + 1) / height];
      const [across, down] = pointIn(turned, column + 0.5, row + 0.5);
      const dot = Math.floor(down) * box.width + Math.floor(across);
      dark[dot] = Number(isDitheredDark(meanOf(image, edges), column, row));
      for (let channel = 0; rgb && channel < 3; channel++)
        rgb[3 * dot + channel] = Math.round(meanOf(image, edges, channel));
    }
  }
  const runs = dark.reduce((sum, dot, index) => sum + (index % box.width ? dot & ~dark[index - 1] : dot), 0);
  return { kind: 'bitmap', x: box.x, y: box.y, dots: { columns: box.width, rows: box.height, dark }, runs, rgb };
}

/** Shares of the image's width and height. */
type Edges = [left: number, top: number, right: number, bottom: number];

/** Of the grey, or of one colour channel. */
function meanOf({ data, rgb, width, height }: Picture, [left, top, right, bottom]: Edges, channel?: number): number {
  const [values, step, first] = channel === undefined ? [data, 1, 0] : [rgb!, 3, channel];
  const [x0, y0] = [Math.floor(left * width), Math.floor(top * height)];
  const [x1, y1] = [Math.max(x0 + 1, Math.floor(right * width)), Math.max(y0 + 1, Math.floor(bottom * height))];
  let sum = 0;
  for (let y = y0; y < y1; y++) for (let x = x0; x < x1; x++) sum += values[(y * width + x) * step + first];
  return sum / ((x1 - x0) * (y1 - y0));
}
