import { dotSize, EPSILON, type Box, type Size } from '../../units.js';

/**
 * Degrees clockwise.
 * @example const rotate: Rotation = 90;
 */
export type Rotation = 0 | 90 | 180 | 270;

/** A box on the label whose content is turned. Content is laid out upright, and mapped by the functions below. */
export interface Area extends Box {
  readonly rotate: Rotation;
}

export const ALIGNMENTS = { left: 0, center: 0.5, right: 1, top: 0, middle: 0.5, bottom: 1 };

/** The size of an area as its content sees it. */
export function uprightSize({ width, height, rotate }: Size & { rotate: Rotation }): Size {
  return rotate % 180 === 0 ? { width, height } : { width: height, height: width };
}

export function pointIn({ x, y, width, height, rotate }: Area, across: number, down: number): [number, number] {
  if (rotate === 0) return [x + across, y + down];
  if (rotate === 90) return [x + width - down, y + across];
  if (rotate === 180) return [x + width - across, y + height - down];
  return [x + down, y + height - across];
}

export function boxIn(area: Area, box: Box): Box {
  const [x0, y0] = pointIn(area, box.x, box.y);
  const [x1, y1] = pointIn(area, box.x + box.width, box.y + box.height);
  return { x: Math.min(x0, x1), y: Math.min(y0, y1), width: Math.abs(x1 - x0), height: Math.abs(y1 - y0) };
}

/** The whole printer dots inside an area, counted in dots. */
export function dotsInside({ x, y, width, height, rotate }: Area, dpi: number): Area {
  const dot = dotSize(dpi);
  const [left, top] = [Math.ceil(x / dot - EPSILON), Math.ceil(y / dot - EPSILON)];
  const [right, bottom] = [Math.floor((x + width) / dot + EPSILON), Math.floor((y + height) / dot + EPSILON)];
  return { x: left, y: top, width: Math.max(0, right - left), height: Math.max(0, bottom - top), rotate };
}

/** Where content of `size` stands in `room`. */
export function aligned(
  size: Size,
  room: Size,
  { align, valign }: Record<'align' | 'valign', keyof typeof ALIGNMENTS>,
): Box {
  return {
    x: (room.width - size.width) * ALIGNMENTS[align],
    y: (room.height - size.height) * ALIGNMENTS[valign],
    ...size,
  };
}
