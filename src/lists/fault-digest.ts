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

  /** @returns Whether the row has a kind of fault that no earlier row had. */
  add({ row, faults }: Pick<ListEntry, 'row' | 'faults'>): boolean {
    let isNews = false;
    const seen = new Set<Kind | undefined>();
    for (const { column, message } of faults) {
      const key = `${column}\n${kindOf(message)}`;
      if (!this.#kinds.has(key) && this.#kinds.size < MAX_KINDS) this.#kinds.set(key, { column, rows: new RowTally(), first: [] });
      const kind = this.#kinds.get(key);
      if (!seen.has(kind)) (kind?.rows ?? this.#others).add(row);
      seen.add(kind);
      if (kind && kind.rows.count <= FEW) kind.first.push({ row, message });
      isNews ||= !kind || kind.rows.count === 1;
    }
    return isNews;
  }

  /** In the order of their first rows. Each begins with the place. */
  lines(): string[] {
    const lines = [...this.#kinds.values()].flatMap(({ column, rows, first }) => {
      const place = column ? `, column ${column}` : '';
      const isSame = first.every(({ message }) => message === first[0].message);
      if (rows.count <= FEW && !isSame) return first.map(({ row, message }) => ({ row, line: `row ${row}${place}: ${message}` }));
      const [{ row, message }] = first;
      return { row, line: `${rows}${place}${isSame ? '' : `, such as row ${row}`}: ${message}` };
    });
    const rest = this.#others.count > 0 ? [`${this.#others}: other faults, which "verify --file --report" lists.`] : [];
    return [...lines.sort((a, b) => a.row - b.row).map(({ line }) => line), ...rest];
  }
}
