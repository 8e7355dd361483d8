// A whole job, kept on disk until it is known to be good. Memory stays flat however long it is.
import { randomUUID } from 'node:crypto';
import { open, rm, type FileHandle } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { causeOf } from './file-errors.js';

export interface Piece {
  readonly bytes: Uint8Array;
  /** How many labels it finishes. */
  readonly labels: number;
}

/** Each piece is stored after its length and its count of labels. */
const HEADER_BYTES = 8;
const BLOCK_BYTES = 1 << 16;

function fail(error: unknown): never {
  throw new Error(`Cannot keep the job in ${tmpdir()}: ${causeOf(error)}.`, { cause: error });
}

export class Spool {
  labels = 0;
  length = 0;

  private constructor(private readonly file: FileHandle) {}

  /** Takes all the pieces, and only then runs `work`. */
  static async with<Result>(pieces: AsyncIterable<Piece>, work: (spool: Spool) => Promise<Result>): Promise<Result> {
    const path = join(tmpdir(), `labelproof-${randomUUID()}.tmp`);
    const file = await open(path, 'wx+', 0o600).catch(fail);
    try {
      // With no name, it goes when the process does, however that ends.
      await rm(path).catch(fail);
      const spool = new Spool(file);
      await spool.#fill(pieces);
      return await work(spool);
    } finally {
      await file.close();
    }
  }

  async #fill(pieces: AsyncIterable<Piece>): Promise<void> {
    const waiting: Uint8Array[] = [];
    let written = 0;
    const flush = (): Promise<void> => this.file.writeFile(Buffer.concat(waiting.splice(0))).catch(fail);
    for await (const { bytes, labels } of pieces) {
      waiting.push(new Uint8Array(Uint32Array.of(bytes.length, labels).buffer), bytes);
      this.labels += labels;
      this.length += bytes.length;
      if (this.length - written < BLOCK_BYTES) continue;
      await flush();
      written = this.length;
    }
    await flush();
  }

  async *pieces(): AsyncGenerator<Piece> {
    let [held, position] = [Buffer.alloc(0), 0];
    const take = async (count: number): Promise<Buffer> => {
      while (held.length < count) {
        const block = Buffer.allocUnsafe(Math.max(BLOCK_BYTES, count - held.length));
        const { bytesRead } = await this.file.read(block, 0, block.length, position).catch(fail);
        if (bytesRead === 0) break;
        position += bytesRead;
        held = Buffer.concat([held, block.subarray(0, bytesRead)]);
      }
      const taken = held.subarray(0, count);
      held = held.subarray(count);
      return taken;
    };
    for (let header; (header = await take(HEADER_BYTES)).length > 0;) {
      const [length, labels] = new Uint32Array(new Uint8Array(header).buffer);
      yield { bytes: await take(length), labels };
    }
  }
}

export const bytesOfChunk = (chunk: string | Uint8Array): Uint8Array =>
  typeof chunk === 'string' ? Buffer.from(chunk) : chunk;
