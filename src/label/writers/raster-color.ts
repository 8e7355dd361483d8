// A drawing that has colour: as it is, as a printer of one colour makes it, and as a proof sees it.
import type { GreyImage } from '../../../symbologies/image/grey.js';
import type { BitmapItem, Drawing, ShapeItem, TextItem } from '../layout/drawing.js';
import { isColored } from '../layout/grounds.js';
import { outlineOf } from '../layout/outline.js';
import { isDitheredDark } from '../layout/place/image.js';
import { greyOf, rgbOf } from '../template/color.js';
import { boundsOf, flattened } from '../template/path.js';
import { dotSize, type Size } from '../units.js';
import { blankImage, paintItem, paintPolygons, sizeInDots } from './paint.js';

const MID_GREY = 128;
/** A JPEG's white is not quite white. */
const PAPER = 245;

/** Calls `visit` for each dot of the label that an item touches, with the share of it that is covered. */
type Cover = (visit: (dot: number, share: number) => void) => void;

function coverOf(item: TextItem | ShapeItem, { width, height }: Size, dpi: number): Cover {
  const polygons = flattened(outlineOf(item)).map((points) => points.map((value) => value / dotSize(dpi)));
  const bounds = boundsOf(polygons);
  const [left, top] = [Math.max(0, Math.floor(bounds.left)), Math.max(0, Math.floor(bounds.top))];
  const [right, bottom] = [Math.min(width, Math.ceil(bounds.right)), Math.min(height, Math.ceil(bounds.bottom))];
  const patch = blankImage({ width: Math.max(0, right - left), height: Math.max(0, bottom - top) });
  const moved = polygons.map((points) => points.map((value, index) => value - (index % 2 ? top : left)));
  paintPolygons(patch, moved, 1, 'black', item.kind === 'shape' && item.isEvenOdd);
  return (visit) => {
    for (let y = 0, at = 0; y < patch.height; y++) {
      for (let x = 0; x < patch.width; x++, at++) {
        if (patch.data[at] < 255) visit((top + y) * width + left + x, 1 - patch.data[at] / 255);
      }
    }
  };
}

function blend(data: Uint8Array, at: number, value: number, share: number): void {
  data[at] = Math.round(data[at] + (value - data[at]) * share);
}

/** Each dot of a picture in colour that has a channel under `below`. */
function eachInked(item: BitmapItem, width: number, below: number, visit: (dot: number, at: number) => void): void {
  const { x, y, dots, rgb = [] } = item;
  for (let at = 0; at < rgb.length; at += 3) {
    if (Math.min(rgb[at], rgb[at + 1], rgb[at + 2]) >= below) continue;
    visit((y + Math.floor(at / 3 / dots.columns)) * width + x + ((at / 3) % dots.columns), at);
  }
}

/** Red, green and blue for each dot. */
export function inColor(drawing: Drawing): Size & { data: Uint8Array } {
  const size = sizeInDots(drawing);
  const planes = [0, 1, 2].map(() => blankImage(size));
  for (const item of drawing.items) {
    if (item.kind === 'text' || item.kind === 'shape') {
      const cover = coverOf(item, size, drawing.dpi);
      rgbOf(item.color).forEach((value, plane) => cover((dot, share) => blend(planes[plane].data, dot, value, share)));
    } else if (item.kind === 'bitmap' && item.rgb) {
      planes.forEach(({ data }, plane) =>
        eachInked(item, size.width, 255, (dot, at) => (data[dot] = item.rgb![at + plane])),
      );
    } else for (const plane of planes) paintItem(plane, item, drawing.dpi);
  }
  const data = new Uint8Array(3 * size.width * size.height);
  for (let at = 0; at < data.length; at++) data[at] = planes[at % 3].data[Math.floor(at / 3)];
  return { ...size, data };
}

/**
 * A solid is black if it is darker than mid grey, and a picture is dithered. Text and lines must not vanish, so where
 * they or their ground are coloured, they are black on a ground that came out white, and white on one that came out black.
 */
export function inOneColor(drawing: Drawing): GreyImage {
  const image = blankImage(sizeInDots(drawing));
  const { data, width } = image;
  /** What each dot's ground came out as, and whether that was a colour. */
  const [ground, isTinted] = [data.slice(), new Uint8Array(data.length)];
  for (const item of drawing.items) {
    if (item.kind === 'symbol' || item.kind === 'bitmap') {
      paintItem(image, item, drawing.dpi);
      continue;
    }
    const [cover, grey, hasColor] = [coverOf(item, image, drawing.dpi), greyOf(item.color), isColored(item)];
    const role = item.kind === 'shape' ? (item.role ?? 'line') : 'line';
    if (role === 'line') {
      let [area, dark, tinted] = [0, 0, 0];
      cover((dot, share) => {
        area += share;
        dark += ground[dot] < MID_GREY ? share : 0;
        tinted += isTinted[dot] * share;
      });
      const value = hasColor || 2 * tinted > area ? (2 * dark > area ? 255 : 0) : grey;
      cover((dot, share) => blend(data, dot, value, share));
      continue;
    }
    cover((dot, share) => {
      const isDark = role === 'picture' ? isDitheredDark(grey, dot % width, Math.floor(dot / width)) : grey < MID_GREY;
      blend(data, dot, isDark ? 0 : 255, share);
      if (share >= 0.5) [ground[dot], isTinted[dot]] = [isDark ? 0 : 255, Number(hasColor)];
    });
  }
  return image;
}

/** Every colour as black, since a pale one in a quiet zone may be dark under a scanner's red light. */
export function allInk(drawing: Drawing): GreyImage {
  const image = blankImage(sizeInDots(drawing));
  for (const item of drawing.items) {
    if (item.kind === 'bitmap') eachInked(item, image.width, PAPER, (dot) => (image.data[dot] = 0));
    paintItem(image, 'color' in item && isColored(item) ? { ...item, color: 'black' } : item, drawing.dpi);
  }
  return image;
}
