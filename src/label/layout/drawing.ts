// A label is laid out once, into a Drawing. Each output format is a thin writer of it, so they all agree.
import type { SymbolContent } from '../../../symbologies/content.js';
import type { Modules } from '../../../symbologies/modules.js';
import type { BarcodeSymbology } from '../../../symbologies/table.js';
import type { ValidVerdict } from '../../scheme/verdict.js';
import type { Color } from '../template/color.js';
import type { Font } from '../template/fonts.js';
import type { LoadedTemplate } from '../template/load.js';
import type { PathStep } from '../template/path.js';
import type { PlacedGlyph } from '../template/shaping.js';
import { boxIn, uprightSize, type Area, type Rotation } from './place/area.js';
import type { Box, Size } from '../units.js';

/** Marks on a white ground, painted in order, in millimetres from the top left corner. */
export interface Drawing extends Size {
  /** The printer's resolution: symbols and bitmaps lie on its dots. */
  readonly dpi: number;
  /** What the label is, for a screen reader or a file's properties. */
  readonly title: string;
  /** An item that is the same on every label of a run is the same object, so that writers can keep its output. */
  readonly items: readonly Item[];
  readonly source?: LabelSource;
  /** In place of the run's. */
  readonly copies?: number;
  /** On the first label of a set, how many the set has. */
  readonly setSize?: number;
}

/** What a label was made from, for a register. */
export interface LabelSource {
  readonly template: LoadedTemplate;
  /** Its own, and any that came in a column. Not those that are a part of its own, such as a product's donor. */
  readonly identifiers: readonly ValidVerdict[];
}

export type Item = SymbolItem | TextItem | ShapeItem | BitmapItem;

export interface SymbolItem {
  readonly kind: 'symbol';
  readonly symbology: BarcodeSymbology;
  readonly content: SymbolContent;
  readonly modules: Modules;
  /** In dots. The quiet zone lies outside. */
  readonly area: Area;
  /** Of the narrowest bar. Where the wide ones are no multiple of it, `modules` has a column for each dot. */
  readonly moduleDots: number;
  /** Guard and bearer bars: in dots from the corner of the upright symbol. */
  readonly trim?: readonly Box[];
  /** The dots taken off each bar, to make up for ink that spreads. */
  readonly reduction: number;
}

/** A line of text, or its stretch in one font, from the start of its baseline. */
export interface TextItem {
  readonly kind: 'text';
  readonly text: string;
  readonly font: Font;
  /** Of shaped text. Without them, each character is one glyph, from left to right. */
  readonly glyphs?: readonly PlacedGlyph[];
  /** The em, in millimetres. */
  readonly size: number;
  readonly x: number;
  readonly y: number;
  readonly rotate: Rotation;
  readonly color: Color;
}

/** Filled by the non-zero winding rule, unless it says otherwise. */
export interface ShapeItem {
  readonly kind: 'shape';
  readonly path: readonly PathStep[];
  readonly isEvenOdd?: boolean;
  /** What it is, which decides what a printer of one colour makes of it. Default: a line. */
  readonly role?: 'line' | 'solid' | 'picture';
  readonly color: Color;
}

/** Black printer dots, from a corner counted in dots. */
export interface BitmapItem {
  readonly kind: 'bitmap';
  readonly x: number;
  readonly y: number;
  readonly dots: Modules;
  /** How many runs of black its rows have. */
  readonly runs: number;
  /** Red, green and blue for each dot, for the formats that have colour. White is clear. */
  readonly rgb?: Uint8Array;
}

/** The runs in each row for which `isDark` holds, counted in cells. */
function runsOf(columns: number, rows: number, isDark: (cell: number) => number): Box[] {
  const runs: Box[] = [];
  for (let y = 0; y < rows; y++) {
    for (let x = 0; x < columns; x++) {
      if (!isDark(y * columns + x)) continue;
      const start = x;
      while (x < columns && isDark(y * columns + x)) x++;
      runs.push({ x: start, y, width: x - start, height: 1 });
    }
  }
  return runs;
}

/** The corner of an item, and its black rectangles from there, all in dots. */
export function dotsOf(item: SymbolItem | BitmapItem): { x: number; y: number; boxes: Box[] } {
  if (item.kind === 'symbol') return { x: item.area.x, y: item.area.y, boxes: symbolBoxes(item) };
  const { columns, rows, dark } = item.dots;
  return { x: item.x, y: item.y, boxes: runsOf(columns, rows, (cell) => dark[cell]) };
}

function symbolBoxes({ modules: { columns, rows, dark }, area, reduction, trim }: SymbolItem): Box[] {
  const size = uprightSize(area);
  const [columnDots, rowDots] = [size.width / columns, size.height / rows];
  const boxOf = ({ x, y, width }: Box, top: number, height: number): Box => ({
    x: x * columnDots,
    y: y * rowDots + top,
    width: width * columnDots - reduction,
    height,
  });
  // A matrix loses the reduction on the right of each dark region and below it, but not between two dark rows.
  const kept = rows > 1 ? rowDots - reduction : rowDots;
  const boxes = runsOf(columns, rows, (cell) => dark[cell]).map((run) => boxOf(run, 0, kept));
  if (kept < rowDots) {
    const joins = runsOf(columns, rows - 1, (cell) => dark[cell] & dark[cell + columns]);
    for (const run of joins) boxes.push(boxOf(run, kept, reduction));
  }
  if (trim) boxes.push(...trim);
  const turned = { ...area, x: 0, y: 0 };
  return area.rotate === 0 ? boxes : boxes.map((box) => boxIn(turned, box));
}
