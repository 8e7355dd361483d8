import { takeBytes } from '../kernels/workspace.js';
import type { Corners, Point } from './geometry.js';
import type { GreyImage } from './grey.js';
import { clamp } from './statistics.js';

/** Whole pixels, from `left` and `top` up to but without `right` and `bottom`. */
export interface Box {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

/** In pixels: a reader that thresholds judges the light by blocks of about this size. */
const LEAST_MARGIN = 24;

/** @param share of the outline's longer side, which is added all round. */
export function boxAround(corners: Corners, share: number, { width, height }: GreyImage): Box {
  const [xs, ys] = [corners.map(({ x }) => x || 0), corners.map(({ y }) => y || 0)];
  const [left, top, right, bottom] = [Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys)];
  const margin = LEAST_MARGIN + share * Math.max(right - left, bottom - top);
  return {
    left: Math.floor(clamp(left - margin, 0, width - 1)),
    top: Math.floor(clamp(top - margin, 0, height - 1)),
    right: Math.ceil(clamp(right + margin, 1, width)),
    bottom: Math.ceil(clamp(bottom + margin, 1, height)),
  };
}

const areaOf = ({ left, top, right, bottom }: Box): number => (right - left) * (bottom - top);

/** Two boxes become one wherever that is no larger than both. */
export function joinedBoxes(boxes: readonly Box[]): Box[] {
  const joined: Box[] = [];
  for (let box of boxes) {
    for (let index = joined.length - 1; index >= 0; index--) {
      const other = joined[index];
      const both = {
        left: Math.min(box.left, other.left),
        top: Math.min(box.top, other.top),
        right: Math.max(box.right, other.right),
        bottom: Math.max(box.bottom, other.bottom),
      };
      if (areaOf(both) > areaOf(box) + areaOf(other)) continue;
      box = both;
      joined.splice(index, 1);
      index = joined.length;
    }
    joined.push(box);
  }
  return joined;
}

/** A copy in the workspace, and where a point of it lies in the image. */
export function croppedTo(
  image: GreyImage,
  { left, top, right, bottom }: Box,
): { image: GreyImage; placeOf(point: Point): Point } {
  const [width, height] = [right - left, bottom - top];
  const data = takeBytes(width * height);
  for (let row = 0, start = top * image.width + left; row < height; row++, start += image.width)
    data.set(image.data.subarray(start, start + width), row * width);
  return { image: { data, width, height }, placeOf: ({ x, y }) => ({ x: x + left, y: y + top }) };
}
