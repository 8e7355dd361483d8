// From stored events to what happened to a value. A job's outcome is an event of its own, since none is ever changed.
import { batchesOf, type EventRow, type Queries } from './database.js';

/**
 * How far a job got.
 * @example const delivery: Delivery = { outcome: 'failed', sent: 40, printed: 31 };
 */
export type Delivery =
  | { readonly outcome: 'written' | 'sent' | 'printed' }
  | { readonly outcome: 'failed'; readonly sent: number; readonly printed: number };

export interface PrintDetails {
  readonly job?: string;
  readonly reason?: string;
  readonly template?: string;
  readonly templateHash?: string;
  readonly printer?: string;
  /** How many labels have the value. */
  readonly count?: number;
}

export interface StoredDetails extends PrintDetails {
  /** The first and the last of them in the job, counted from 1. */
  readonly places?: readonly [number, number];
}

/**
 * One thing that happened to a value.
 * @example const lineOf = ({ at, event, by }: RegisterEvent) => `${at} ${event} by ${by}`;
 */
export interface RegisterEvent extends PrintDetails {
  /** Its place in the register, from 1. */
  readonly number: number;
  readonly event: 'issued' | 'printed' | 'reprinted' | 'voided' | 'scanned';
  /** For a card number or a passport zone, its keyed hash. */
  readonly value: string;
  readonly scheme: string;
  /** In ISO 8601, by the station's clock. */
  readonly at: string;
  readonly by: string;
  readonly station: string;
  /** Of a print: `written` to a file, `sent` but not confirmed, `printed`, or `unknown` where the job broke off. */
  readonly outcome?: 'written' | 'sent' | 'printed' | 'unknown';
  /** Of a scan: what the kiosk said, such as `accepted`, `rejected` or `match`. */
  readonly result?: string;
}

export const jobIdentity = (job: string): string => `\x1ejob ${job}`;
/** Scans are filed apart from their value, or a stray label would count as issued once it had been scanned. */
export const scanIdentity = (identity: string): string => `\x1escan ${identity}`;

export async function rowsOf(queries: Queries, identities: Iterable<string>): Promise<EventRow[]> {
  const rows: EventRow[][] = [];
  for (const batch of batchesOf(identities)) {
    rows.push(await queries.selectFrom('labelproof_events').selectAll().where('identity', 'in', batch).execute());
  }
  return rows.flat().sort((a, b) => a.seq - b.seq);
}

function parsed<Details>({ details }: EventRow): Partial<Details> {
  try {
    return (JSON.parse(details) as Partial<Details> | null) ?? {};
  } catch {
    // It has been edited, as the check of the chain will say.
    return {};
  }
}

/** A label that is known never to have left the station was not printed, and is left out. */
export async function eventsOf(
  queries: Queries,
  rows: readonly EventRow[],
): Promise<{ identity: string; event: RegisterEvent }[]> {
  const own = rows
    .filter(({ event }) => event !== 'outcome')
    .map((row) => ({ row, details: parsed<StoredDetails>(row) }));
  const jobs = new Set(own.flatMap(({ details: { job } }) => (job ? jobIdentity(job) : [])));
  const deliveries = new Map(
    (await rowsOf(queries, jobs)).map((row) => [row.identity, parsed<Delivery>(row) as Delivery]),
  );
  return own.flatMap(
    ({
      row: { seq, event, identity, value, scheme, at, person, station },
      details: { places = [0, 0], ...details },
    }) => {
      const delivery = deliveries.get(jobIdentity(details.job ?? ''));
      if (delivery?.outcome === 'failed' && places[0] > delivery.sent) return [];
      const outcome =
        delivery?.outcome === 'failed'
          ? places[1] <= delivery.printed
            ? 'printed'
            : 'unknown'
          : (delivery?.outcome ?? 'unknown');
      const head = { number: seq, event: event as RegisterEvent['event'], value, scheme, at, by: person, station };
      return { identity, event: { ...head, ...details, ...(details.job !== undefined && { outcome }) } };
    },
  );
}

export async function eventsByIdentity(
  queries: Queries,
  identities: Iterable<string>,
): Promise<Map<string, RegisterEvent[]>> {
  const found = new Map<string, RegisterEvent[]>();
  for (const { identity, event } of await eventsOf(queries, await rowsOf(queries, identities))) {
    if (found.get(identity)?.push(event) === undefined) found.set(identity, [event]);
  }
  return found;
}
