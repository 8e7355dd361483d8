// A thermal printer prints one form at a time: a label, or a row of labels across the roll.
import { checkedInteger } from '../../../platform/options.js';
import type { Drawing } from '../../layout/drawing.js';
import type { Sheet } from '../../template/schema.js';
import { isAcross } from '../../template/stocks.js';
import { dotSize, type Box } from '../../units.js';
import { sizeInDots } from '../paint.js';
import type { Drawings, Run } from '../writer.js';
import { blankBitmap, type Bitmap } from './bitmap.js';
import { Canvas } from './canvas.js';

export interface Form {
  readonly bitmap: Bitmap;
  readonly titles: readonly string[];
  /** Where its symbols lie, in dots. */
  readonly symbols: readonly Box[];
  /** How many times the printer is to print it. */
  readonly copies: number;
  /** With their copies. */
  readonly labels: number;
}

/** @param spares Where the caller may put the bits of forms that it has done with. */
export async function* formsOf(
  drawings: Drawings,
  { press, start = 1, copies = 1 }: Run,
  spares: Uint8Array[] = [],
): AsyncGenerator<Form> {
  const canvas = new Canvas();
  /** From the left. A position that was used before the run is empty. */
  let row: (Drawing | undefined)[] | undefined;
  let roll: Sheet | undefined;
  for await (const drawing of drawings) {
    // The first label may settle the stock.
    roll = press?.stock && isAcross(press.stock) ? press.stock : undefined;
    const columns = roll?.columns ?? 1;
    if (!roll && start !== 1) throw new RangeError('start is for sheets, and for rolls with several labels across.');
    row ??= Array<undefined>(checkedInteger('start', start, 1, columns) - 1).fill(undefined);
    for (let left = drawing.copies ?? copies; left > 0;) {
      const wholeRows = row.length === 0 ? Math.floor(left / columns) : 0;
      if (wholeRows > 0) yield formOf(Array<Drawing>(columns).fill(drawing), wholeRows, roll, canvas, spares.pop());
      else if (row.push(drawing) === columns) yield formOf(row.splice(0), 1, roll, canvas, spares.pop());
      left -= wholeRows * columns || 1;
    }
  }
  if (row?.length) yield formOf(row, 1, roll, canvas, spares.pop());
}

function formOf(
  row: readonly (Drawing | undefined)[],
  copies: number,
  roll: Sheet | undefined,
  canvas: Canvas,
  spare?: Uint8Array,
): Form {
  const { width, height, dpi } = row.at(-1)!;
  const bitmap = blankBitmap(sizeInDots({ width: roll?.page.width ?? width, height, dpi }), spare);
  const [titles, symbols]: [string[], Box[]] = [[], []];
  for (const [column, drawing] of row.entries()) {
    if (!drawing) continue;
    const left = roll ? Math.round((roll.left + column * roll.pitchX) / dotSize(dpi)) : 0;
    canvas.paint(drawing, bitmap, left);
    titles.push(drawing.title);
    for (const item of drawing.items) if (item.kind === 'symbol') symbols.push({ ...item.area, x: left + item.area.x });
  }
  return { bitmap, titles, symbols, copies, labels: titles.length * copies };
}
