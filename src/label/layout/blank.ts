// The label as it goes through the printer, and the part of it that can be printed.
import type { Template } from '../template/schema.js';
import type { Stock } from '../template/stocks.js';
import { EPSILON, type Box, type Offset, type Size } from '../units.js';
import { uprightSize, type Area, type Rotation } from './place/area.js';

export interface Blank extends Size, Pick<Stock, 'shape' | 'unprintable'> {
  /** How the template is turned on it. */
  readonly rotate: Rotation;
  readonly offset: Offset;
}

/** Unless told otherwise, a wide design runs along a roll that is too narrow for it, as address labels do. */
export function blankOf(stock: Stock, { size: design, margin }: Template, rotate?: Rotation): Omit<Blank, 'offset'> {
  const { label, shape, unprintable } = stock;
  const isNarrow = label.height !== undefined && label.height > label.width && design.width > label.width;
  const turn = rotate ?? (isNarrow && design.width > design.height ? 90 : 0);
  // Continuous stock is cut longer by what the printer takes from the design at its ends.
  const ends = Math.max(0, (unprintable?.top ?? 0) - margin) + Math.max(0, (unprintable?.bottom ?? 0) - margin);
  const height = label.height ?? (turn % 180 ? design.width : design.height) + ends;
  return { width: label.width, height, rotate: turn, shape, unprintable };
}

const rimOf = ({ unprintable = {} }: Blank): number =>
  Math.max(0, ...Object.values(unprintable).map((edge) => edge ?? 0));

/** What a template lays its elements out in: inside its margin, and inside what the printer can reach. */
export function usableArea(blank: Blank, { margin, maxHeight = Infinity }: Template): Area {
  const { width, height, rotate, offset, unprintable } = blank;
  if (blank.shape === 'round') {
    const side = (width - 2 * Math.max(margin, rimOf(blank) + Math.hypot(offset.x, offset.y))) / Math.SQRT2;
    return { x: (width - side) / 2 + offset.x, y: (height - side) / 2 + offset.y, width: side, height: side, rotate };
  }
  const inset = margin + Math.max(0, uprightSize(blank).height - maxHeight) / 2;
  const [across, down] = rotate % 180 === 0 ? [margin, inset] : [inset, margin];
  const area = {
    x: across + offset.x,
    y: down + offset.y,
    width: width - 2 * across,
    height: height - 2 * down,
    rotate,
  };
  if (!unprintable) return area;
  const { top = 0, right = 0, bottom = 0, left = 0 } = unprintable;
  const [x, y] = [Math.max(area.x, left), Math.max(area.y, top)];
  const [endX, endY] = [Math.min(area.x + area.width, width - right), Math.min(area.y + area.height, height - bottom)];
  return { x, y, width: endX - x, height: endY - y, rotate };
}

/** Why a box cannot be printed, if it cannot. */
export function placeFault(blank: Blank, { x, y, width, height }: Box): string | undefined {
  const [toRight, toBottom] = [blank.width - x - width, blank.height - y - height];
  if (!(Math.min(x, y, toRight, toBottom) > -EPSILON)) return 'It lies partly outside the label.';
  if (blank.shape === 'round') {
    const radius = blank.width / 2;
    const reach = Math.hypot(radius - Math.min(x, toRight), radius - Math.min(y, toBottom));
    return reach > radius - rimOf(blank) + EPSILON
      ? 'It lies partly outside the circle that can be printed.'
      : undefined;
  }
  if (!blank.unprintable) return undefined;
  const distances = { top: y, right: toRight, bottom: toBottom, left: x };
  for (const side of ['top', 'right', 'bottom', 'left'] as const) {
    const edge = blank.unprintable[side] ?? 0;
    if (distances[side] < edge - EPSILON)
      return `It lies in the ${edge} mm at the ${side} that the printer cannot reach.`;
  }
  return undefined;
}
