// The faults of a list, each kind said once.
import type { ListEntry } from './read-row.js';
import { RowTally } from './row-tally.js';

const MAX_KINDS = 100;
/** Up to this many rows with their own values in the message are each worth a line. */
const FEW = 3;

interface Kind {
  readonly column?: string;
  readonly rows: RowTally;
  readonly first: { readonly row: number; readonly message: string }[];
}

/** A message without the values that it quotes. */
const kindOf = (message: string): string => message.replace(/"[^"]*"|\S*\d\S*|\S+(?= does not match)/g, '');

export class FaultDigest {
  readonly #kinds = new Map<string, Kind>();
  readonly #others = new RowTally();

  add({ row, faults }: Pick<ListEntry, 'row' | 'faults'>): void {
    const seen = new Set<Kind | undefined>();
    for (const { column, message } of faults) {
      const key = `${column}\n${kindOf(message)}`;
      if (!this.#kinds.has(key) && this.#kinds.size < MAX_KINDS)
        this.#kinds.set(key, { column, rows: new RowTally(), first: [] });
      const kind = this.#kinds.get(key);
      if (!seen.has(kind)) (kind?.rows ?? this.#others).add(row);
      seen.add(kind);
      if (kind && kind.rows.count <= FEW) kind.first.push({ row, message });
    }
  }

  /** In the order of their first rows. */
  faults(): { place: string; message: string }[] {
    const faults = [...this.#kinds.values()].flatMap(({ column, rows, first }) => {
      const where = column ? `, column ${column}` : '';
      const isSame = first.every(({ message }) => message === first[0].message);
      if (rows.count <= FEW && !isSame) return first.map((own) => ({ ...own, place: `row ${own.row}${where}` }));
      return { ...first[0], place: `${rows}${where}${isSame ? '' : `, such as row ${first[0].row}`}` };
    });
    const rest = { place: `${this.#others}`, message: 'These have other faults, which --report lists.' };
    return [...faults.sort((a, b) => a.row - b.row), ...(this.#others.count > 0 ? [rest] : [])];
  }
}
