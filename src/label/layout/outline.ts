import type { Glyph } from 'fontkit';
import type { PathStep } from '../template/path.js';
import type { ShapeItem, TextItem } from './drawing.js';
import { pointIn } from './place/area.js';

const COMMANDS = { moveTo: 'M', lineTo: 'L', quadraticCurveTo: 'Q', bezierCurveTo: 'C', closePath: 'Z' } as const;

/** Text is drawn by its shapes, so that no output depends on the fonts of the machine that shows it. */
export function outlineOf(item: TextItem | ShapeItem): readonly PathStep[] {
  if (item.kind === 'shape') return item.path;
  const { text, font, size, x, y, rotate, glyphs } = item;
  const origin = { x, y, width: 0, height: 0, rotate };
  const scale = size / font.face.unitsPerEm;
  const steps: PathStep[] = [];
  const draw = (glyph: Glyph, pen: number, rise: number): void => {
    for (const { command, args } of glyph.path.commands) {
      const points: number[] = [];
      for (let index = 0; index < args.length; index += 2) {
        points.push(...pointIn(origin, pen + args[index] * scale, -(args[index + 1] + rise) * scale));
      }
      steps.push({ command: COMMANDS[command], points });
    }
  };
  for (const placed of glyphs ?? []) draw(font.face.getGlyph(placed.id), placed.x * scale, placed.y);
  let pen = 0;
  for (const character of glyphs ? '' : text) {
    const glyph = font.glyph(character, text);
    draw(glyph, pen, 0);
    pen += glyph.advanceWidth * scale;
  }
  return steps;
}
