// How large a list may be. Within these, reading one fits a heap of 512 MB.
import { withCommas } from '../platform/commas.js';
import { ListError } from './errors.js';

export const MAX_FILE_MEGABYTES = 100;
/** As many as a spreadsheet holds. */
const MAX_ROWS = 1_048_576;
/** Counted up to the last one with text: a spreadsheet can write thousands of empty cells after it. */
export const MAX_COLUMNS = 1000;
export const MAX_ROW_LENGTH = 100_000;
/** A JSON array is parsed in one piece. */
export const MAX_ARRAY_MEGABYTES = 50;
export const MAX_ARRAY_BRACKETS = 4_000_000;
/** Of the parts of a workbook that are read. Its texts are held all at once. */
export const MAX_UNPACKED_MEGABYTES = 200;
export const MAX_TEXTS = 3_000_000;
export const MAX_MERGES = 1_000_000;

export function checkRowCount(rows: number, noun = 'rows'): void {
  if (rows > MAX_ROWS) throw new ListError(`it has more than ${withCommas(MAX_ROWS)} ${noun}. Split it`);
}

/** Refuses text that has too many lines, or one that is too long, before any time is spent on its rows. */
export function checkLines(text: string): void {
  const lineEnd = /\r\n?|\n|$/g;
  for (let start = 0, line = 1; start < text.length; start = lineEnd.lastIndex, line++) {
    checkRowCount(line, 'lines');
    if (lineEnd.exec(text)!.index - start <= MAX_ROW_LENGTH) continue;
    throw new ListError(`line ${line} is longer than ${withCommas(MAX_ROW_LENGTH)} characters`);
  }
}

export function checkColumnCount(columns: number, row: number): void {
  if (columns > MAX_COLUMNS) throw new ListError(`row ${row} has more than ${withCommas(MAX_COLUMNS)} columns`);
}
