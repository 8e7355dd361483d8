import type { Glyph } from 'fontkit';
import { boundsOf, type PathStep } from '../template/path.js';
import type { ShapeItem, TextItem } from './drawing.js';
import { pointIn } from './place/area.js';

const COMMANDS = { moveTo: 'M', lineTo: 'L', quadraticCurveTo: 'Q', bezierCurveTo: 'C', closePath: 'Z' } as const;

/** Calls `visit` with each glyph, and with where a point of it, in font units, lies on the label. */
function eachGlyph(
  { text, font, size, x, y, rotate, glyphs }: TextItem,
  visit: (glyph: Glyph, place: (across: number, up: number) => readonly number[]) => void,
): void {
  const origin = { x, y, width: 0, height: 0, rotate };
  const scale = size / font.face.unitsPerEm;
  const put = (glyph: Glyph, pen: number, rise: number): void =>
    visit(glyph, (across, up) => pointIn(origin, pen + across * scale, -(up + rise) * scale));
  for (const placed of glyphs ?? []) put(font.face.getGlyph(placed.id), placed.x * scale, placed.y);
  let pen = 0;
  for (const character of glyphs ? '' : text) {
    const glyph = font.glyph(character, text);
    put(glyph, pen, 0);
    pen += glyph.advanceWidth * scale;
  }
}

/** Text is drawn by its shapes, so that no output depends on the fonts of the machine that shows it. */
export function outlineOf(item: TextItem | ShapeItem): readonly PathStep[] {
  if (item.kind === 'shape') return item.path;
  const steps: PathStep[] = [];
  eachGlyph(item, (glyph, place) => {
    for (const { command, args } of glyph.path.commands) {
      const points: number[] = [];
      for (let index = 0; index < args.length; index += 2) points.push(...place(args[index], args[index + 1]));
      steps.push({ command: COMMANDS[command], points });
    }
  });
  return steps;
}

/** No ink of the item lies outside these, in millimetres, since a curve stays within its control points. */
export function inkBoundsOf(item: TextItem | ShapeItem): ReturnType<typeof boundsOf> {
  if (item.kind === 'shape') return boundsOf(item.path.map(({ points }) => points));
  const corners: (readonly number[])[] = [];
  eachGlyph(item, ({ path }, place) => {
    const { minX, minY, maxX, maxY } = path.cbox;
    if (path.commands.length > 0) corners.push(place(minX, minY), place(maxX, maxY));
  });
  return boundsOf(corners);
}
