// Finds the next unused values of a series. It costs the same however many were used before.
import { createHash } from 'node:crypto';
import type { ValidVerdict } from '../scheme/verdict.js';
import type { Sequence } from '../verify/sequence.js';
import type { Queries } from './database.js';

const BATCH = 1000;
/** Enough that some value among them has a check. */
const POSITIONS_SAMPLED = 12n;

/** The first and last positions of stretches, as decimal text. */
export type Stretches = [string, string][];

/** Known by its values, so that a declaration that has been changed is another series. */
function nameOf({ end, at }: Sequence): string {
  const values: (string | undefined)[] = [];
  for (let step = 0n; step < POSITIONS_SAMPLED && step < end; step++)
    values.push(at(step)?.value, at(end - 1n - step)?.value);
  return createHash('sha256')
    .update(JSON.stringify([String(end), values]))
    .digest('hex');
}

/**
 * Whether a value is used is decided by the events alone. The runs only say where there is no need to ask.
 * @param take Records the unused ones among the candidates, and gives their indexes.
 * @throws RangeError when the series ends first.
 */
export async function issueFrom(
  queries: Queries,
  sequence: Sequence,
  count: number,
  take: (candidates: readonly ValidVerdict[], most: number) => Promise<number[]>,
): Promise<Stretches> {
  const { position: start, end, field, fieldAt, at } = sequence;
  const series = nameOf(sequence);
  // Of one length, so that they sort as text.
  const padded = (position: bigint): string => String(position).padStart(String(end).length, '0');
  const runs = queries.selectFrom('labelproof_runs').selectAll().where('series', '=', series);
  const stretches: [bigint, bigint][] = [];
  let [first, next, taken, passedOver] = [start, start, 0, 0];

  while (taken < count) {
    const run = await runs.where('first', '<=', padded(next)).orderBy('first', 'desc').limit(1).executeTakeFirst();
    if (run && BigInt(run.last) + 1n >= next) {
      if (BigInt(run.first) < first) first = BigInt(run.first);
      next = BigInt(run.last) + 1n;
    }
    if (next >= end) {
      throw new RangeError(
        `From ${field} ${fieldAt(start)} up to ${fieldAt(end - 1n)}, ${taken} unused ${taken === 1 ? 'value is' : 'values are'} left, but ${count} were asked for. Nothing was issued.`,
      );
    }
    // Where values turn out to be used, as by a list, it looks further ahead each time.
    const wanted = Math.min(BATCH, count - taken + passedOver);
    const [positions, candidates]: [bigint[], ValidVerdict[]] = [[], []];
    for (; next < end && candidates.length < wanted; next++) {
      const verdict = at(next);
      if (verdict && candidates.push(verdict)) positions.push(next);
    }
    const indexes = await take(candidates, count - taken);
    for (const position of indexes.map((index) => positions[index])) {
      const latest = stretches.at(-1);
      if (latest?.[1] === position - 1n) latest[1] = position;
      else stretches.push([position, position]);
    }
    taken += indexes.length;
    passedOver += candidates.length - indexes.length;
  }

  const last = stretches.at(-1)![1];
  await queries
    .deleteFrom('labelproof_runs')
    .where('series', '=', series)
    .where('first', '>=', padded(first))
    .where('first', '<=', padded(last))
    .execute();
  await queries
    .insertInto('labelproof_runs')
    .values({ series, first: padded(first), last: padded(last) })
    .execute();
  return stretches.map(([from, to]) => [String(from), String(to)]);
}

export function* valuesIn({ at }: Sequence, stretches: Stretches): Generator<ValidVerdict> {
  for (const [first, last] of stretches) {
    for (let position = BigInt(first); position <= BigInt(last); position++) yield at(position)!;
  }
}
