// The content operators (ISO 32000-1, 8.5) for symbols and shapes. pdfkit's own calls would cost more than the rest of a label.
import { dotsOf, type BitmapItem, type SymbolItem } from '../../layout/drawing.js';
import { rgbOf, type Color } from '../../template/color.js';
import type { PathStep } from '../../template/path.js';
import { dotSize } from '../../units.js';

export function numbers(values: readonly number[], decimals = 4): string {
  const scale = 10 ** decimals;
  // PDF has no exponents, in which a number this small would be written.
  return values.map((value) => (Math.abs(value) < 1e-6 ? 0 : Math.round(value * scale) / scale)).join(' ');
}

export function colorOperator(color: Color): string {
  if (color === 'black' || color === 'white') return color === 'black' ? '0 g' : '1 g';
  const rgb = rgbOf(color).map((value) => value / 255);
  return rgb.every((value) => value === rgb[0]) ? `${numbers([rgb[0]])} g` : `${numbers(rgb)} rg`;
}

export function dotOperators(item: SymbolItem | BitmapItem, dpi: number): string {
  const { x, y, boxes } = dotsOf(item);
  const dot = dotSize(dpi);
  let operators = `q 0 g ${numbers([dot, 0, 0, dot, x * dot, y * dot], 8)} cm\n`;
  for (const box of boxes) operators += `${box.x} ${box.y} ${box.width} ${box.height} re\n`;
  return `${operators}${boxes.length > 0 ? 'f ' : ''}Q\n`;
}

export function pathOperators(path: readonly PathStep[]): string {
  let operators = '';
  let [start, pen]: (readonly number[])[] = [[], []];
  for (const { command, points } of path) {
    if (command === 'Q') {
      // PDF has cubic curves only: their control points lie two thirds of the way to the quadratic one.
      const control = (end: readonly number[]): number[] => end.map((value, axis) => (value + 2 * points[axis]) / 3);
      operators += `${numbers([...control(pen), ...control(points.slice(2)), ...points.slice(2)])} c\n`;
    } else operators += `${numbers(points)} ${{ M: 'm', L: 'l', C: 'c', Z: 'h' }[command]}\n`;
    if (command === 'M') start = points;
    pen = command === 'Z' ? start : points.slice(-2);
  }
  return operators;
}
