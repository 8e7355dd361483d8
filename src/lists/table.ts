// What every file format is read into.

export interface Cell {
  /** As a person sees it. */
  readonly text: string;
  /** The file says that it is text, so no spreadsheet has taken it for a number. */
  readonly isText?: boolean;
  /** Why it cannot be trusted. That matters only if a label needs it. */
  readonly doubt?: string;
  /** Why it cannot be trusted as text, though it can as a date. */
  readonly doubtAsText?: string;
  /** A workbook holds it as a date. */
  readonly isDate?: boolean;
  /** That date in ISO 8601, as far as it is shown. Absent if the year or the month is not. */
  readonly date?: string;
  /** A workbook's time of day, as HH:MM. */
  readonly time?: string;
  /** A workbook's whole number, where its format adds nothing but commas, a point or an exponent. */
  readonly digits?: string;
  /** It is the lower part of a merged cell, whose text it repeats, or the right part, which has none. */
  readonly merged?: 'down' | 'across';
}

export const EMPTY: Cell = { text: '' };

export interface Row {
  /** From 1, as a spreadsheet or an editor shows it. */
  readonly number: number;
  readonly cells: readonly Cell[];
  /** The format says that these are names, as the keys of JSON are. */
  readonly isHeader?: boolean;
  /** A workbook hides it, or filters it out. */
  readonly isHidden?: boolean;
  /** Why the row as a whole cannot be read. */
  readonly fault?: string;
}

export type Rows = Iterable<Row> | AsyncIterable<Row>;

export interface Table {
  rows(): Rows;
  /** For a text file: each line as one cell, since an identifier may hold a comma or a quote. */
  lines?(): Rows;
}

export const isBlank = ({ cells, fault }: Row): boolean =>
  !fault && cells.every(({ text, doubt }) => !doubt && text.trim() === '');

/** A, B, ... Z, AA. */
export function columnLetter(index: number): string {
  return (index >= 26 ? columnLetter(Math.floor(index / 26) - 1) : '') + String.fromCharCode(65 + (index % 26));
}

export interface FileOptions {
  /** The encoding of a text file that is neither UTF-8 nor marked as UTF-16, such as `windows-1252`. */
  readonly encoding?: string;
  /** The name of a workbook's sheet. Default: the first. */
  readonly worksheet?: string;
  /** Told what was decided or passed over: the columns used, a title skipped, other worksheets. */
  readonly onNote?: (note: string) => void;
}
