// From the labels of a run to its drawings: sets, copies, and where it starts.
import { nameKey } from '../platform/names.js';
import { checkedInteger } from '../platform/options.js';
import { LabelError } from './errors.js';
import { partsOf, type Label } from './layout/content.js';
import type { Drawing } from './layout/drawing.js';

export const MAX_COPIES = 10_000;

export interface RunOptions {
  /** The column that gives each label's number of copies, in place of `copies`. A 0 leaves the label out. */
  readonly copiesFrom?: string;
  /** Further labels for each identifier, which follow its own on the same stock and stay with it. */
  readonly with?: readonly { readonly template: string | object; readonly copies?: number }[];
  /** Leaves out the labels before this one, counted from 1 with their copies, to finish a run that broke off. */
  readonly resumeAt?: number;
}

/** @throws LabelError */
export function copiesIn(label: Label, column: string): number {
  const found = Object.entries(partsOf(label).columns ?? {}).find(([name]) => nameKey(name) === nameKey(column));
  if (!found) throw new LabelError(`There is no column "${column}" to take the copies from.`);
  const text = typeof found[1] === 'object' ? undefined : String(found[1] ?? '').trim();
  if (text && /^\d+(\.0{1,2})?$/.test(text) && Number(text) <= MAX_COPIES) return Number(text);
  const what = text === '' ? 'is empty' : text ? `is "${text.slice(0, 20)}"` : 'is not';
  throw new LabelError(
    `The copies in "${found[0]}" must be a whole number from 0 to ${MAX_COPIES}, but the cell ${what}.`,
  );
}

/** Gives the drawings of one identifier after another. Its copies repeat a whole set, so that each set stays together. */
export function sequencer({
  resumeAt = 1,
}: RunOptions): (set: readonly Drawing[], copies: number) => Generator<Drawing> {
  let unwanted = checkedInteger('resumeAt', resumeAt, 1, Number.MAX_SAFE_INTEGER) - 1;
  return function* (set, copies) {
    const isSet = set.length > 1;
    const size = set.reduce((sum, drawing) => sum + (drawing.copies ?? 1), 0);
    for (let round = 0; round < (isSet ? copies : 1); round++) {
      for (const [index, drawing] of set.entries()) {
        const count = isSet ? (drawing.copies ?? 1) : copies;
        const left = Math.min(unwanted, count);
        unwanted -= left;
        if (count > left) yield { ...drawing, copies: count - left, setSize: isSet && index === 0 ? size - left : 1 };
      }
    }
  };
}
