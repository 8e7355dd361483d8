// Merged cells (ECMA-376-1, 18.3.1.55). The file holds the value once; a person sees it beside every row that it spans.
import { withCommas } from '../../platform/commas.js';
import { ListError } from '../errors.js';
import { MAX_COLUMNS, MAX_MERGES } from '../limits.js';
import { EMPTY, type Cell, type Row } from '../table.js';
import { stepsThrough } from './archive.js';
import { rangeOf, type Range } from './ranges.js';

const MARK = new TextEncoder().encode('mergeCell');

/** Spares most worksheets a second parse: their merges stand after all the rows. */
function mayHaveMerges(part: Uint8Array): boolean {
  if (part[0] >= 0xfe) return true;
  for (let at = part.indexOf(MARK[0]); at >= 0; at = part.indexOf(MARK[0], at + 1)) {
    if (MARK.every((byte, offset) => part[at + offset] === byte)) return true;
  }
  return false;
}

/** From the top down. */
export function mergesOf(part: Uint8Array): Range[] {
  const merges: Range[] = [];
  const open = (name: string, attributes: () => { ref?: string }): void => {
    const range = name === 'mergeCell' ? rangeOf(attributes().ref) : undefined;
    if (!range || range.left >= MAX_COLUMNS || merges.push(range) <= MAX_MERGES) return;
    throw new ListError(`it has more than ${withCommas(MAX_MERGES)} merged cells. Unmerge them`);
  };
  if (mayHaveMerges(part)) Array.from(stepsThrough(part, { open }));
  return merges.sort((a, b) => a.top - b.top);
}

/** A row that has nothing of its own is left out: it is the lower part of the row above. */
export function* withMerges(rows: Iterable<Row>, merges: readonly Range[]): Generator<Row> {
  let open: { range: Range; value: Cell }[] = [];
  let next = 0;
  for (const row of rows) {
    for (; next < merges.length && merges[next].top <= row.number; next++) {
      const range = merges[next];
      open.push({ range, value: (range.top === row.number && row.cells[range.left]) || EMPTY });
    }
    open = open.filter(({ range }) => range.bottom >= row.number);
    if (open.reduce((sum, { range }) => sum + Math.min(range.right + 1, MAX_COLUMNS) - range.left, 0) > MAX_COLUMNS) {
      throw new ListError(`the workbook is damaged (merged cells overlap, near row ${row.number})`);
    }
    const cells = [...row.cells];
    for (const { range, value } of open) {
      // Some programs keep what a merge has covered. Nobody sees it.
      const covered: Cell = value === EMPTY ? EMPTY : { text: '', merged: 'across' };
      for (let column = range.left + 1; column <= Math.min(range.right, MAX_COLUMNS - 1); column++)
        cells[column] = covered;
      if (range.top < row.number) cells[range.left] = value === EMPTY ? EMPTY : { ...value, merged: 'down' };
    }
    const filled = Array.from(cells, (cell) => cell ?? EMPTY);
    if (filled.some((cell) => cell !== EMPTY && !cell.merged)) yield { ...row, cells: filled };
  }
}
