// What one cell cannot tell and its whole column can: the order of a date's parts, and whether numbers were rounded.
import { orderShownBy, type DateOrder } from './dates.js';
import { doubtAbout, placesPastPrecision, zerosPastPrecision } from './spreadsheet-damage.js';
import type { Cell, Rows } from './table.js';

/** The first date of a column that can be read only one way. */
export interface Witness {
  readonly order: DateOrder;
  readonly separator: string;
  readonly text: string;
  readonly row: number;
}

export class ColumnEvidence {
  /** One for each order and separator. */
  readonly witnesses: Witness[] = [];
  #intact = 0;
  #zeroEnded = 0;
  #zeroEndedByChance = 0;
  #isDamaged = false;

  /** @param passesCheck For a column of whole identifiers. A field has no check of its own. */
  constructor(private readonly passesCheck?: (text: string) => boolean) {}

  see(cell: Cell, row: number): void {
    const text = cell.text.trim();
    const shown = cell.isDate ? undefined : orderShownBy(text);
    if (
      shown &&
      !this.witnesses.some(({ order, separator }) => order === shown.order && separator === shown.separator)
    ) {
      this.witnesses.push({ ...shown, text, row });
    }

    this.#isDamaged ||= /^[\d.,]+(?:E\+?\d+)?$/i.test(text) && doubtAbout(cell) !== undefined;
    const places = placesPastPrecision(cell);
    if (places === 0) return;
    this.#zeroEndedByChance += 10 ** -places;
    if (zerosPastPrecision(cell) === 0) this.#intact++;
    else {
      this.#zeroEnded++;
      this.#isDamaged ||= this.passesCheck?.(text) === false;
    }
  }

  /** A date written with other separators may have come from elsewhere, so it settles nothing. It can still contradict. */
  witnessFor(date: string): Witness | undefined {
    if (this.contradiction) return undefined;
    return this.witnesses.find(({ separator }) => separator === /\D/.exec(date)?.[0]);
  }

  get contradiction(): readonly [Witness, Witness] | undefined {
    const other = this.witnesses.find(({ order }) => order !== this.witnesses[0].order);
    return other && [this.witnesses[0], other];
  }

  /** A spreadsheet rounds every long number that it is given. So most must be whole, and none may show damage. */
  get isUnrounded(): boolean {
    const isChance = this.passesCheck !== undefined || this.#zeroEnded <= 2 + 2 * this.#zeroEndedByChance;
    return !this.#isDamaged && this.#intact > this.#zeroEnded && isChance;
  }
}

export async function gatherEvidence(rows: Rows, columns: ReadonlyMap<number, ColumnEvidence>): Promise<void> {
  for await (const { cells, number } of rows) {
    for (const [column, evidence] of columns) if (cells[column]) evidence.see(cells[column], number);
  }
}
