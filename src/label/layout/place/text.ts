import type { TextItem } from '../drawing.js';
import { LabelError } from '../../errors.js';
import type { TextElement } from '../../template/schema.js';
import { CLUSTERS, type Typeface } from '../../template/typeface.js';
import { EPSILON, MM_PER_POINT, sizeText, type Size } from '../../units.js';
import { ALIGNMENTS, pointIn, uprightSize, type Area } from './area.js';

const SHRINK_STEP = 0.97;

interface Line {
  readonly line: string;
  readonly paragraph: string;
}

/**
 * Sets text at the largest size up to the element's at which it fits.
 * @throws LabelError when it does not fit at its smallest size.
 */
export function placeText(text: string, element: TextElement, face: Typeface, area: Area): TextItem[] {
  const room = uprightSize(area);
  const paragraphs = text
    .normalize('NFC')
    .replaceAll('\t', ' ')
    .split(/\r\n?|\n/);
  const { lines, size } = fitted(paragraphs, element, face, room);
  const top = (room.height - lines.length * element.lineHeight * size) * ALIGNMENTS[element.valign];
  const { rotate } = area;
  return lines.flatMap(({ line, paragraph }, index) => {
    let left = (room.width - face.widthOf(line) * size) * ALIGNMENTS[element.align];
    const baseline = top + ((index + 0.5) * element.lineHeight + face.font.capHeight / 2) * size;
    return (line ? face.runsOf(line, paragraph) : []).map(({ text, font, glyphs, width }): TextItem => {
      const [x, y] = pointIn(area, left, baseline);
      left += width * size;
      return { kind: 'text', text, font, glyphs, size, x, y, rotate, color: element.color };
    });
  });
}

function fitted(
  paragraphs: string[],
  element: TextElement,
  face: Typeface,
  room: Size,
): { lines: Line[]; size: number } {
  const { wrap, lineHeight, minSize = element.size } = element;
  const smallest = minSize * MM_PER_POINT;
  for (let tried = element.size * MM_PER_POINT; ; tried = Math.max(smallest, tried * SHRINK_STEP)) {
    const lines = paragraphs.flatMap((paragraph) =>
      (wrap === 'none' ? [paragraph] : wrapped(paragraph, face, room.width / tried, wrap)).map((line) => ({
        line,
        paragraph,
      })),
    );
    const across = lines.reduce((widest, { line }) => Math.max(widest, face.widthOf(line)), 0);
    const down = lines.length * lineHeight;
    const size = Math.min(tried, room.width / across, room.height / down);
    // Unwrapped text shrinks in one step. Wrapped text may take fewer lines at each smaller size.
    if (size >= (wrap === 'none' ? smallest : tried) - EPSILON) return { lines, size };
    if (wrap !== 'none' && tried > smallest) continue;
    const needed = sizeText({ width: across * smallest, height: down * smallest });
    const start = paragraphs[0].length > 60 ? `${paragraphs[0].slice(0, 57)}...` : paragraphs[0];
    throw new LabelError(
      `The text "${start}" needs ${needed} at its smallest size (${minSize} pt), but has ${sizeText(room)}.`,
    );
  }
}

/** No hyphen is ever added: it could be taken for part of an identifier. */
function wrapped(text: string, face: Typeface, ems: number, wrap: 'words' | 'anywhere'): string[] {
  const lines: string[] = [];
  let left = 0;
  const fits = (piece: string, room = left): boolean => face.widthOf(piece) <= room + EPSILON;
  const append = (piece: string): void => {
    lines[lines.length - 1] += piece;
    left -= face.widthOf(piece);
  };
  const startLine = (): void => {
    lines.push('');
    left = ems;
  };
  for (const word of text.split(' ')) {
    if (lines.length > 0 && fits(` ${word}`)) {
      append(` ${word}`);
      continue;
    }
    startLine();
    // A break before a bracket or a slash keeps each element of a UDI on one line.
    const pieces =
      wrap === 'words'
        ? [word]
        : word.split(/(?=[(/])/).flatMap((part) => (fits(part, ems) ? [part] : (part.match(CLUSTERS) ?? [])));
    for (const piece of pieces) {
      if (lines.at(-1) !== '' && !fits(piece)) startLine();
      append(piece);
    }
  }
  return lines;
}
