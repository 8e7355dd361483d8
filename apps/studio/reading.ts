// The list as the engine reads it, again after every change.
import { computed } from '@preact/signals';
import { columnsShownBy } from '../../src/label/template/placeholders.js';
import { entriesOf } from '../../src/lists/read-list.js';
import type { ListEntry } from '../../src/lists/read-row.js';
import { survey, type Survey } from '../../src/lists/survey.js';
import { columnLetter, isBlank, type Row } from '../../src/lists/table.js';
import type { Scheme } from '../../src/scheme/scheme.js';
import { derived, isOutdated } from './derived.js';
import { choices, design, list, schemeWith, templateJson } from './state.js';
import { explained, plainly } from './words.js';

export interface Reading {
  readonly headers: readonly string[];
  /** The number of the last row above the data. */
  readonly headerRow: number;
  /** What each column was taken for: a field's name, or `identifier`. */
  readonly uses: ReadonlyMap<number, string>;
  readonly scheme?: Scheme;
  readonly entries: ReadonlyMap<number, ListEntry>;
  readonly notes: readonly string[];
  /** Why the list as a whole cannot be read. */
  readonly fault?: string;
}

/** As text, so that moving an element in the editor does not have the list read again. */
const shownText = computed(() => {
  const { template } = design.value;
  return JSON.stringify(template === undefined ? [] : columnsShownBy({ identifiers: {}, ...templateJson(template) }));
});
export const shownColumns = computed(() => JSON.parse(shownText.value) as string[]);

function usesOf({ plan: { whole, built } }: Survey): Map<number, string> {
  return new Map([
    ...(built?.fields.map(({ column, input }) => [column, input.name] as const) ?? []),
    ...whole.map((column) => [column, 'identifier'] as const),
  ]);
}

/** Where the engine finds no header, the person still needs one to choose from. */
function guessedHead(rows: readonly Row[]): Pick<Reading, 'headers' | 'headerRow'> {
  const head = rows.slice(0, 30).filter((row) => !isBlank(row));
  const filled = ({ cells }: Row): number => cells.filter(({ text }) => text.trim() !== '').length;
  const widest = head.find((row) => filled(row) === Math.max(...head.map(filled)));
  if (widest?.cells.every(({ text }) => !/\d{4}/.test(text)))
    return { headers: widest.cells.map(({ text }) => text.trim()), headerRow: widest.number };
  return { headers: (widest?.cells ?? []).map((_, column) => columnLetter(column)), headerRow: -1 };
}

export const reading = derived(
  () => ({
    list: list.value,
    choices: choices.value,
    shown: shownColumns.value,
    named: schemeWith(choices.value.scheme),
  }),
  async ({ list, choices, shown, named }, pause): Promise<Reading | undefined> => {
    if (!list) return undefined;
    const [entries, notes] = [new Map<number, ListEntry>(), [...(list.notes ?? [])]];
    const onNote = (note: string): void => void (note.startsWith('Columns') || notes.push(note));
    const { columns, ignoreColumns, dateOrder, skipHidden, allowDuplicates } = choices;
    const options = {
      columns,
      ignoreColumns,
      dateOrder,
      skipHidden,
      allowDuplicates,
      onNote,
      schemes: named && [named],
      shownColumns: shown,
    };
    let head: Omit<Reading, 'entries' | 'notes'> = { ...guessedHead(list.rows), uses: new Map(), scheme: named };
    try {
      const found = await survey({ rows: () => list.rows }, options);
      const { headers, header, skipped, plan } = found;
      head = {
        headers,
        headerRow: (header ?? skipped.at(-1))?.number ?? -1,
        uses: usesOf(found),
        scheme: named ?? plan.built?.scheme ?? plan.schemes?.[0],
      };
      for await (const entry of entriesOf(found, options)) {
        entries.set(entry.row, entry);
        await pause();
      }
    } catch (error) {
      if (isOutdated(error)) throw error;
      return {
        ...head,
        entries,
        notes: notes.map(plainly),
        fault: explained(
          error,
          'The list cannot be read as it is. Check the kind of identifier, what each column is, and "More options".',
        ),
      };
    }
    const [first] = entries.values();
    return { ...head, scheme: head.scheme ?? schemeWith(first?.identifier.scheme), entries, notes: notes.map(plainly) };
  },
);

export const entries = computed(() => [...(reading.result.value?.entries.values() ?? [])]);

/** Its own faults, and a doubt that stops it from being printed. */
export function faultsOf({ faults, identifier }: ListEntry): ListEntry['faults'] {
  return faults.length > 0 ? faults : identifier.warnings.filter(({ code }) => code === 'separator');
}

export const soundEntries = computed(() => entries.value.filter((entry) => faultsOf(entry).length === 0));
