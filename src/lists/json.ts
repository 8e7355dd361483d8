// JSON lines, or one JSON array. The keys of the objects are the columns.
import { withCommas } from '../platform/commas.js';
import { jsonFault } from '../platform/json.js';
import { linesOf, type DecodedText } from './decode-text.js';
import { ListError } from './errors.js';
import {
  checkLines,
  checkRowCount,
  MAX_ARRAY_BRACKETS,
  MAX_ARRAY_MEGABYTES,
  MAX_COLUMNS,
  MAX_ROW_LENGTH,
} from './limits.js';
import { numberCell } from './spreadsheet-damage.js';
import type { Cell, Row, Table } from './table.js';

type Item = Record<string, unknown> | undefined;

export function jsonTable(decoded: DecodedText): Table {
  const items = itemsOf(decoded.text);
  const keys = new Set<string>();
  let isBroken = false;
  for (const [, item] of items()) {
    isBroken ||= !item;
    for (const key of Object.keys(item ?? {})) keys.add(key);
    if (keys.size > MAX_COLUMNS)
      throw new ListError(`its objects have more than ${withCommas(MAX_COLUMNS)} different keys`);
  }
  if (keys.size === 0 && isBroken) throw new ListError('it is not JSON with one object a line');

  const cellOf = (value: unknown): Cell => {
    if (typeof value === 'number') return numberCell(String(value));
    if (typeof value !== 'object' || value === null) return decoded.cell(String(value ?? ''), true);
    return { text: '', doubt: 'This is a list or an object, where text is needed.' };
  };
  return {
    *rows(): Generator<Row> {
      yield { number: 0, isHeader: true, cells: [...keys].map((text) => ({ text })) };
      for (const [number, item] of items()) {
        if (!item) yield { number, cells: [], fault: 'This line is not JSON.' };
        else yield { number, cells: [...keys].map((key) => cellOf(Object.hasOwn(item, key) ? item[key] : '')) };
      }
    },
  };
}

function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

function parsedArray(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    throw new ListError(`its JSON array is malformed or cut short (${jsonFault(error, text)})`, { cause: error });
  }
}

function itemOf(value: unknown): Item {
  if (value === undefined) return undefined;
  return typeof value === 'object' && value !== null ? (value as Item) : { identifier: value };
}

/** Each with its line, or its place in the array. Lines are parsed as they are taken, and never held all at once. */
function itemsOf(text: string): () => Iterable<[number, Item]> {
  const isArray = /^\s*\[/.test(text);
  if (isArray) checkArraySize(text);
  // A lone object may be spread over several lines.
  const whole = isArray ? parsedArray(text) : text.length <= MAX_ROW_LENGTH ? parsed(text) : undefined;
  if (whole !== undefined) {
    const values: unknown[] = Array.isArray(whole) ? whole : [whole];
    checkRowCount(values.length);
    return function* () {
      for (const [index, value] of values.entries()) yield [index + 1, itemOf(value)];
    };
  }
  checkLines(text);
  return function* () {
    let number = 0;
    for (const line of linesOf(text)) {
      number++;
      if (line.trim()) yield [number, itemOf(parsed(line))];
    }
  };
}

function checkArraySize(text: string): void {
  const refuse = (extent: string): never => {
    throw new ListError(`its JSON array holds more than ${extent}. Write one object a line`);
  };
  if (text.length > MAX_ARRAY_MEGABYTES * 1e6) refuse(`${MAX_ARRAY_MEGABYTES} MB`);
  const opening = /[[{]/g;
  for (let count = 1; opening.test(text); count++) {
    if (count > MAX_ARRAY_BRACKETS) refuse(`${withCommas(MAX_ARRAY_BRACKETS)} objects and lists`);
  }
}
