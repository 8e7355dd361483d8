// The state of each job. With a register it is kept there, where it outlives a restart and every server sees it.
import type { Register } from '../register/register.js';
import { answerTo, keepAnswer, type RequestKey } from '../register/requests.js';
import type { JobState } from './responses.js';

const MAX_REMEMBERED = 10_000;
/** A server writes down each of its open jobs this often. One that has missed several turns has stopped. */
export const HEARTBEAT_SECONDS = 20;
const SILENT_SECONDS = 6 * HEARTBEAT_SECONDS;

export const isOpen = ({ state }: JobState): boolean => state === 'queued' || state === 'printing';

const keyOf = (id: string): RequestKey => ({ name: `job ${id}`, fingerprint: '' });

export class JobBook {
  /** This server's own, which are known here even while the register is away. */
  readonly #own = new Map<string, JobState>();

  constructor(private readonly register: Register | undefined) {}

  async get(id: string): Promise<JobState | undefined> {
    const own = this.#own.get(id);
    if (own || !/^[\w-]{36}$/.test(id)) return own;
    const job = await this.register?.transaction('read', (queries) => answerTo<JobState>(queries, keyOf(id)));
    const isAbandoned = job && isOpen(job) && Date.now() - Date.parse(job.updatedAt) > 1000 * SILENT_SECONDS;
    return isAbandoned
      ? { ...job, state: 'unknown', detail: 'Its server has stopped. Look at the printer and the history.' }
      : job;
  }

  /**
   * Enters a new job, unless its key has one already, and gives the id that the key has.
   * @param refusal Thrown in place of entering it.
   */
  async enter(job: JobState, key: RequestKey | undefined, refusal: Error | undefined): Promise<string> {
    const earlier = await this.register?.transaction('write', async (queries) => {
      const id = key && (await answerTo<string>(queries, key));
      if (id || refusal) return id;
      if (key) await keepAnswer(queries, key, job.id);
      return keepAnswer(queries, keyOf(job.id), job).then(() => undefined);
    });
    if (earlier) return earlier;
    if (refusal) throw refusal;
    this.#own.set(job.id, job);
    const [oldest] = this.#own.values();
    if (this.#own.size > MAX_REMEMBERED && !isOpen(oldest)) this.#own.delete(oldest.id);
    return job.id;
  }

  /** @param isSecret A message may quote a card number or a name, which the register must not hold. */
  async update(id: string, change: Partial<JobState>, isSecret = false): Promise<void> {
    this.#own.set(id, { ...this.#own.get(id)!, ...change, updatedAt: new Date().toISOString() });
    await this.register
      ?.transaction('write', (queries) =>
        keepAnswer(queries, keyOf(id), { ...this.#own.get(id), ...(isSecret && { detail: undefined }) }),
      )
      // The job's own record fails loudly. Other servers will call this one's state unknown, which is true for them.
      .catch(() => undefined);
  }
}
