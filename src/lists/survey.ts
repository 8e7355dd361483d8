// Looks at the first rows of a table, to find where its data begins and how to read it.
import { gtin } from '../identifiers/gtin/index.js';
import { nameKey } from '../platform/names.js';
import type { Scheme } from '../scheme/scheme.js';
import { verifyListed as verify, type AnyOptions, type VerifyOptions } from '../verify/detect.js';
import { ListError } from './errors.js';
import { columnsOf, IDENTIFIER, missingFields, planFor, type Plan } from './header.js';
import { doubtAbout } from './spreadsheet-damage.js';
import { columnLetter, isBlank, type Cell, type Row, type Rows, type Table } from './table.js';

const ROWS_SURVEYED = 30;
/** These count only when no column holds a valid identifier: an `id` is as often a row number. */
const VAGUE_NAMES = ['id', 'code', 'number'];

export interface SurveyOptions<Own extends Scheme> extends VerifyOptions<Own> {
  /**
   * Gives columns the names that a scheme or a template knows: `{ rdi: 'Donor no', identifier: 'B' }`. A column is
   * told by its header or its letter.
   */
  readonly columns?: Readonly<Record<string, string>>;
  /** Columns, by header or letter, that are no part of the identifier whatever they look like. A template can still show them. */
  readonly ignoreColumns?: readonly string[];
  /** @internal The columns that the template shows, which are thus not left unused. */
  readonly shownColumns?: readonly string[];
  /** @internal The column that gives each row's number of labels. */
  readonly copiesColumn?: string;
}

interface Options extends SurveyOptions<Scheme> {
  readonly schemes?: readonly Scheme[];
}

interface Layout {
  readonly plan: Plan;
  readonly rows: () => Rows;
  /** The rows before the data that are no header: a title, a date. */
  readonly skipped: readonly Row[];
  readonly header?: Row;
}

export interface Survey extends Layout {
  /** The name of each column as the file has it. The plan has the caller's names put in. */
  readonly headers: readonly string[];
  /** The columns that the caller has said are no field. */
  readonly ignored: ReadonlySet<number>;
  /** Those, and the columns that the label shows as text. */
  readonly passedOver: ReadonlySet<number>;
}

export async function survey(table: Table, options: Options): Promise<Survey> {
  const { ignoreColumns = [], copiesColumn } = options;
  const shownColumns = [...(options.shownColumns ?? []), ...(copiesColumn === undefined ? [] : [copiesColumn])];
  if (!Array.isArray(ignoreColumns)) throw new TypeError('ignoreColumns must be an array of headers or letters.');
  const layout = await layoutOf(table, options);
  const { names } = layout.plan;
  const headers = layout.header ? namesOf(layout.header) : names.map((_, column) => columnLetter(column));
  const absent = ignoreColumns.find((column) => columnsCalled(headers, [column]).length === 0);
  if (absent !== undefined) throw new ListError(`it has no column "${absent}" to ignore`);
  checkCopiesColumn(layout.plan, headers, options);
  const ignored = new Set(columnsCalled(headers, ignoreColumns));
  const shown = names.flatMap((name, column) =>
    shownColumns.some((other) => nameKey(other) === nameKey(name)) ? column : [],
  );
  return { ...layout, headers, ignored, passedOver: new Set([...ignored, ...shown]) };
}

/** A "Quantity" of labels must not become HIBC's quantity in the pack, unless the caller has said that it is both. */
function checkCopiesColumn({ built, names }: Plan, headers: readonly string[], options: Options): void {
  const { copiesColumn, columns = {} } = options;
  if (copiesColumn === undefined) return;
  const field = built?.fields.find(({ column }) => nameKey(names[column]) === nameKey(copiesColumn));
  if (!field || Object.keys(columns).some((name) => nameKey(name) === nameKey(copiesColumn))) return;
  const [header, { name }] = [`"${headers[field.column]}"`, field.input];
  throw new ListError(
    `the column ${header} gives the copies, and would also go into the identifier as its ${name}. Give --ignore-column ${header} to keep it out, or --column ${name}=${header} --copies-from ${name} if it is both`,
  );
}

export async function* dataRows({ rows, header, skipped }: Layout): AsyncGenerator<Row> {
  const lastAbove = (header ?? skipped.at(-1))?.number ?? -1;
  for await (const row of rows()) if (row.number > lastAbove && !row.isHeader && !isBlank(row)) yield row;
}

/** By header or, where no header has that name, by letter. */
function columnsCalled(headers: readonly string[], wanted: readonly string[]): number[] {
  return wanted.flatMap((name) => {
    const named = headers.flatMap((header, column) =>
      header !== '' && nameKey(header) === nameKey(name) ? column : [],
    );
    return named.length > 0 ? named : headers.flatMap((_, column) => (columnLetter(column) === name ? column : []));
  });
}

/** The plan for these names, made as if the ignored columns had none. */
function planWithout(
  names: string[],
  headers: readonly string[],
  { schemes, ignoreColumns = [] }: Options,
): Plan | undefined {
  const ignored = columnsCalled(headers, ignoreColumns);
  const plan = planFor(
    names.map((name, column) => (ignored.includes(column) ? '' : name)),
    schemes,
  );
  return plan && { ...plan, names };
}

async function layoutOf(table: Table, options: Options): Promise<Layout> {
  const { schemes, columns = {} } = options;
  const isValid = ({ text }: Cell): boolean => passes(text.trim(), options) || passes(text, options);
  const lines = table.lines ? await headOf(table.lines()) : [];
  if (table.lines && !schemes && Object.keys(columns).length === 0 && areGtins(lines)) {
    return { plan: { names: [IDENTIFIER], whole: [0], schemes: [gtin] }, rows: table.lines, skipped: [] };
  }
  const isPlainLines = Object.keys(columns).length === 0 && lines.some(({ cells }) => isValid(cells[0]));
  // A quote in a plain line is data, so such a file need not be sound CSV.
  const head = await headOf(table.rows()).catch((error: unknown): Row[] => {
    if (isPlainLines && error instanceof ListError) return [];
    throw error;
  });

  const headed = findHeader(head, options);
  if (headed) {
    const start = head.indexOf(headed.header);
    const plan = headed.plan.isTentative ? unlessOutdone(headed, head.slice(start + 1), options) : headed.plan;
    return { header: headed.header, plan, rows: table.rows, skipped: head.slice(0, start) };
  }

  if (schemes?.every(({ isLastResort }) => isLastResort)) return plainLayout(table, head, options);

  const isTitle = (row: Row): boolean =>
    row.isHeader ?? (!row.fault && row.cells.every((cell) => isProse(cell, schemes) && !isValid(cell)));
  const headless = (sample: Row[], rows: () => Rows, names: string[], plan?: Plan): Layout => {
    const start = sample.findIndex((row) => !isTitle(row));
    const skipped = sample.slice(0, Math.max(0, start));
    return { plan: plan ?? { names, whole: [names.indexOf(IDENTIFIER)], schemes }, rows, skipped };
  };
  const { lines: allLines } = table;
  if (allLines && isPlainLines) return headless(lines, () => unlessSplit(allLines(), options), [IDENTIFIER]);

  const width = Math.max(1, ...head.map(({ cells }) => cells.findLastIndex(({ text }) => text.trim() !== '') + 1));
  const letters = Array.from({ length: width }, (_, index) => columnLetter(index));
  const lettered = renamed(letters, columns);
  const byLetter = lettered && planWithout(lettered, letters, options);
  if (byLetter) return headless(head, table.rows, letters, byLetter);

  const header = head
    .slice(
      0,
      Math.max(
        0,
        head.findIndex((row) => !isTitle(row)),
      ),
    )
    .at(-1);
  const ignored = columnsCalled(header ? namesOf(header) : letters, options.ignoreColumns ?? []);
  const holding = letters.filter(
    (_, index) => !ignored.includes(index) && head.some(({ cells }) => cells[index] && isValid(cells[index])),
  );
  const names = renamed(header ? namesOf(header) : letters, columns);
  const vague = holding.length === 0 ? (names ?? []).findIndex((name) => VAGUE_NAMES.includes(nameKey(name))) : -1;
  const column = width === 1 ? 0 : holding.length === 1 ? letters.indexOf(holding[0]) : vague;
  if (!names || column < 0) throw new ListError(whyUnread(header ?? head[0], holding, options));
  const plan = { names, whole: [column], schemes };
  const found = headless(head, table.rows, names, plan);
  return header ? { ...found, header, skipped: found.skipped.slice(0, -1) } : found;
}

/** One number in ten passes for a GTIN by chance, so in a list nearly all of them must. */
function areGtins(lines: readonly Row[]): boolean {
  const texts = lines.map(({ cells }) => cells[0].text.trim());
  const sound = texts.filter((text) => gtin.announces({ text }));
  return /^\d+$/.test(texts[0] ?? '') && sound.length > 0.75 * texts.length;
}

/** Any text is valid as plain text, so that says nothing of where the identifiers are. */
function passes(text: string, options: Options): boolean {
  const { valid, scheme } = verify(text, options);
  return valid && scheme !== 'plain';
}

/** Only its looks tell a header from plain text: it has no digit, where every other cell of its column has. */
function plainLayout(table: Table, head: readonly Row[], options: Options): Layout {
  const [first, ...rest] = head;
  const headers = first ? namesOf(first) : [];
  const width = Math.max(1, ...head.map(({ cells }) => cells.findLastIndex(({ text }) => text.trim() !== '') + 1));
  const letters = Array.from({ length: width }, (_, index) => columnLetter(index));
  const mapped = renamed(letters, options.columns ?? {});
  const lettered = mapped && planWithout(mapped, letters, options);
  const vague = headers.findIndex((name) => VAGUE_NAMES.includes(nameKey(name)));
  const column = lettered ? columnsOf(lettered)[0] : width === 1 ? 0 : vague;
  if (!mapped || column < 0)
    throw new ListError(
      `${whyUnread(first, [], options).replace(/ Give --scheme.*/, '')} Choose one: --column identifier=A`,
    );
  const hasDigit = ({ cells }: Row): boolean => /\d/.test(cells[column]?.text ?? '');
  const isHeaded =
    first && (first.isHeader || column === vague || (rest.length > 0 && !hasDigit(first) && rest.every(hasDigit)));
  const plan = { names: isHeaded ? headers : letters, whole: [column], schemes: options.schemes };
  return { plan, rows: table.rows, skipped: [], ...(isHeaded && { header: first }) };
}

/** A phone's list may have an EAN beside its IMEIs, whatever their column is called. */
function unlessOutdone({ header, plan }: { header: Row; plan: Plan }, rows: readonly Row[], options: Options): Plan {
  const { schemes, ignoreColumns = [], columns = {} } = options;
  const taken = [...columnsOf(plan), ...columnsCalled(namesOf(header), [...ignoreColumns, ...Object.values(columns)])];
  const isChosen = columnsCalled(namesOf(header), Object.values(columns)).some((column) =>
    columnsOf(plan).includes(column),
  );
  const holdsIdentifiers = (column: number): boolean =>
    2 * rows.filter(({ cells }) => passes(cells[column]?.text.trim() ?? '', options)).length > rows.length;
  const rivals = plan.names.flatMap((_, column) => (!taken.includes(column) && holdsIdentifiers(column) ? column : []));
  return rivals.length === 1 && !isChosen ? { names: plan.names, whole: rivals, schemes } : plan;
}

/** A GS1 lot may hold a comma, so a line of headless CSV can pass whole for a longer identifier. */
async function* unlessSplit(lines: Rows, options: AnyOptions): AsyncGenerator<Row> {
  for await (const line of lines) {
    const { text } = line.cells[0];
    const cut = text.search(/[,;]/);
    const [first, whole] = cut > 0 ? [verify(text.slice(0, cut), options), verify(text, options)] : [];
    const isSplit = first?.valid && whole?.valid && first.payload !== whole.payload;
    const fault = `This is valid whole, and also up to its "${text[cut]}". Add a header row, and put the identifier in quotes.`;
    yield isSplit ? { ...line, fault } : line;
  }
}

async function headOf(rows: Rows): Promise<Row[]> {
  const head: Row[] = [];
  for await (const row of rows) if (!isBlank(row) && head.push(row) === ROWS_SURVEYED) break;
  return head;
}

const namesOf = ({ cells }: Row): string[] => cells.map(({ text }) => text.trim());

/** Whether a cell could be part of a title or a header. A mistyped identifier must not pass for one. */
function isProse(cell: Cell, schemes: readonly Scheme[] | undefined): boolean {
  const text = cell.text.trim();
  // A formula with no result shows nothing, and is data all the same.
  if (text === '') return !cell.doubt;
  if (/^\d{1,4}([-./])\d\d?\1\d{1,4}(?: [\d:]+)?$/.test(text)) return true;
  if (doubtAbout({ text }) || /\d{5}|^[^\p{L}#]/u.test(text)) return false;
  const isAnnounced = verify(text).scheme !== null && /\d{2}|<</.test(text.replace(/\b(?:19|20)\d\d\b.*/, ''));
  const hasWords = schemes ? /\p{Ll}{2}|^[\p{L} ]+$/u : /\p{L}{2}/u;
  return !isAnnounced && hasWords.test(text) && text.replace(/\D/g, '').length <= 14;
}

function findHeader(head: readonly Row[], options: Options): { header: Row; plan: Plan } | undefined {
  let found: { header: Row; plan: Plan } | undefined;
  for (const row of head) {
    // Nothing that holds an identifier is passed over as a title.
    const holdsData = !row.isHeader && row.cells.some(({ text }) => /\d{12}/.test(text) || verify(text).valid);
    const names = holdsData ? undefined : renamed(namesOf(row), options.columns ?? {}, true);
    const plan = names && planWithout(names, namesOf(row), options);
    // A title of one word, such as "IMEI", may stand above the real header. So may the upper half of a header of two rows.
    const isLowerHalf = row.cells.some(({ merged }) => merged === 'down');
    if (found && (!plan || (namesOf(found.header).filter(Boolean).length > 1 && !isLowerHalf))) break;
    if (holdsData) break;
    if (plan) found = { header: row, plan };
  }
  return found;
}

/** The names with the caller's put in, or `undefined` if a column that the caller names is not among them. */
function renamed(
  names: readonly string[],
  columns: Readonly<Record<string, string>>,
  needsName = false,
): string[] | undefined {
  const given = new Map<number, string>();
  let isByLetter = false;
  for (const [name, column] of Object.entries(columns)) {
    const byName = names.findIndex((other) => other !== '' && nameKey(other) === nameKey(column));
    const index = byName >= 0 ? byName : names.findIndex((_, at) => columnLetter(at) === column);
    if (index < 0) return undefined;
    isByLetter ||= byName < 0;
    given.set(index, name);
  }
  // Any row has a column B, so letters alone do not make it a header.
  if (needsName && isByLetter && !names.every((text) => isProse({ text }, undefined))) return undefined;
  const taken = [...given.values()].map(nameKey);
  return names.map((name, index) => given.get(index) ?? (taken.includes(nameKey(name)) ? '' : name));
}

function whyUnread(header: Row | undefined, holding: readonly string[], { schemes, columns = {} }: Options): string {
  const names = header ? namesOf(header).filter(Boolean) : [];
  const seen = `Row ${header?.number || 1} has ${names
    .map((name) => `"${name.slice(0, 40)}"`)
    .slice(0, 12)
    .join(', ')}`;
  const absent = Object.values(columns).find((column) => !renamed(header ? namesOf(header) : [], { name: column }));
  if (absent !== undefined) return `it has no column "${absent}". ${seen}. The form is --column NAME=HEADER`;
  if (holding.length > 1)
    return `columns ${holding.join(' and ')} hold identifiers. Choose: --column identifier=${holding[0]}`;
  const advice =
    'Give --scheme, name a column after its scheme, or map one: --column grid="Donor code", --column rdi=B';
  return ['no column is known to hold identifiers', seen, missingFields(names, schemes), advice]
    .filter(Boolean)
    .join('. ');
}
