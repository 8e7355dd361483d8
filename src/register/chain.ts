// Events are only appended, and each one's hash covers the hash before it.
import { createHash } from 'node:crypto';
import { batchesOf, metaValue, setMetaValue, type Database, type EventRow, type Queries } from './database.js';

const PAGE = 5000;
const EMPTY: Head = { seq: 0, hash: '' };

export type NewEvent = Omit<EventRow, 'seq' | 'hash'>;
type Head = Pick<EventRow, 'seq' | 'hash'>;

/**
 * The result of `Register.check`.
 * @example const faultOf = (result: RegisterCheck) => result.fault ?? 'sound';
 */
export interface RegisterCheck {
  /** How many events were found sound. */
  readonly events: number;
  /** The hash of the last of them. Kept elsewhere, it shows later that nothing up to here was rewritten. */
  readonly hash: string;
  /** The first break in the chain, as a sentence. Absent when there is none. */
  readonly fault?: string;
}

function hashOf(
  previous: string,
  { seq, event, identity, scheme, value, at, person, station, details }: Omit<EventRow, 'hash'>,
): string {
  return createHash('sha256')
    .update(JSON.stringify([previous, seq, event, identity, scheme, value, at, person, station, details]))
    .digest('hex');
}

/** It is kept apart from the events, so that the loss of the last ones shows too. */
export async function headOf(queries: Queries): Promise<Head> {
  const [seq, hash] = (await metaValue(queries, 'head'))?.split(' ') ?? [];
  return seq === undefined ? EMPTY : { seq: Number(seq), hash };
}

export async function append(queries: Queries, events: Iterable<NewEvent>): Promise<void> {
  let { seq, hash } = await headOf(queries);
  for (const batch of batchesOf(events)) {
    const rows = batch.map((event): EventRow => {
      const row = { ...event, seq: ++seq, hash: '' };
      row.hash = hash = hashOf(hash, row);
      return row;
    });
    await queries.insertInto('labelproof_events').values(rows).execute();
  }
  if (seq > 0) await setMetaValue(queries, 'head', `${seq} ${hash}`);
}

/** Every event, a page to a transaction, so that a slow reader holds up no station. The last page comes with the head. */
export async function* pagesOf(database: Database): AsyncGenerator<{ rows: EventRow[]; head: Head }> {
  for (let after = -Infinity, isLast = false; !isLast;) {
    const page = await database.transaction('read', async (queries) => {
      const all = queries.selectFrom('labelproof_events').selectAll().orderBy('seq').limit(PAGE);
      return {
        rows: await (after === -Infinity ? all : all.where('seq', '>', after)).execute(),
        head: await headOf(queries),
      };
    });
    [after, isLast] = [page.rows.at(-1)?.seq ?? after, page.rows.length < PAGE];
    yield page;
  }
}

/** @param kept A hash from an earlier check, which must still be in the chain. */
export async function checkChain(database: Database, kept?: string): Promise<RegisterCheck> {
  let [last, head, isKeptSeen] = [EMPTY, EMPTY, kept === undefined];
  const result = (fault?: string): RegisterCheck => ({ events: last.seq, hash: last.hash, ...(fault && { fault }) });
  for await (const page of pagesOf(database)) {
    for (const row of page.rows) {
      if (row.seq !== last.seq + 1) return result(`Event ${last.seq + 1} has been removed.`);
      if (row.hash !== hashOf(last.hash, row)) return result(`Event ${row.seq} has been edited.`);
      isKeptSeen ||= row.hash === kept;
      last = row;
    }
    head = page.head;
  }
  if (head.seq > last.seq) return result(`The events from ${last.seq + 1} on have been removed.`);
  if (head.seq < last.seq || head.hash !== last.hash)
    return result('The last events have been replaced, or added by other means.');
  return result(
    isKeptSeen
      ? undefined
      : 'The hash that was kept is not in the chain, so the register has been rewritten or set back.',
  );
}
