// Posts results in order, each at least once. A result is a file in the queue's folder until the receiver has taken it.
import { mkdir, open, readdir, readFile, rename, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { causeOf } from '../../platform/file-errors.js';
import { Problem } from '../problem.js';

const MAX_WAITING = 100_000;
const ANSWER_MS = 10_000;
const RETRY_MS = { first: 1000, longest: 60_000 };
/** These say that one result is unwelcome, and it must not hold up the rest. Any other failure may hit them all. */
const REFUSALS = [400, 409, 413, 422];
/** A number that gives the order, and the result's id. */
const FILE_NAME = /^(\d{12})-([\da-f-]{36})\.json$/;

export interface WebhookOptions {
  readonly url: string;
  readonly folder: string;
  readonly token?: string;
  tell(line: string): void;
}

export class Webhook {
  readonly #options: WebhookOptions;
  readonly #waiting: string[];
  readonly #stopped = new AbortController();
  #lastNumber: number;
  #refused = 0;
  /** Why the last try failed. */
  #trouble?: string;
  #sending?: Promise<void>;

  private constructor(options: WebhookOptions, waiting: string[]) {
    [this.#options, this.#waiting] = [options, waiting];
    this.#lastNumber = Number(waiting.at(-1)?.slice(0, 12) ?? 0);
  }

  static async open(options: WebhookOptions): Promise<Webhook> {
    const { folder, token } = options;
    if (token !== undefined && !/^[!-~]+$/.test(token))
      throw new RangeError("The webhook's token must be ASCII characters, with no space.");
    try {
      await mkdir(folder, { recursive: true, mode: 0o700 });
      return new Webhook(options, (await readdir(folder)).filter((name) => FILE_NAME.test(name)).sort());
    } catch (error) {
      throw new Error(`Cannot keep the webhook's queue in ${folder}: ${causeOf(error)}.`, { cause: error });
    }
  }

  /** How many results the receiver has refused or cannot be reached for. */
  get held(): number {
    return this.#refused + (this.#trouble ? this.#waiting.length : 0);
  }

  /** Resolves once the result is on the disk. */
  async add(result: { readonly id: string }): Promise<void> {
    if (this.#waiting.length >= MAX_WAITING) throw new Problem(503, `${MAX_WAITING} results wait for the webhook.`);
    const name = `${String(++this.#lastNumber).padStart(12, '0')}-${result.id}.json`;
    const path = join(this.#options.folder, name);
    try {
      const file = await open(`${path}.tmp`, 'w', 0o600);
      await file
        .writeFile(JSON.stringify(result))
        .then(() => file.sync())
        .finally(() => file.close());
      await rename(`${path}.tmp`, path);
    } catch (error) {
      await rm(`${path}.tmp`, { force: true }).catch(() => undefined);
      throw new Problem(503, `Cannot write to the webhook's queue: ${causeOf(error)}.`);
    }
    this.#waiting.push(name);
    this.send();
  }

  /** Sends what waits, until nothing does. */
  send(): void {
    if (this.#waiting.length > 0) this.#sending ??= this.#sendAll();
  }

  async stop(): Promise<void> {
    this.#stopped.abort();
    await this.#sending;
  }

  async #sendAll(): Promise<void> {
    const { signal } = this.#stopped;
    let delay = RETRY_MS.first;
    do {
      const trouble = await this.#post(this.#waiting[0]).catch(({ cause, message }: Error) =>
        cause ? ((cause as NodeJS.ErrnoException).code ?? causeOf(cause)) : message,
      );
      if (signal.aborted) return;
      if (trouble !== this.#trouble) {
        const news = trouble ? `fails (${trouble}). Results are kept, and tried again` : 'takes results again';
        this.#options.tell(`The webhook ${news}.`);
      }
      this.#trouble = trouble;
      if (trouble) await sleep(delay, undefined, { signal }).catch(() => undefined);
      else this.#waiting.shift();
      delay = trouble ? Math.min(2 * delay, RETRY_MS.longest) : RETRY_MS.first;
    } while (this.#waiting.length > 0 && !signal.aborted);
    this.#sending = undefined;
  }

  /** @returns Why it must be tried again, if it must. */
  async #post(name: string): Promise<string | undefined> {
    const { url, folder, token, tell } = this.#options;
    const path = join(folder, name);
    const body = await readFile(path, 'utf8').catch((error: NodeJS.ErrnoException) => {
      if (error.code !== 'ENOENT') throw error;
    });
    // Someone has taken it out of the queue.
    if (body === undefined) return undefined;
    const attempt = new AbortController();
    const giveUp = (): void => attempt.abort(new Error('no answer'));
    const timer = setTimeout(giveUp, ANSWER_MS);
    this.#stopped.signal.addEventListener('abort', giveUp, { signal: attempt.signal });
    const { ok, status } = await fetch(url, {
      method: 'POST',
      body,
      headers: {
        'Content-Type': 'application/json',
        'Idempotency-Key': FILE_NAME.exec(name)![2],
        ...(token && { Authorization: `Bearer ${token}` }),
      },
      // A result goes to the address that was named, and to no other.
      redirect: 'manual',
      signal: attempt.signal,
    }).finally(() => {
      clearTimeout(timer);
      // This drops the answer's body too, which may never end.
      attempt.abort();
    });
    if (ok) return void (await rm(path, { force: true }));
    if (!REFUSALS.includes(status)) return `status ${status}`;
    this.#refused++;
    tell(`The webhook has refused ${path} with status ${status}. It is kept, and tried again at the next start.`);
    return undefined;
  }
}
