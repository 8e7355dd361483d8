// Gives a cell the evidence of its column. Most lists never ask, and are then read only once.
import { verifyListed as verify, type AnyOptions } from '../verify/detect.js';
import { ColumnEvidence, gatherEvidence } from './column-evidence.js';
import { columnName } from './notes.js';
import type { Surroundings } from './read-cell.js';
import { dataRows, type Survey } from './survey.js';
import type { FileOptions } from './table.js';

const ORDER_NAMES = { dmy: 'day first', mdy: 'month first' };

export class ColumnContext {
  #evidence?: ReadonlyMap<number, ColumnEvidence>;
  #isAsked = false;
  readonly #noted = new Set<number>();

  constructor(
    private readonly found: Survey,
    private readonly options: AnyOptions & FileOptions,
  ) {}

  /** Whether a cell has asked for evidence that is not gathered yet. */
  get isAwaited(): boolean {
    return this.#isAsked && !this.#evidence;
  }

  async gather(): Promise<void> {
    const { whole, built, schemes } = this.found.plan;
    const passesCheck = (text: string): boolean => verify(text, { ...this.options, schemes }).valid;
    const evidence = new Map([
      ...(built?.fields ?? []).map(({ column }) => [column, new ColumnEvidence()] as const),
      ...whole.map((column) => [column, new ColumnEvidence(passesCheck)] as const),
    ]);
    await gatherEvidence(dataRows(this.found), evidence);
    this.#evidence = evidence;
  }

  surroundingsOf(column: number): Surroundings {
    return {
      evidence: () => {
        this.#isAsked = true;
        return this.#evidence?.get(column);
      },
      onOrderTaken: ({ order, text, row }) => {
        if (this.#noted.has(column)) return;
        this.#noted.add(column);
        const name = columnName(this.found, column);
        this.options.onNote?.(
          `The dates in ${name} are read ${ORDER_NAMES[order]} (${order}), as ${text} in row ${row} must be.`,
        );
      },
    };
  }
}
