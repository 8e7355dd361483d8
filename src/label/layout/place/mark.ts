import type { Font } from '../../template/fonts.js';
import { GRID, MARKS, PEN, type Mark } from '../../template/marks.js';
import type { MarkElement } from '../../template/schema.js';
import { LabelError } from '../../errors.js';
import { dotSize, sizeText } from '../../units.js';
import type { Item } from '../drawing.js';
import { aligned, pointIn, uprightSize, type Area } from './area.js';
import { placePath } from './shapes.js';

/** Below this, a mark is a blot. */
const FEWEST_DOTS = 12;

/** As large as fits in the area, with its proportions kept. */
export function placeMark(element: MarkElement, font: Font, area: Area, dpi: number): Item[] {
  const { width, stroke, fill, letters = [] }: Mark = MARKS[element.name];
  const room = uprightSize(area);
  const scale = Math.min(room.width / width, room.height / GRID);
  const least = (FEWEST_DOTS * dotSize(dpi)) / GRID;
  if (scale < least) {
    const needed = sizeText({ width: width * least, height: GRID * least });
    throw new LabelError(`The mark ${element.name} needs ${needed} at ${dpi} dpi, but has ${sizeText(room)}.`);
  }
  const origin = aligned({ width: width * scale, height: GRID * scale }, room, element);
  const path = { ...element, type: 'path', viewBox: { width, height: GRID }, lineWidth: PEN * scale } as const;
  const shapes = [stroke, fill].flatMap((d, index) => (d ? placePath({ ...path, d, fill: index > 0 }, area, dpi) : []));
  const texts = letters.map(([text, across, down, size]): Item => {
    const [left, baseline] = [across - (font.widthOf(text) * size) / 2, down + (font.capHeight * size) / 2];
    const [x, y] = pointIn(area, origin.x + left * scale, origin.y + baseline * scale);
    return { kind: 'text', text, font, size: size * scale, x, y, rotate: area.rotate, color: element.color };
  });
  return [...shapes.map((shape) => ({ ...shape, role: 'line' as const })), ...texts];
}
