import { checkedChoice } from '../platform/options.js';
import type { Scheme } from '../scheme/scheme.js';
import { namedSchemes } from '../verify/detect.js';
import { spellingCheck } from '../platform/option-names.js';
import { schemeOf } from '../verify/schemes.js';
import { ColumnContext } from './column-context.js';
import { DATE_ORDERS } from './dates.js';
import { ListError } from './errors.js';
import { columnName, columnNotes, titleNotes } from './notes.js';
import { openTable, type ListSource } from './open-table.js';
import { RowReader, type ListEntry, type RowOptions } from './read-row.js';
import { RowTally } from './row-tally.js';
import { dataRows, survey, type Survey, type SurveyOptions } from './survey.js';
import type { FileOptions } from './table.js';
import { checkUnusedColumns } from './unused-columns.js';

const TRACING_FIELDS = new Set(['lot', 'serial', 'expiryDate', 'manufactureDate']);

/**
 * The options of `readList`.
 * @example const options: ListOptions = { columns: { imei: 'Device no' }, dateOrder: 'dmy' };
 */
export interface ListOptions<Own extends Scheme = never> extends FileOptions, SurveyOptions<Own>, RowOptions<Own> {
  /** Lets a GRID or an IMEI stand in more than one row. Default: `false`. */
  readonly allowDuplicates?: boolean;
  /** Leaves out the rows that a workbook hides or filters out. Default: `false`. */
  readonly skipHidden?: boolean;
}

const checkSpelling = spellingCheck<ListOptions<Scheme>>(
  'columns',
  'dateOrder',
  'encoding',
  'worksheet',
  'allowDuplicates',
  'ignoreColumns',
  'skipHidden',
  'onNote',
);

/**
 * Reads CSV, TSV, xlsx, JSON lines or plain lines, and gives an entry for each row, good or bad.
 * @throws ListError when the file as a whole cannot be read, or its columns could mean two things.
 * @example const pdf = await renderSheet(readList('phones.csv', { columns: { name: 'Model' } }));
 */
export function readList(source: ListSource, options?: ListOptions): AsyncGenerator<ListEntry, void>;
/** With schemes of your own. */
export function readList<Own extends Scheme = never>(
  source: ListSource,
  options?: ListOptions<Own>,
): AsyncGenerator<ListEntry<Own>, void>;
// Again, since `ReturnType` and callbacks see only the last signature.
export function readList(source: ListSource, options?: ListOptions): AsyncGenerator<ListEntry, void>;
export async function* readList(
  source: ListSource,
  options: ListOptions<Scheme> = {},
): AsyncGenerator<ListEntry, void> {
  checkSpelling(options);
  const schemes = namedSchemes(options);
  if (options.dateOrder !== undefined) checkedChoice('dateOrder', options.dateOrder, DATE_ORDERS);
  try {
    yield* entriesOf(await survey(await openTable(source, options), { ...options, schemes }), options);
  } catch (error) {
    if (!(error instanceof ListError)) throw error;
    const name = typeof source === 'string' ? source : 'the list';
    throw new ListError(`Cannot read ${name}: ${error.message}.`, { cause: error.cause });
  }
}

/** For a caller that holds the table, and may change its cells and read it again. */
export async function* entriesOf(found: Survey, options: ListOptions<Scheme>): AsyncGenerator<ListEntry> {
  const note = (text: string): void => options.onNote?.(text);
  titleNotes(found).forEach(note);
  await checkUnusedColumns(found, Object.keys(options.columns ?? {}));
  columnNotes(found).forEach(note);

  const context = new ColumnContext(found, options);
  const reader = new RowReader(found, options, (column) => context.surroundingsOf(column));
  const firstRows = new Map<string, number>();
  const hidden = new RowTally();
  const blanks = (found.plan.built?.fields ?? []).map((field) => ({ ...field, rows: new RowTally() }));
  for await (const row of dataRows(found)) {
    if (row.isHidden) hidden.add(row.number);
    if (row.isHidden && options.skipHidden) continue;
    let reading = reader.read(row);
    if (context.isAwaited) {
      await context.gather();
      reading = reader.read(row);
    }
    const entry = reader.entryOf(row, reading, (verdict) => {
      const { value, display } = verdict;
      if (options.allowDuplicates || !schemeOf(verdict).isUnique) return undefined;
      const first = firstRows.get(value);
      if (first === undefined) return void firstRows.set(value, row.number);
      return `${display} is repeated: it is in row ${first} already. If that is meant, give --allow-duplicates.`;
    });
    if (entry.faults.length === 0 && reading.verdicts.has(undefined)) {
      for (const blank of blanks) if (!row.cells[blank.column]?.text.trim()) blank.rows.add(row.number);
    }
    yield entry;
  }

  if (hidden.count > 0) {
    const fate = options.skipHidden ? 'were left out' : 'were read like the others. --skip-hidden leaves them out';
    note(`The workbook hides or filters out ${hidden}. Such rows ${fate}.`);
  }
  // A merged cell that was saved as CSV is filled in its first row alone.
  for (const { input, column, rows: empty } of blanks) {
    if (empty.count === 0 || !TRACING_FIELDS.has(input.name)) continue;
    note(`${columnName(found, column)} is empty in ${empty}, so there the identifier has no ${input.name}.`);
  }
}
