// Drawings on to pages: the slots of a sheet, or one label a page for a roll.
import { checkedChoice, checkedInteger } from '../../platform/options.js';
import type { Drawing } from './drawing.js';
import { isSheet, type Stock } from '../template/stocks.js';
import { snapToDot, type Offset, type Size } from '../units.js';

export interface PlacedLabel extends Offset {
  readonly drawing: Drawing;
}

export interface Page extends Size {
  readonly labels: readonly PlacedLabel[];
}

export interface Imposition {
  /** The first free position on the first sheet, counted from 1 in `order`. Default: 1. */
  readonly start?: number;
  /** Whether a sheet fills along its rows or down its columns. Default: `rows`. */
  readonly order?: 'rows' | 'columns';
  /** How many times each label is printed, one after the other. Default: 1. */
  readonly copies?: number;
}

/** `press.stock` is read only after a drawing has come, since the first label may settle it. */
export async function* pagesOf(
  drawings: AsyncIterable<Drawing> | Iterable<Drawing>,
  press: { readonly stock?: Stock; readonly offset: Offset },
  { start = 1, order = 'rows', copies = 1 }: Imposition,
): AsyncGenerator<Page> {
  const isByRows = checkedChoice('order', order, ['rows', 'columns']) === 'rows';
  let labels: PlacedLabel[] = [];
  let page: Size | undefined;
  let slot = 0;
  for await (const drawing of drawings) {
    const sheet = press.stock && isSheet(press.stock) ? press.stock : undefined;
    const slots = sheet ? sheet.columns * sheet.rows : 1;
    if (!page && !sheet && start !== 1) throw new RangeError('start is for sheets, and this stock is a roll.');
    if (!page) slot = checkedInteger('start', start, 1, slots) - 1;
    page = sheet?.page ?? { width: drawing.width, height: drawing.height };
    const { setSize = 1 } = drawing;
    // A set that one sheet can hold is not split over two.
    if (labels.length > 0 && setSize <= slots && slot + setSize > slots) {
      yield { ...page, labels };
      [labels, slot] = [[], 0];
    }
    for (let copy = 0; copy < (drawing.copies ?? copies); copy++) {
      let [x, y] = [0, 0];
      if (sheet) {
        const { columns, rows } = sheet;
        x = sheet.left + press.offset.x + sheet.pitchX * (isByRows ? slot % columns : Math.floor(slot / rows));
        y = sheet.top + press.offset.y + sheet.pitchY * (isByRows ? Math.floor(slot / columns) : slot % rows);
      }
      // The corner lies on a dot, so that the modules do too.
      labels.push({ x: snapToDot(x, drawing.dpi), y: snapToDot(y, drawing.dpi), drawing });
      if (++slot < slots) continue;
      yield { ...page, labels };
      [labels, slot] = [[], 0];
    }
  }
  if (page && labels.length > 0) yield { ...page, labels };
}
