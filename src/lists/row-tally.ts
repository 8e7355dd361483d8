import { withCommas } from '../platform/commas.js';

const ROWS_NAMED = 5;

/** Counts rows, and remembers the first of them. */
export class RowTally {
  count = 0;
  readonly #first: number[] = [];

  add(row: number): void {
    if (this.count++ < ROWS_NAMED) this.#first.push(row);
  }

  /** Such as `row 2`, `2 rows (2, 7)` or `500 rows (2, 3, 4, 5, 6, ...)`. */
  toString(): string {
    if (this.count === 1) return `row ${this.#first[0]}`;
    return `${withCommas(this.count)} rows (${this.#first.join(', ')}${this.count > ROWS_NAMED ? ', ...' : ''})`;
  }
}
