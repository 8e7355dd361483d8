// Heavy work runs in other threads, so that a big scan does not keep a verification waiting.
import { pathToFileURL } from 'node:url';
import { Tinypool } from 'tinypool';
import { packagePath } from '../platform/assets.js';
import { Problem } from './problem.js';
import type { Setup } from './setup.js';
import type { Tasks } from './tasks.js';
import type { Order, Reply } from './worker.js';

const IDLE_MILLISECONDS = 600_000;

export class Pool {
  readonly #threads: Tinypool;

  constructor(
    private readonly setup: Setup,
    maxThreads: number,
  ) {
    const filename = pathToFileURL(packagePath('dist', 'server-worker.js')).href;
    // With atomics, a waiting thread would not run its event loop, and a database's connections would go unattended.
    this.#threads = new Tinypool({
      filename,
      minThreads: 0,
      maxThreads,
      idleTimeout: IDLE_MILLISECONDS,
      useAtomics: false,
    });
  }

  /** A signal ends the thread that has the task. */
  async run<Name extends keyof Tasks>(
    task: Name,
    input: Parameters<Tasks[Name]>[0],
    signal?: AbortSignal,
  ): Promise<Awaited<ReturnType<Tasks[Name]>>> {
    const order: Order = { setup: this.setup, task, input };
    const reply = (await this.#threads.run(order, { signal }).catch((error: unknown) => {
      throw signal?.aborted ? new Problem(503, 'This took too long, and was stopped. Send less at once.') : error;
    })) as Reply;
    if ('problem' in reply) throw new Problem(reply.problem.status, reply.problem.detail, reply.problem.issues);
    return reply.result as Awaited<ReturnType<Tasks[Name]>>;
  }

  close(): Promise<void> {
    return this.#threads.destroy();
  }
}
