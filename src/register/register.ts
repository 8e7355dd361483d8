import { randomUUID } from 'node:crypto';
import { hostname, userInfo } from 'node:os';
import { checkedInteger } from '../platform/options.js';
import { carrying, schemeCarriedBy } from '../scheme/own.js';
import { IdentifierError, type InvalidVerdict, type Issue, type ValidVerdict } from '../scheme/verdict.js';
import { identify, verify, verifyPayload } from '../verify/detect.js';
import { schemeOf } from '../verify/schemes.js';
import { sequenceOf } from '../verify/sequence.js';
import type { SeriesOptions } from '../verify/series.js';
import { append, checkChain, pagesOf, type NewEvent, type RegisterCheck } from './chain.js';
import { copyRegister } from './copy.js';
import { batchesOf, type Database, type Queries } from './database.js';
import {
  eventsByIdentity,
  eventsOf,
  jobIdentity,
  rowsOf,
  scanIdentity,
  type Delivery,
  type RegisterEvent,
  type StoredDetails,
} from './history.js';
import { identityOf, mayBePartOfLabel } from './identity.js';
import { issueFrom, valuesIn, type Stretches } from './issue.js';
import { openDatabase } from './open.js';
import { Objections, PrintRun, whenAndWho } from './print-run.js';
import { answerTo, keepAnswer, type RequestKey } from './requests.js';
import { hiderFor } from './secrets.js';
import { storable, storedForms, type Storable } from './stored-forms.js';

const NOT_ON_ITS_OWN =
  "This was never issued or printed here on its own. If it is one barcode of a larger label, scan that label's Data Matrix.";

const MAX_COUNT = 1_000_000;
const MAX_REMARK = 1000;

type AnyVerdict = ValidVerdict | InvalidVerdict;

/**
 * The options of `openRegister`.
 * @example const options: RegisterOptions = { by: 'Ward 7', mustExist: true };
 */
export interface RegisterOptions {
  /** Who is recorded as acting. Default: `LABELPROOF_USER`, or the name that the user has logged in with. */
  readonly by?: string;
  /** Default: `LABELPROOF_STATION`, or the computer's name. */
  readonly station?: string;
  /** For card numbers and passport zones. Default: `LABELPROOF_REGISTER_KEY`, or a key file that is made when needed. */
  readonly key?: string;
  /** Whether a register that is not there yet is an error. Default: `false`, which makes it. */
  readonly mustExist?: boolean;
}

export interface PrintOptions {
  /** Why values that name one thing may be printed in a second job. */
  readonly reprint?: string;
  /** A name or address, or the path of a file. */
  readonly printer?: string;
}

/**
 * Opens the record of what was issued, printed and voided: a SQLite file, or a `postgres://` address.
 * @throws RegisterError for a file that is no register or is of a later version. It is left untouched.
 * @example
 * const register = await openRegister('example.db');
 * const [next] = await register.issue(phone, 1);
 * await register.close();
 */
export async function openRegister(address: string, options: RegisterOptions = {}): Promise<Register> {
  return Register.on(await openDatabase(address, !options.mustExist), options);
}

function loginName(): string {
  try {
    return userInfo().username;
  } catch {
    // A container may run as a user who has no name.
    return `user ${process.getuid?.()}`;
  }
}

function remark(name: string, text: unknown): string {
  if (typeof text === 'string' && text.trim() !== '' && text.length <= MAX_REMARK) return storable(text.trim());
  throw new RangeError(`${name} must be text of 1 to ${MAX_REMARK} characters.`);
}

/** A verdict is plain data that may have been edited, so the register takes what follows from its payload. */
function sound(verdict: AnyVerdict): ValidVerdict {
  if (typeof verdict !== 'object' || verdict === null)
    throw new TypeError('The register takes the result of build or verify, not the text.');
  const fresh = verdict.valid ? verifyPayload(verdict.payload, schemeOf(verdict)) : verdict;
  if (!fresh.valid) throw new IdentifierError(fresh.scheme, fresh.issues);
  return fresh;
}

/**
 * What `openRegister` gives. Any number of processes may use one register at once.
 * @example const countOf = async (register: Register) => (await register.check()).events;
 */
export class Register {
  readonly #database: Database;
  readonly #options: RegisterOptions;
  readonly #actor: Pick<NewEvent, 'person' | 'station'>;

  /** Use `openRegister`. */
  private constructor(database: Database, options: RegisterOptions) {
    const { LABELPROOF_USER, LABELPROOF_STATION, LABELPROOF_REGISTER_KEY } = process.env;
    this.#database = database;
    this.#options = { ...options, key: options.key ?? (LABELPROOF_REGISTER_KEY || undefined) };
    this.#actor = {
      person: remark('by', options.by ?? (LABELPROOF_USER || loginName())),
      station: remark('station', options.station ?? (LABELPROOF_STATION || hostname())),
    };
  }

  /** @internal */
  static on(database: Database, options: RegisterOptions): Register {
    return new Register(database, options);
  }

  /** @internal The same register, with another person acting. */
  as(by: string | undefined): Register {
    return by === undefined ? this : new Register(this.#database, { ...this.#options, by });
  }

  /**
   * The next `count` values from `first` on that were never issued, printed or voided. They are recorded before they
   * are given out, so a crash may leave a gap but never a repeat.
   * @throws RangeError when the series ends first. Nothing is then issued.
   */
  async issue<First extends ValidVerdict>(
    first: First | InvalidVerdict,
    count: number,
    options?: SeriesOptions,
  ): Promise<First[]> {
    return [...(await this.issueLazily(first, count, options))] as First[];
  }

  /** @internal The values are made again as they are taken. With a key, a second call gives the first one's values. */
  async issueLazily(
    first: AnyVerdict,
    count: number,
    { companyPrefix, key }: SeriesOptions & { key?: RequestKey } = {},
  ): Promise<Iterable<ValidVerdict>> {
    const sequence = sequenceOf(sound(first), undefined, companyPrefix);
    checkedInteger('count', count, 1, MAX_COUNT);
    const stretches = await this.#database.transaction('write', async (queries) => {
      const earlier = key && (await answerTo<Stretches>(queries, key));
      if (earlier) return earlier;
      const stamp = this.#stamp();
      const issued = await issueFrom(queries, sequence, count, async (candidates, most) => {
        const stored = await this.#stored(
          queries,
          'write',
          candidates.map((verdict) => ({ ...identityOf(verdict), value: verdict.value })),
        );
        const used = new Set(
          (
            await rowsOf(
              queries,
              stored.map(({ identity }) => identity),
            )
          ).map(({ identity }) => identity),
        );
        const unused = stored.flatMap(({ identity }, index) => (used.has(identity) ? [] : index)).slice(0, most);
        await append(
          queries,
          unused.map((index) => ({
            ...stamp,
            ...stored[index],
            event: 'issued',
            scheme: candidates[index].scheme,
            details: '{}',
          })),
        );
        return unused;
      });
      if (key) await keepAnswer(queries, key, issued);
      return issued;
    });
    return { [Symbol.iterator]: () => valuesIn(sequence, stretches) };
  }

  /**
   * Records a job. Call it when the labels are ready and before they leave, and then say how far they got.
   * @throws IdentifierError for a value that was voided, or that names one thing and was printed before. Nothing is then recorded.
   */
  async recordPrint(
    identifiers: Iterable<AnyVerdict>,
    options: PrintOptions = {},
  ): Promise<(delivery: Delivery) => Promise<void>> {
    const run = new PrintRun();
    for (const verdict of identifiers) run.add([sound(verdict)]);
    return this.recordRun(run, options);
  }

  /** @internal */
  async recordRun(
    run: PrintRun,
    { reprint, printer }: PrintOptions,
    job: string = randomUUID(),
  ): Promise<(delivery: Delivery) => Promise<void>> {
    const reason = reprint === undefined ? undefined : remark('The reason for a reprint', reprint);
    await this.#database.transaction('write', async (queries) => {
      const stamp = this.#stamp();
      const repeats = await this.#repeatsIn(queries, 'write', run, reason !== undefined);
      for (const batch of batchesOf(run.values.values())) {
        const stored = await this.#stored(queries, 'write', batch);
        await append(
          queries,
          batch.map(({ scheme, value, design, count, places }, index) => {
            const details: StoredDetails = {
              job,
              ...(repeats.has(value) && { reason }),
              ...design,
              printer,
              count,
              places,
            };
            return {
              ...stamp,
              ...stored[index],
              event: repeats.has(value) ? 'reprinted' : 'printed',
              scheme,
              details: JSON.stringify(details),
            };
          }),
        );
      }
    });
    return (delivery) =>
      this.#database.transaction('write', (queries) =>
        append(queries, [
          {
            ...this.#stamp(),
            event: 'outcome',
            identity: jobIdentity(job),
            scheme: '',
            value: '',
            details: JSON.stringify(delivery),
          },
        ]),
      );
  }

  /** @internal Throws as `recordRun` would, and records nothing. */
  async checkRun(run: PrintRun, { reprint }: PrintOptions): Promise<void> {
    await this.#database.transaction('read', (queries) => this.#repeatsIn(queries, 'read', run, reprint !== undefined));
  }

  /**
   * Withdraws a value for good: it is never issued or printed again, and a scan of it gives the warning `voided`.
   * @returns The value's events before this one.
   */
  async void(identifier: AnyVerdict, reason: string): Promise<RegisterEvent[]> {
    const [verdict, details] = [sound(identifier), JSON.stringify({ reason: remark('The reason', reason) })];
    return this.#database.transaction('write', async (queries) => {
      const [stored] = await this.#stored(queries, 'write', [{ ...identityOf(verdict), value: verdict.value }]);
      const earlier = (await eventsByIdentity(queries, [stored.identity])).get(stored.identity) ?? [];
      if (!earlier.some(({ event }) => event === 'voided')) {
        await append(queries, [{ ...this.#stamp(), ...stored, event: 'voided', scheme: verdict.scheme, details }]);
      }
      return earlier;
    });
  }

  /** @internal Records that a kiosk has seen these together, and what it said. That changes nothing about them. */
  async recordScan(identifiers: readonly AnyVerdict[], result: string): Promise<void> {
    const verdicts = identifiers.map(sound);
    await this.#database.transaction('write', async (queries) => {
      const stamp = this.#stamp();
      const values = verdicts.map((verdict) => ({ ...identityOf(verdict), value: verdict.value }));
      await append(
        queries,
        (await this.#stored(queries, 'write', values)).map(({ identity, value }, index) => ({
          ...stamp,
          event: 'scanned',
          identity: scanIdentity(identity),
          scheme: verdicts[index].scheme,
          value,
          details: JSON.stringify({ result }),
        })),
      );
    });
  }

  /** The events of one value, or all of them, from the first. Text is looked for as it stands, and under every scheme that it fits. */
  async *history(of?: string | AnyVerdict): AsyncGenerator<RegisterEvent, void> {
    const read = <Result>(work: (queries: Queries) => Promise<Result>): Promise<Result> =>
      this.#database.transaction('read', work);
    if (of === undefined) {
      for await (const { rows } of pagesOf(this.#database))
        for (const { event } of await read((queries) => eventsOf(queries, rows))) yield event;
      return;
    }
    const verdicts =
      typeof of === 'string' ? [verify(of), ...identify(of)].filter((verdict) => verdict.valid) : [sound(of)];
    const names = [
      ...verdicts.map(identityOf),
      ...(typeof of === 'string' ? [{ name: of.trim(), isSecret: false }] : []),
    ];
    const found = await read(async (queries) => {
      const stored = await this.#stored(
        queries,
        'read',
        names.map((name) => ({ ...name, value: '' })),
      );
      const identities = stored.flatMap(({ identity }) => [identity, scanIdentity(identity)]);
      return eventsOf(queries, await rowsOf(queries, new Set(identities)));
    });
    for (const { event } of found) yield event;
  }

  /** The verdict, with the warning `not-issued` if the register has never seen its value, or `voided`. */
  async confirm<Given extends AnyVerdict>(verdict: Given): Promise<Given> {
    if (!verdict.valid) return verdict;
    const events = await this.#database.transaction('read', async (queries) => {
      const [{ identity }] = await this.#stored(queries, 'read', [{ ...identityOf(verdict), value: '' }]);
      return (await eventsByIdentity(queries, [identity])).get(identity) ?? [];
    });
    const voided = events.find(({ event }) => event === 'voided');
    if (!voided && events.length > 0) return verdict;
    const warning: Issue = voided
      ? { code: 'voided', message: `This was voided ${whenAndWho(voided)}: ${voided.reason}` }
      : {
          code: 'not-issued',
          message: mayBePartOfLabel(verdict) ? NOT_ON_ITS_OWN : 'This was never issued or printed here.',
        };
    return carrying({ ...verdict, warnings: [...verdict.warnings, warning] }, schemeCarriedBy(verdict));
  }

  /**
   * Looks for an event that was edited or removed.
   * @param keptHash The `hash` of an earlier check, which shows too whether the whole chain was written anew.
   */
  check(keptHash?: string): Promise<RegisterCheck> {
    return checkChain(this.#database, keptHash);
  }

  /** Copies everything into a register that is empty or not there yet, and gives the number of events. */
  async copyTo(address: string): Promise<number> {
    const other = await openDatabase(address, true);
    return copyRegister(this.#database, other).finally(() => other.close());
  }

  close(): Promise<void> {
    return this.#database.close();
  }

  /** @internal For a server's own records. */
  transaction<Result>(mode: 'read' | 'write', work: (queries: Queries) => Promise<Result>): Promise<Result> {
    return this.#database.transaction(mode, work);
  }

  /** @internal Text that names a run's values, and gives none of its secrets away. */
  async namesOf(run: PrintRun): Promise<string[]> {
    const values = [...run.values.values()];
    const mode = values.some(({ isSecret }) => isSecret) ? 'write' : 'read';
    return (await this.#database.transaction(mode, (queries) => this.#stored(queries, mode, values))).map(
      ({ value }) => value,
    );
  }

  #stamp(): Pick<NewEvent, 'at' | 'person' | 'station'> {
    return { at: new Date().toISOString(), ...this.#actor };
  }

  #stored(queries: Queries, mode: 'read' | 'write', values: readonly Storable[]): ReturnType<typeof storedForms> {
    return storedForms(values, () => hiderFor(this.#database, queries, mode, this.#options.key));
  }

  /** The values that were printed before and may be again. */
  async #repeatsIn(queries: Queries, mode: 'read' | 'write', run: PrintRun, mayReprint: boolean): Promise<Set<string>> {
    const [objections, repeats] = [new Objections(), new Set<string>()];
    for (const batch of batchesOf(run.values.values())) {
      const identities = (await this.#stored(queries, mode, batch)).map(({ identity }) => identity);
      const events = await eventsByIdentity(queries, new Set(identities));
      for (const [index, value] of batch.entries()) {
        if (objections.consider(value, events.get(identities[index]) ?? [], mayReprint)) repeats.add(value.value);
      }
    }
    objections.raise();
    return repeats;
  }
}
