import { randomUUID } from 'node:crypto';
import { rmSync } from 'node:fs';
import { open, realpath, rename, rm, stat } from 'node:fs/promises';
import { resolve } from 'node:path';
import { causeOf } from './file-errors.js';

type Chunk = string | Uint8Array;

/** With the exit status that a shell gives for each. */
const SIGNALS = { SIGHUP: 129, SIGINT: 130, SIGTERM: 143 };
const BLOCK_BYTES = 1 << 16;
const unfinished = new Set<string>();

/** @throws RangeError when writing an output would destroy an input, or another output. */
export async function checkDistinct(
  outputs: readonly (string | undefined)[],
  inputs: readonly (string | undefined)[],
): Promise<void> {
  const placeOf = (path: string): Promise<string> => realpath(path).catch(() => resolve(path));
  const read = await Promise.all(inputs.filter((path) => typeof path === 'string').map(placeOf));
  const written: string[] = [];
  for (const output of outputs.filter((path) => path !== undefined)) {
    const place = await placeOf(output);
    if (read.includes(place)) throw new RangeError(`${output} is an input. Write to another file.`);
    if (written.includes(place)) throw new RangeError(`${output} is given for two outputs. Write to another file.`);
    written.push(place);
  }
}

let isWatching = false;

function removeUnfinishedAtExit(): void {
  if (isWatching) return;
  isWatching = true;
  process.on('exit', () => unfinished.forEach((path) => rmSync(path, { force: true })));
  for (const [signal, status] of Object.entries(SIGNALS)) process.on(signal, () => process.exit(status));
}

/** A write for each label would cost more than making the label. */
async function* blocksOf(chunks: Iterable<Chunk> | AsyncIterable<Chunk>): AsyncGenerator<Uint8Array> {
  const waiting: Uint8Array[] = [];
  let length = 0;
  for await (const chunk of chunks) {
    waiting.push(typeof chunk === 'string' ? Buffer.from(chunk) : chunk);
    if ((length += chunk.length) < BLOCK_BYTES) continue;
    yield Buffer.concat(waiting.splice(0));
    length = 0;
  }
  yield Buffer.concat(waiting);
}

/** Writes beside the target and renames, so that the target is either whole or as it was, even after Ctrl-C. */
export async function writeAtomically(
  path: string,
  content: Chunk | Iterable<Chunk> | AsyncIterable<Chunk>,
): Promise<void> {
  const fail = (error: unknown): never => {
    throw new Error(`Cannot write ${path}: ${causeOf(error)}.`, { cause: error });
  };
  const target = await realpath(path).catch(() => path);
  const earlier = await stat(target).catch(() => undefined);
  if (earlier && !earlier.isFile())
    fail(new Error(earlier.isDirectory() ? 'it is a folder' : 'it is not a plain file'));
  const temporary = `${target}.${randomUUID().slice(0, 8)}.tmp`;
  removeUnfinishedAtExit();
  unfinished.add(temporary);
  try {
    const file = await open(temporary, 'wx', earlier?.mode).catch(fail);
    try {
      const chunks = typeof content === 'string' || content instanceof Uint8Array ? [content] : content;
      for await (const block of blocksOf(chunks)) await file.writeFile(block).catch(fail);
      await file.sync().catch(fail);
    } finally {
      await file.close();
    }
    await rename(temporary, target).catch(fail);
  } finally {
    await rm(temporary, { force: true }).catch(() => undefined);
    unfinished.delete(temporary);
  }
}
