// The lengths, colours and basic shapes of SVG 1.1.
import type { Color } from '../color.js';
import { unsupported, type SvgNode } from './document.js';

const PIXELS: Record<string, number> = { '': 1, px: 1, pt: 96 / 72, pc: 16, in: 96, cm: 96 / 2.54, mm: 96 / 25.4 };

/** The sixteen of HTML, and two more that logos use. */
const COLORS = new Map(
  Object.entries({
    ...{ black: 'black', white: 'white', silver: '#c0c0c0', gray: '#808080', grey: '#808080', maroon: '#800000' },
    ...{ red: '#f00', purple: '#800080', fuchsia: '#f0f', green: '#008000', lime: '#0f0', olive: '#808000' },
    ...{ yellow: '#ff0', navy: '#000080', blue: '#00f', teal: '#008080', aqua: '#0ff', orange: '#ffa500' },
  }),
);

/** @param whole What a percentage is of. */
export function lengthOf(value = '0', whole = NaN): number {
  const [, number, unit] = /^([+-]?[\d.]+(?:e[+-]?\d+)?)([a-z%]*)$/i.exec(value.trim()) ?? [];
  const length = Number(number) * (unit === '%' ? whole / 100 : PIXELS[unit]);
  return Number.isFinite(length) ? length : unsupported(`the length "${value.slice(0, 60)}"`);
}

/** `undefined` for none. */
export function paintOf(value: string): Color | undefined {
  const paint = value.trim().toLowerCase();
  if (paint === 'none' || paint === 'transparent') return undefined;
  if (/^#(?:[\da-f]{3}){1,2}$/.test(paint)) return paint;
  if (paint.startsWith('url(')) unsupported('a gradient or a pattern');
  const channels = /^rgb\(([\d.]+%?)[ ,]+([\d.]+%?)[ ,]+([\d.]+%?)\)$/.exec(paint)?.slice(1);
  const hex = channels?.map((each) =>
    Math.min(255, Math.round(lengthOf(each, 255)))
      .toString(16)
      .padStart(2, '0'),
  );
  return hex ? `#${hex.join('')}` : (COLORS.get(paint) ?? unsupported(`the colour "${paint.slice(0, 60)}"`));
}

/** The path data of a basic shape (SVG 1.1, chapter 9), or `undefined` for any other element. */
export function pathDataOf({ name, attributes }: SvgNode, view: { width: number; height: number }): string | undefined {
  const read = (...keys: string[]): number[] =>
    keys.map((key) => lengthOf(attributes[key], /y|height/.test(key) ? view.height : view.width));
  switch (name) {
    case 'path':
      return attributes.d ?? '';
    case 'polygon':
    case 'polyline':
      return attributes.points?.trim() ? `M${attributes.points}${name === 'polygon' ? 'Z' : ''}` : '';
    case 'line':
      return `M${read('x1', 'y1', 'x2', 'y2').join(' ')}`;
    case 'circle':
    case 'ellipse': {
      const [x, y, rx, ry] = name === 'circle' ? read('cx', 'cy', 'r', 'r') : read('cx', 'cy', 'rx', 'ry');
      const half = (to: number): string => `A${rx} ${ry} 0 0 1 ${to} ${y}`;
      return rx > 0 && ry > 0 ? `M${x + rx} ${y}${half(x - rx)}${half(x + rx)}Z` : '';
    }
    case 'rect': {
      const [x, y, width, height] = read('x', 'y', 'width', 'height');
      if (width <= 0 || height <= 0) return '';
      const rx = Math.min(width / 2, lengthOf(attributes.rx ?? attributes.ry, view.width));
      const ry = Math.min(height / 2, lengthOf(attributes.ry ?? attributes.rx, view.height));
      if (rx <= 0 || ry <= 0) return `M${x} ${y}h${width}v${height}H${x}Z`;
      const corner = (across: number, down: number): string => `a${rx} ${ry} 0 0 1 ${across * rx} ${down * ry}`;
      const right = `H${x + width - rx}${corner(1, 1)}V${y + height - ry}${corner(-1, 1)}`;
      return `M${x + rx} ${y}${right}H${x + rx}${corner(-1, -1)}V${y + ry}${corner(1, -1)}Z`;
    }
  }
  return undefined;
}
