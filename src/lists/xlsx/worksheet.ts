// The rows of one worksheet (ECMA-376-1, 18.3.1.4 and 18.3.1.73), parsed as they are taken.
import { ListError } from '../errors.js';
import { checkColumnCount, checkRowCount, MAX_COLUMNS } from '../limits.js';
import { spreadsheetError } from '../spreadsheet-damage.js';
import { EMPTY, type Cell, type Row } from '../table.js';
import type { Attributes } from '../xml.js';
import { stepsThrough } from './archive.js';
import { daysOf, formattedNumber, formattedText, type NumberFormat } from './numbers.js';
import { columnOf, rangeOf } from './ranges.js';
import { TextGatherer } from './strings.js';

/** What the cells of every worksheet refer to. */
export interface Shared {
  readonly strings: readonly string[];
  readonly formats: readonly NumberFormat[];
  readonly dateSystem: 1900 | 1904;
  /** What the workbook says of its formulas' results (18.2.2): to be calculated on opening, or out of date. */
  readonly results?: 'pending' | 'stale';
}

const UNCALCULATED =
  'This formula has no result yet. Open the workbook in a spreadsheet, recalculate it, and save it again.';

function cellOf(
  { t: type = 'n', s: style = '0' }: Attributes,
  text: string,
  hasFormula: boolean,
  shared: Shared,
): Cell {
  const { formats, dateSystem, results } = shared;
  // Only a formula that gives text can give nothing. A program that cannot calculate writes 0, or nothing.
  const isPlaceholder = results === 'pending' ? /^(?:0(?:\.0+)?)?$/.test(text.trim()) : text === '' && type !== 'str';
  if (hasFormula && (isPlaceholder || results === 'stale')) return { text: '', doubt: UNCALCULATED };
  if (text === '') return EMPTY;
  const format = formats[Number(style)];
  if (type === 'n') return formattedNumber(text.trim(), format, dateSystem);
  if (type === 'b') return { text: String(text !== '0'), isText: true };
  if (type === 'd') return formattedNumber(String(daysOf(text, dateSystem)), format ?? 'yyyy-mm-dd', dateSystem);
  if (type === 'e') return { text, doubt: spreadsheetError(text) };
  const string = type === 's' ? shared.strings[Number(text)] : text;
  if (string === undefined) throw new ListError('the workbook is damaged or cut short (a text is missing)');
  return formattedText(string, format);
}

/** Those that hold anything. */
export function* rowsOf(part: Uint8Array, shared: Shared): Generator<Row> {
  const ready: Row[] = [];
  const gatherer = new TextGatherer();
  let cells: Cell[] = [];
  let cell: Attributes | undefined;
  let [number, column, hasFormula, isHidden] = [0, -1, false, false];
  /** For each column, the last row that an array formula fills. Only its first cell holds the formula. */
  const filledTo: number[] = [];
  /** A row or cell that gives no place of its own follows the last. */
  const placeAfter = (last: number, place = last + 1): number => {
    if (Number.isInteger(place) && place > last) return place;
    throw new ListError(`the workbook is damaged (its cells are out of order, near row ${number})`);
  };

  const steps = stepsThrough(part, {
    open(name, attributes) {
      if (name === 'row') {
        const { r, hidden } = attributes();
        isHidden = hidden === '1' || hidden === 'true';
        [number, column, cells] = [placeAfter(number, r === undefined ? r : Number(r)), -1, []];
        checkRowCount(number);
      } else if (name === 'c') {
        cell = attributes();
        column = placeAfter(column, cell.r === undefined ? cell.r : columnOf(cell.r));
        hasFormula = filledTo[column] >= number;
      } else if (cell) {
        hasFormula ||= name === 'f';
        const range = name === 'f' && attributes().t === 'array' ? rangeOf(attributes().ref) : undefined;
        for (let at = column; range && at <= Math.min(range.right, MAX_COLUMNS); at++) filledTo[at] = range.bottom;
        gatherer.open(name);
      }
    },
    text: (text) => gatherer.text(text),
    close(name) {
      gatherer.close(name);
      if (name === 'row' && cells.length > 0) ready.push({ number, cells, isHidden });
      if (name !== 'c' || !cell) return;
      const read = cellOf(cell, gatherer.take(), hasFormula, shared);
      cell = undefined;
      if (read === EMPTY) return;
      checkColumnCount(column + 1, number);
      while (cells.length < column) cells.push(EMPTY);
      cells.push(read);
    },
  });
  while (!steps.next().done) yield* ready.splice(0);
}
