// A printer's raw port, usually 9100. The job goes a few labels at a time, with a status query after each few.
import type { Piece } from '../platform/spool.js';
import { Trouble } from './errors.js';
import { LANGUAGES, type Dialogue, type Reply } from './languages.js';
import { Connection } from './socket.js';
import {
  MILLISECONDS_A_LABEL,
  pause,
  seconds,
  stallLimit,
  throwIfCancelled,
  throwIfStopped,
  UNKNOWN,
  type Call,
  type Sending,
  type Transport,
} from './transport.js';

/** How long a printer has for its first answer, before it is taken for one that gives none. */
const FIRST_ANSWER_MILLISECONDS = 2000;
const BYTES_BETWEEN_QUERIES = 8192;
/** An answer waits behind the data before it, on a link that may be as slow as 19,200 baud. */
const MILLISECONDS_A_BYTE = 0.5;
/** With more in the printer, a fault would only leave more labels in doubt. */
const MOST_FORMATS_WAITING = 50;
const POLL_MILLISECONDS = 100;
/** A printer says that it is idle until it has parsed what it was sent. */
const SETTLE_MILLISECONDS = 400;

const firstWait = ({ timeout }: Call): number => Math.min(timeout, FIRST_ANSWER_MILLISECONDS);

async function greet(connection: Connection, call: Call): Promise<Reply> {
  const { dialogue } = LANGUAGES[call.language];
  if (!dialogue) return UNKNOWN;
  const reply = await connection.ask(dialogue.greeting + dialogue.query, firstWait(call), dialogue.replyIn);
  return reply ?? dialogue.silenceAfter?.(connection.heard) ?? UNKNOWN;
}

export function rawPort(name: string, host: string, port: number): Transport {
  return {
    name,
    usualLanguage: 'zpl',
    async status(call) {
      const { state, faults, detail, model, dpi } = await Connection.with(host, port, call, (connection) =>
        greet(connection, call),
      );
      return { state, faults, detail, model, dpi };
    },
    send: (sending) =>
      Connection.with(host, port, sending, async (connection) => {
        const status = await greet(connection, sending);
        sending.check(status);
        const dialogue = status.state === 'unknown' ? undefined : LANGUAGES[sending.language].dialogue;
        const follower = dialogue && new Follower(connection, dialogue, sending);
        for await (const piece of sending.spool.pieces()) {
          throwIfCancelled(sending);
          connection.throwIfBroken();
          sending.counts.sent += piece.labels;
          await connection.write(piece.bytes);
          await follower?.afterSending(piece);
          sending.onProgress();
        }
        await (follower ? follower.toTheEnd() : connection.end(firstWait(sending)));
        return follower !== undefined;
      }),
  };
}

/** Keeps the count of what has printed, and holds the job back while the printer has enough to do. */
class Follower {
  /** The formats that are not yet known to have printed, oldest first. */
  readonly #open: { readonly labels: number; readonly sentAt: number }[] = [];
  /** The labels of the formats before those. */
  #closed = 0;
  #unasked = 0;
  #lastState = '';
  #lastChange = Date.now();

  constructor(
    private readonly connection: Connection,
    private readonly dialogue: Dialogue,
    private readonly sending: Sending,
  ) {}

  async afterSending({ bytes, labels }: Piece): Promise<void> {
    this.#unasked += bytes.length;
    // Anywhere but at the end of a label, a query could land inside a picture.
    if (labels === 0) return;
    this.#open.push({ labels, sentAt: Date.now() });
    if (this.#unasked < BYTES_BETWEEN_QUERIES) return;
    for (let reply; (reply = await this.#ask()).isFull || (reply.waiting?.formats ?? 0) > MOST_FORMATS_WAITING;) {
      await pause(POLL_MILLISECONDS, this.sending);
    }
  }

  async toTheEnd(): Promise<void> {
    while ((await this.#ask()).state !== 'ready' || this.#open.length > 0) await pause(POLL_MILLISECONDS, this.sending);
  }

  async #ask(): Promise<Reply> {
    const { sending, dialogue } = this;
    const wait = Math.min(stallLimit(sending), sending.timeout + this.#unasked * MILLISECONDS_A_BYTE);
    const reply = await this.connection.ask(dialogue.query, wait, dialogue.replyIn);
    if (!reply)
      throw new Trouble(
        'silent',
        `has given no answer for ${seconds(wait)}. It may be out of paper or have its head open`,
      );
    this.#unasked = 0;
    this.#count(reply);
    sending.onProgress();
    throwIfStopped(reply);
    this.#checkMoving(reply);
    return reply;
  }

  #count({ state, waiting }: Reply): void {
    const open = this.#open;
    const { counts } = this.sending;
    let [done, ofBatch] = [0, 0];
    if (waiting && waiting.formats + waiting.labels > 0) {
      // The newest are those in its buffer, and the one before them is the one that it is printing.
      const started = open.length - waiting.formats;
      done = Math.max(0, started - (waiting.labels > 0 ? 1 : 0));
      if (started > 0 && waiting.labels > 0) ofBatch = Math.max(0, open[done].labels - waiting.labels);
    } else if (state === 'ready') {
      while (done < open.length && Date.now() - open[done].sentAt >= SETTLE_MILLISECONDS) done++;
    }
    for (const { labels } of open.splice(0, done)) this.#closed += labels;
    counts.printed = Math.max(counts.printed, this.#closed + ofBatch);
  }

  #checkMoving({ waiting, isAttended }: Reply): void {
    const { sent, printed } = this.sending.counts;
    const state = `${sent} ${printed} ${waiting?.formats} ${waiting?.labels}`;
    if (state !== this.#lastState || isAttended) [this.#lastState, this.#lastChange] = [state, Date.now()];
    const limit = stallLimit(this.sending) + (waiting ? 0 : (sent - printed) * MILLISECONDS_A_LABEL);
    if (Date.now() - this.#lastChange > limit)
      throw new Trouble('silent', `has not finished a label in ${seconds(limit)}`);
  }
}
