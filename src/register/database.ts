// What the register asks of a database, and its tables. The queries and migrations are the same for every database.
import type { Kysely } from 'kysely';

export interface EventRow {
  /** From 1, with no gaps. */
  seq: number;
  event: 'issued' | 'printed' | 'reprinted' | 'voided' | 'scanned' | 'outcome';
  /** What the value names: see identity.ts. For an `outcome`, its job. */
  identity: string;
  scheme: string;
  value: string;
  at: string;
  person: string;
  station: string;
  /** JSON. */
  details: string;
  hash: string;
}

export interface Tables {
  labelproof_meta: { name: string; value: string };
  labelproof_events: EventRow;
  /** Stretches of a series in which every value is used, so that issuing need not walk through them again. */
  labelproof_runs: { series: string; first: string; last: string };
  /** What a server has answered, by idempotency key or job. */
  labelproof_requests: { name: string; fingerprint: string; answer: string };
}

export type Queries = Kysely<Tables>;

export interface Database {
  /** For messages: it holds no password. */
  readonly name: string;
  /** Where its key is kept, unless one is given. */
  readonly keyPath: string;
  /** Whether it is the register's alone, so that any other table shows it to be something else. */
  readonly isExclusive: boolean;
  /** One transaction. Writers take turns, across processes, and what one has committed is on the disk. */
  transaction<Result>(mode: 'read' | 'write', work: (queries: Queries) => Promise<Result>): Promise<Result>;
  tableNames(queries: Queries): Promise<string[]>;
  /** Completes "Cannot use the register x: ...", or is `undefined` for an error that is not the database's. */
  causeOf(error: unknown): string | undefined;
  close(): Promise<void>;
}

/** How long to wait for another station's turn to end. */
export const PATIENCE_SECONDS = 60;
export const BUSY = `another station has kept it busy for ${PATIENCE_SECONDS} seconds`;

/** Few enough for the parameters of one statement in either database. */
const BATCH = 1000;

export function* batchesOf<Item>(items: Iterable<Item>): Generator<Item[]> {
  let batch: Item[] = [];
  for (const item of items) {
    if (batch.push(item) < BATCH) continue;
    yield batch;
    batch = [];
  }
  if (batch.length > 0) yield batch;
}

export async function metaValue(queries: Queries, name: string): Promise<string | undefined> {
  return (await queries.selectFrom('labelproof_meta').select('value').where('name', '=', name).executeTakeFirst())
    ?.value;
}

export async function setMetaValue(queries: Queries, name: string, value: string): Promise<void> {
  await queries
    .insertInto('labelproof_meta')
    .values({ name, value })
    .onConflict((conflict) => conflict.column('name').doUpdateSet({ value }))
    .execute();
}
