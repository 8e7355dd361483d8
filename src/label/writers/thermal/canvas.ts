// Filling outlines costs more than all the rest of a label. A run shows the same letters and shapes in the same places
// again and again, so each is filled once, and kept as a stamp.
import { dotsOf, type Drawing, type ShapeItem, type TextItem } from '../../layout/drawing.js';
import { outlineOf } from '../../layout/outline.js';
import { pointIn } from '../../layout/place/area.js';
import { rgbOf } from '../../template/color.js';
import type { Font } from '../../template/fonts.js';
import { flattened } from '../../template/path.js';
import { dotSize, type Size } from '../../units.js';
import { blankImage, paintPolygons, sizeInDots } from '../paint.js';
import { hasColor, rasterise } from '../raster.js';
import { addInk, fillBox, INK_BELOW, type Bitmap } from './bitmap.js';

/** How much an outline darkens each dot of the box round it. */
interface Stamp extends Size {
  readonly left: number;
  readonly top: number;
  readonly inks: Uint8Array;
}

/** What the stamps may hold in all, since text that is set anew on each label never meets its stamps again. */
const MOST_STAMPED_DOTS = 8e6;
const STAMP_OVERHEAD = 300;

/** Gives the dots that `rasterise` would. */
export class Canvas {
  /** How dark each dot is so far, since two grey edges that meet may make a black dot. */
  #inks = new Uint8Array();
  #size: Size = { width: 0, height: 0 };
  /** By where and how a line is set, then by the distance along it, and then by the letter. */
  readonly #lines = new Map<Font, Map<string, Map<number, Map<string, Stamp>>>>();
  readonly #shapes = new Map<ShapeItem, Stamp>();
  #stampedDots = 0;

  /** Adds the drawing to the bitmap, `left` dots from its edge. */
  paint(drawing: Drawing, bitmap: Bitmap, left: number): void {
    const { items, dpi } = drawing;
    const size = sizeInDots(drawing);
    // White takes ink away, which a stamp cannot.
    if (hasColor(drawing) || items.some((item) => 'color' in item && rgbOf(item.color)[0] > 0))
      return addInk(bitmap, rasterise(drawing), left);
    const isResized = this.#size.width !== size.width || this.#size.height !== size.height;
    if (isResized || this.#stampedDots > MOST_STAMPED_DOTS) {
      this.#lines.clear();
      this.#shapes.clear();
      [this.#inks, this.#size, this.#stampedDots] = [new Uint8Array(size.width * size.height), size, 0];
    }
    this.#inks.fill(0);
    for (const item of items) {
      if (item.kind === 'text' && item.glyphs) this.#press(this.#stampOf(item, dpi), bitmap, left);
      else if (item.kind === 'text') this.#stampText(item, dpi, bitmap, left);
      else if (item.kind === 'shape') {
        if (!this.#shapes.has(item)) this.#shapes.set(item, this.#stampOf(item, dpi));
        this.#press(this.#shapes.get(item)!, bitmap, left);
      } else {
        const { x, y, boxes } = dotsOf(item);
        for (const box of boxes) fillBox(bitmap, left + x + box.x, y + box.y, box.width, box.height);
      }
    }
  }

  #stampText(item: TextItem, dpi: number, bitmap: Bitmap, left: number): void {
    const { text, font, size, x, y, rotate } = item;
    if (!this.#lines.has(font)) this.#lines.set(font, new Map());
    const [lines, line] = [this.#lines.get(font)!, `${size} ${x} ${y} ${rotate}`];
    if (!lines.has(line)) lines.set(line, new Map());
    const places = lines.get(line)!;
    let pen = 0;
    for (const character of text) {
      let stamps = places.get(pen);
      if (!stamps) places.set(pen, (stamps = new Map()));
      let stamp = stamps.get(character);
      if (!stamp) {
        const [start, base] = pointIn({ x, y, width: 0, height: 0, rotate }, (pen * size) / font.face.unitsPerEm, 0);
        stamps.set(character, (stamp = this.#stampOf({ ...item, text: character, x: start, y: base }, dpi)));
      }
      this.#press(stamp, bitmap, left);
      pen += font.glyph(character, text).advanceWidth;
    }
  }

  #press({ left, top, width, height, inks }: Stamp, { bits, rowBytes, width: right }: Bitmap, shift: number): void {
    const darkness = this.#inks;
    const across = Math.min(width, right - shift - left);
    for (let row = 0; row < height; row++) {
      const from = row * width;
      const to = (top + row) * this.#size.width + left;
      for (let column = 0; column < across; column++) {
        if (inks[from + column] === 0) continue;
        const ink = Math.min(255, darkness[to + column] + inks[from + column]);
        darkness[to + column] = ink;
        const x = shift + left + column;
        if (255 - ink < INK_BELOW) bits[(top + row) * rowBytes + (x >> 3)] |= 128 >> (x & 7);
      }
    }
  }

  #stampOf(item: TextItem | ShapeItem, dpi: number): Stamp {
    const scale = 1 / dotSize(dpi);
    const polygons = flattened(outlineOf(item));
    const limits = [this.#size.width, this.#size.height];
    const [least, most] = [[...limits], [0, 0]];
    for (const points of polygons) {
      for (let index = 0; index < points.length; index++) {
        const axis = index & 1;
        points[index] *= scale;
        least[axis] = Math.max(0, Math.min(least[axis], Math.floor(points[index])));
        most[axis] = Math.min(limits[axis], Math.max(most[axis], Math.ceil(points[index])));
      }
    }
    for (const points of polygons)
      for (let index = 0; index < points.length; index++) points[index] -= least[index & 1];
    const patch = blankImage({ width: Math.max(0, most[0] - least[0]), height: Math.max(0, most[1] - least[1]) });
    paintPolygons(patch, polygons, 1, 'black', item.kind === 'shape' && item.isEvenOdd);
    const { data: inks, width, height } = patch;
    for (let dot = 0; dot < inks.length; dot++) inks[dot] = 255 - inks[dot];
    this.#stampedDots += inks.length + STAMP_OVERHEAD;
    return { left: least[0], top: least[1], width, height, inks };
  }
}
