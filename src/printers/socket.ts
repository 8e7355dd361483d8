// One TCP connection, in which every wait has an end.
import { connect, type Socket } from 'node:net';
import { cutOff, networkTrouble, Trouble } from './errors.js';
import { seconds, stallLimit, within, type Call } from './transport.js';

/** No status is nearly so long, and a printer that babbles must not fill our memory. */
const MOST_HEARD = 4096;
const WRITE_BYTES = 1 << 14;

export class Connection {
  /** Since the last question, one character a byte. */
  heard = '';
  #trouble: Trouble | undefined;
  #isEnding = false;
  #onEvent: (() => void) | undefined;

  private constructor(
    private readonly socket: Socket,
    private readonly call: Call,
  ) {
    socket.on('data', (bytes) => {
      if (this.heard.length < MOST_HEARD) this.heard += bytes.toString('latin1');
      this.#onEvent?.();
    });
    socket.on('error', (error) => (this.#trouble ??= networkTrouble(error)));
    socket.on('close', () => {
      if (!this.#isEnding) this.#trouble ??= cutOff();
      this.#onEvent?.();
    });
    for (const event of ['connect', 'drain']) socket.on(event, () => this.#onEvent?.());
  }

  static async with<Result>(
    host: string,
    port: number,
    call: Call,
    work: (connection: Connection) => Promise<Result>,
  ): Promise<Result> {
    const socket = connect({ host, port, noDelay: true });
    try {
      const connection = new Connection(socket, call);
      if (!(await connection.#until(call.timeout, () => !socket.pending || undefined)))
        throw new Trouble('silent', `did not take a connection in ${seconds(call.timeout)}`);
      return await work(connection);
    } finally {
      socket.destroy();
    }
  }

  /** What `look` first gives, or `undefined` if the time runs out. An answer that came before a break still counts. */
  #until<Result>(milliseconds: number, look: () => Result | undefined): Promise<Result | undefined> {
    const seen = new Promise<Result>((resolve, reject) => {
      this.#onEvent = (): void => {
        const result = look();
        if (result !== undefined) resolve(result);
        else if (this.#trouble) reject(this.#trouble);
      };
      this.#onEvent();
    });
    return within(milliseconds, this.call, seen);
  }

  throwIfBroken(): void {
    if (this.#trouble) throw this.#trouble;
  }

  ask<Answer>(
    question: string,
    milliseconds: number,
    answerIn: (text: string) => Answer | undefined,
  ): Promise<Answer | undefined> {
    this.heard = '';
    this.socket.write(question, 'latin1');
    return this.#until(milliseconds, () => answerIn(this.heard));
  }

  async write(bytes: Uint8Array): Promise<void> {
    for (let start = 0; start < bytes.length; start += WRITE_BYTES) {
      this.throwIfBroken();
      if (this.socket.write(bytes.subarray(start, start + WRITE_BYTES))) continue;
      await this.#taken(() => !this.socket.writableNeedDrain);
    }
  }

  /** Waits a while for the printer to close its side, since a reset then means that it threw data away. */
  async end(milliseconds: number): Promise<void> {
    this.throwIfBroken();
    this.#isEnding = true;
    this.socket.end(() => this.#onEvent?.());
    await this.#taken(() => this.socket.writableFinished);
    await this.#until(milliseconds, () => this.socket.destroyed || undefined);
    this.throwIfBroken();
  }

  async #taken(isTaken: () => boolean): Promise<void> {
    const limit = stallLimit(this.call);
    if (!(await this.#until(limit, () => (!this.#trouble && isTaken()) || undefined)))
      throw new Trouble('silent', `has taken no data for ${seconds(limit)}`);
  }
}
