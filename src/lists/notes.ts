// What the reader of a list says it has decided or passed over.
import { columnsOf } from './header.js';
import type { Survey } from './survey.js';
import { columnLetter } from './table.js';

const COLUMNS_NAMED = 20;

export function columnName({ headers, header }: Survey, column: number): string {
  return header && headers[column] ? `"${headers[column].slice(0, 60)}"` : columnLetter(column);
}

export function titleNotes({ skipped }: Survey): string[] {
  return skipped.map(({ number, cells }) => {
    const text = cells
      .map((cell) => cell.text.trim())
      .filter(Boolean)
      .join(' ');
    return `Row ${number} was taken for a title: "${text.slice(0, 60)}".`;
  });
}

/** Which column went where. Plain lines have no columns to tell of. */
export function columnNotes(found: Survey): string[] {
  const { plan, header, headers } = found;
  const { names, whole, built, schemes } = plan;
  if (!header && names.length === 1) return [];
  const kind = schemes?.length === 1 ? schemes[0].id : 'identifier';
  const uses = new Map<number, string>([
    ...(built?.fields.map(({ input, column }) => [column, input.name] as const) ?? []),
    ...whole.map((column, order) => [column, order === 0 ? `the ${kind}` : `${kind} ${order + 1}`] as const),
  ]);
  const used = columnsOf(plan).sort((a, b) => a - b);
  const others = names.flatMap((name, column) => {
    if (used.includes(column) || !(name || headers[column])) return [];
    return columnName(found, column) + (header && name && name !== headers[column] ? ` (as ${name})` : '');
  });
  const subject = built && whole.length === 0 ? `Columns, for ${built.scheme.id}` : 'Columns';
  const mapping = [...new Set(used)].map((column) => `${columnName(found, column)} is ${uses.get(column)}`).join(', ');
  const rest = others.slice(0, COLUMNS_NAMED).join(', ') + (others.length > COLUMNS_NAMED ? ', ...' : '');
  const lone = built?.fields.length === 1 && whole.length === 0 ? built.fields[0] : undefined;
  const checks = lone && lone.input.name !== 'gtin' ? ' Any check characters are added.' : '';
  return [`${subject}: ${mapping}.${checks}${others.length > 0 ? ` Not part of the identifier: ${rest}.` : ''}`];
}
