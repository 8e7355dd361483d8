// Jobs wait here for their printer, which takes one at a time. Nothing is ever sent again by itself.
import { randomUUID } from 'node:crypto';
import type { Register } from '../register/register.js';
import { HEARTBEAT_SECONDS, isOpen, JobBook } from './job-book.js';
import { Pool } from './pool.js';
import { Problem } from './problem.js';
import type { Body } from './requests.js';
import type { JobState } from './responses.js';
import { LIMITS, type Setup } from './setup.js';
import type { Tasks } from './tasks.js';

/** A thread of its own, so that a printer with no paper holds up no scan. */
interface Line {
  readonly pool: Pool;
  last: Promise<void>;
  waiting: number;
}

export class Spooler {
  readonly book: JobBook;
  readonly #lines = new Map<string, Line>();
  readonly #ends = new Map<string, Promise<void>>();
  #isStopping = false;

  constructor(
    private readonly setup: Setup,
    register: Register | undefined,
  ) {
    this.book = new JobBook(register);
  }

  async submit(
    body: Body<'job'>,
    prepared: Awaited<ReturnType<Tasks['prepare']>>,
    idempotencyKey: string | undefined,
  ): Promise<JobState> {
    const { fingerprint, isSecret, refusal } = prepared;
    const line = this.#lineOf(body.printer);
    const isFull = this.#isStopping || line.waiting >= LIMITS.jobQueue;
    const problem = refusal
      ? new Problem(refusal.status, refusal.detail, refusal.issues)
      : isFull
        ? new Problem(503, 'This printer takes no more jobs for now.')
        : undefined;
    const labels = body.rows.length * (body.copies ?? 1);
    const job: JobState = {
      id: randomUUID(),
      printer: body.printer,
      state: 'queued',
      labels,
      updatedAt: new Date().toISOString(),
    };
    const id = await this.book.enter(
      job,
      idempotencyKey === undefined ? undefined : { name: `jobs ${idempotencyKey}`, fingerprint },
      problem,
    );
    if (id === job.id) this.#enqueue(line, id, body, isSecret);
    if (body.wait) await this.#ends.get(id);
    return (await this.book.get(id))!;
  }

  /** For work that keeps its own state, and only needs the printer to itself. */
  inTurn<Result>(printer: string, work: (pool: Pool) => Promise<Result>): Promise<Result> {
    const line = this.#lineOf(printer);
    const turn = line.last.then(() => work(line.pool));
    line.last = turn.then(
      () => undefined,
      () => undefined,
    );
    return turn;
  }

  /** Lets each printer end the job that it has, and refuses those that wait. */
  async stop(): Promise<void> {
    this.#isStopping = true;
    await Promise.all([...this.#lines.values()].map(({ last, pool }) => last.then(() => pool.close())));
  }

  #lineOf(printer: string): Line {
    const address = this.setup.printers[printer];
    if (!this.#lines.has(address))
      this.#lines.set(address, { pool: new Pool(this.setup, 1), last: Promise.resolve(), waiting: 0 });
    return this.#lines.get(address)!;
  }

  #enqueue(line: Line, id: string, body: Body<'job'>, isSecret: boolean): void {
    const heartbeat = setInterval(() => void this.book.update(id, {}, isSecret), 1000 * HEARTBEAT_SECONDS);
    line.waiting++;
    line.last = line.last.then(async () => {
      let end: Partial<JobState> = {
        state: 'refused',
        detail: 'The server was stopped before its turn. Nothing was sent.',
      };
      if (!this.#isStopping) {
        await this.book.update(id, { state: 'printing' });
        end = await line.pool
          .run('print', { body, id })
          .catch(() => ({ state: 'unknown', detail: 'Its thread has failed. Look at the printer.' }) as const);
      }
      clearInterval(heartbeat);
      await this.book.update(id, end, isSecret);
      line.waiting--;
      this.#ends.delete(id);
    });
    this.#ends.set(id, line.last);
  }
}

export const statusOf = (job: JobState): number => (isOpen(job) ? 202 : 200);
