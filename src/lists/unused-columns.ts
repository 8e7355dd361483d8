// A column that looks like a field must not be left off a label in silence.
import { nameKey } from '../platform/names.js';
import type { InputField } from '../scheme/inputs.js';
import { looksLikeDate } from './dates.js';
import { ListError } from './errors.js';
import { fieldMatch, namesCode, resembles } from './header-names.js';
import { columnsOf } from './header.js';
import { dataRows, type Survey } from './survey.js';
import { columnLetter, type Cell } from './table.js';

const CELLS_SAMPLED = 10;

/**
 * @param mapped The names that the caller has given to columns.
 * @throws ListError that names every such column, and the flags that settle it.
 */
export async function checkUnusedColumns(found: Survey, mapped: readonly string[]): Promise<void> {
  const { plan, headers, passedOver } = found;
  if (!plan.built || (plan.whole.length > 0 && !plan.isWholeInDoubt)) return;
  const { scheme, fields } = plan.built;
  const isFound = (input: InputField): boolean => fields.some((field) => field.input === input);
  const isChosen = (input: InputField): boolean => mapped.some((name) => fieldMatch(name, scheme, input));
  const used = columnsOf(plan);
  const unused = plan.names
    .map((_, column) => column)
    .filter((column) => !used.includes(column) && !passedOver.has(column));

  const doubts = new Map<number, { input: InputField; reason: string }>();
  for (const column of unused) {
    const name = plan.names[column];
    if (name === '' || !found.header) continue;
    const isSecond = (input: InputField): boolean =>
      !isChosen(input) && (fieldMatch(name, scheme, input) ?? 'fallback') !== 'fallback';
    const second = scheme.inputs.filter(isFound).find(isSecond);
    const near = scheme.inputs.filter((input) => !isFound(input)).find((input) => resembles(name, scheme, input));
    if (second) doubts.set(column, { input: second, reason: `could be the ${second.name} too` });
    else if (near) doubts.set(column, { input: near, reason: `looks like the field ${near.name}` });
  }

  const dateInputs = scheme.inputs.filter(({ kind }) => kind === 'date');
  const lacking = dateInputs.find(({ name }) => name === 'expiryDate') ?? dateInputs[0];
  if (lacking && !isFound(lacking)) {
    const candidates = unused.filter((column) => !doubts.has(column));
    for (const [column, cells] of await samplesOf(found, candidates)) {
      // A catalogue number may have the digits of a date.
      const isCode = namesCode(plan.names[column]);
      const dates = cells.filter(
        ({ text, isDate }) => isDate || (looksLikeDate(text) && !(isCode && /^\s*\d+\s*$/.test(text))),
      );
      if (dates.length * 2 < Math.max(1, cells.length)) continue;
      doubts.set(column, { input: lacking, reason: `holds dates, and no column gives the ${lacking.name}` });
    }
  }

  const messages = [...doubts].map(([column, { input, reason }]) => {
    const isByName =
      headers[column] && headers.findIndex((other) => nameKey(other) === nameKey(headers[column])) === column;
    const name = isByName && found.header ? `"${headers[column]}"` : columnLetter(column);
    return `the column ${name} ${reason}, but would be left out of the identifier. Give --column ${input.name}=${name} to use it, or --ignore-column ${name}`;
  });
  if (messages.length > 0) throw new ListError(messages.join('. Also, '));
}

/** The first filled cells of each column, however far down they stand. */
async function samplesOf(found: Survey, columns: readonly number[]): Promise<Map<number, Cell[]>> {
  const samples = new Map(columns.map((column): [number, Cell[]] => [column, []]));
  const open = new Set(columns);
  if (open.size === 0) return samples;
  for await (const { cells } of dataRows(found)) {
    for (const column of open) {
      if (cells[column]?.text.trim() && samples.get(column)?.push(cells[column]) === CELLS_SAMPLED) open.delete(column);
    }
    if (open.size === 0) break;
  }
  return samples;
}
