// Black and white items as dots.
import type { GreyImage } from '../../../symbologies/image/grey.js';
import { dotsOf, type BitmapItem, type Item, type SymbolItem } from '../layout/drawing.js';
import { LabelError } from '../errors.js';
import { outlineOf } from '../layout/outline.js';
import { rgbOf, type Color } from '../template/color.js';
import { flattened } from '../template/path.js';
import { dotSize, type Size } from '../units.js';

/** Above an A4 page at 1,000 dpi. */
const MAX_DOTS = 100_000_000;
const SAMPLES_PER_ROW = 4;
const MAX_CROSSINGS = 10_000_000;

function checkDotCount(width: number, height: number, dpi: number): void {
  if (width * height <= MAX_DOTS) return;
  throw new LabelError(`At ${dpi} dpi this is ${width} x ${height} dots; the limit is ${MAX_DOTS / 1e6} million.`);
}

export function sizeInDots({ width, height, dpi }: Size & { dpi: number }): Size {
  const scale = 1 / dotSize(dpi);
  const size = { width: Math.round(width * scale), height: Math.round(height * scale) };
  checkDotCount(size.width, size.height, dpi);
  return size;
}

export const blankImage = ({ width, height }: Size): GreyImage => ({
  data: new Uint8Array(width * height).fill(255),
  width,
  height,
});

export function paintItem(image: GreyImage, item: Item, dpi: number): void {
  if (item.kind === 'symbol' || item.kind === 'bitmap') return paintDots(image, item);
  paintPolygons(
    image,
    flattened(outlineOf(item)),
    1 / dotSize(dpi),
    item.color,
    item.kind === 'shape' && item.isEvenOdd,
  );
}

function paintDots({ data, width }: GreyImage, item: SymbolItem | BitmapItem): void {
  const { x, y, boxes } = dotsOf(item);
  for (const box of boxes) {
    for (let row = 0, start = (y + box.y) * width + x + box.x; row < box.height; row++, start += width) {
      // Most runs are a few dots, for which a call of fill costs more than it saves.
      for (let dot = start, end = start + box.width; dot < end; dot++) data[dot] = 0;
    }
  }
}

/** Where each sample line crosses an edge: twice x in 256ths of a dot, plus 1 for an edge that runs down. */
function crossingsOf({ width, height }: GreyImage, polygons: readonly number[][], scale: number): number[][] {
  const lines: number[][] = [];
  let count = 0;
  for (const points of polygons) {
    for (let from = 0; from < points.length; from += 2) {
      const to = (from + 2) % points.length;
      const [x0, x1] = [points[from] * scale, points[to] * scale];
      const [y0, y1] = [points[from + 1] * scale * SAMPLES_PER_ROW, points[to + 1] * scale * SAMPLES_PER_ROW];
      const end = Math.min(height * SAMPLES_PER_ROW, Math.ceil(Math.max(y0, y1) - 0.5));
      const start = Math.max(0, Math.ceil(Math.min(y0, y1) - 0.5));
      if ((count += Math.max(0, end - start)) > MAX_CROSSINGS) {
        throw new LabelError('A path is too intricate to draw at this size and dpi. Simplify it, or use an image.');
      }
      for (let line = start; line < end; line++) {
        const x = Math.max(0, Math.min(width, x0 + ((line + 0.5 - y0) * (x1 - x0)) / (y1 - y0)));
        (lines[line] ??= []).push(2 * Math.round(x * 256) + Number(y1 > y0));
      }
    }
  }
  return lines;
}

/** Fills by the non-zero winding rule, as fonts are drawn, in black or in white. */
export function paintPolygons(
  image: GreyImage,
  polygons: readonly number[][],
  scale: number,
  color: Color,
  isEvenOdd = false,
): void {
  const data = new Uint8ClampedArray(image.data.buffer);
  const ink = (rgbOf(color)[0] === 0 ? -1 : 1) / SAMPLES_PER_ROW;
  crossingsOf(image, polygons, scale).forEach((unsorted, line) => {
    const row = Math.floor(line / SAMPLES_PER_ROW) * image.width;
    const crossings = Int32Array.from(unsorted).sort();
    for (let index = 0, winding = 0; index < crossings.length - 1; index++) {
      winding += crossings[index] & 1 ? 1 : -1;
      if (isEvenOdd ? winding % 2 === 0 : winding === 0) continue;
      const [from, to] = [crossings[index] >> 1, crossings[index + 1] >> 1];
      for (let x = from >> 8; x << 8 < to; x++) {
        data[row + x] += ink * (Math.min(to, (x + 1) << 8) - Math.max(from, x << 8));
      }
    }
  });
}
