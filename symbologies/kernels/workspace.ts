// The kernels, and the memory that they share with the readers. It serves one image at a time and is then used again,
// so video allocates no buffers. Whatever lies in it is void once its image is done.
import type { Kernels } from './built/simd.js';

const PAGE = 2 ** 16;
/** A memory cannot shrink, so one that is larger is dropped after use. Pages that are never touched cost nothing. */
const MOST_KEPT_BYTES = 256 * 2 ** 20;
/** An address must fit a signed integer. */
const MOST_BYTES = 2 ** 31 - PAGE;

class OutOfRoom extends RangeError {}

const { sin, cos, asin, atan2, exp, log1p } = Math;
function outOfRoom(): never {
  throw new OutOfRoom('The image needs more memory than the readers can have.');
}
const IMPORTS = { host: { sin, cos, asin, atan2, exp, log1p, outOfRoom } };

/** These three hold only inside `inWorkspace`. */
export let kernels: Kernels;
/** Numbers that go to or from a kernel, where one is not enough. */
export let exchange: Float64Array;
let buffer: ArrayBuffer;
const tables = new Map<Float32Array, number>();

let kept: Kernels | undefined;
let compiled: WebAssembly.Module | undefined;
let queue: Promise<unknown> = Promise.resolve();

/** Nothing where WebAssembly is missing or forbidden, or has no SIMD. */
async function compile(): Promise<WebAssembly.Module | undefined> {
  const text = atob((await import('./built/simd.js')).WASM);
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < bytes.length; index++) bytes[index] = text.charCodeAt(index);
  try {
    return await WebAssembly.compile(bytes);
  } catch {
    return undefined;
  }
}

async function start(): Promise<Kernels> {
  const module = (compiled ??= await compile());
  if (!module) return (await import('./built/scalar.js')).instantiate(IMPORTS);
  return (await WebAssembly.instantiate(module, IMPORTS)).exports as unknown as Kernels;
}

/**
 * Runs `work` when the workspace is free. The memory cannot grow under its views, so work that needs more than `bytes`
 * is begun again in twice as much.
 */
export function inWorkspace<Result>(bytes: number, work: () => Result | Promise<Result>): Promise<Result> {
  const result = queue.then(async () => {
    kernels = kept ??= await start();
    for (let room = bytes; ; room = 2 * buffer.byteLength) {
      const lacking = Math.min(room, MOST_BYTES) - kernels.memory.buffer.byteLength;
      if (lacking > 0) kernels.memory.grow(Math.ceil(lacking / PAGE));
      buffer = kernels.memory.buffer;
      exchange = new Float64Array(buffer, kernels.exchangeAddress(), 32);
      kernels.clearWorkspace();
      tables.clear();
      try {
        return await work();
      } catch (error) {
        if (!(error instanceof OutOfRoom) || buffer.byteLength >= MOST_BYTES) throw error;
      }
    }
  });
  queue = result.then(tidy, tidy);
  return result;
}

function tidy(): void {
  if (!kept || kept.memory.buffer.byteLength <= MOST_KEPT_BYTES) return;
  kernels = kept = undefined as never;
  buffer = new ArrayBuffer(0);
  exchange = new Float64Array(buffer);
}

/** Frees what `work` takes from the workspace. */
export function scoped<Result>(work: () => Result): Result {
  const start = kernels.mark();
  const result = work();
  kernels.release(start);
  return result;
}

// A kernel is given a list by its `byteOffset`. One that is taken holds whatever was there before.
export const bytesAt = (address: number, count: number): Uint8Array => new Uint8Array(buffer, address, count);
export const floatsAt = (address: number, count: number): Float32Array => new Float32Array(buffer, address, count);
export const takeBytes = (count: number): Uint8Array => bytesAt(kernels.take(count), count);
export const takeFloats = (count: number): Float32Array => floatsAt(kernels.take(4 * count), count);
export const takeInts = (count: number): Int32Array => new Int32Array(buffer, kernels.take(4 * count), count);
export const takeDoubles = (count: number): Float64Array => new Float64Array(buffer, kernels.take(8 * count), count);
export const zeroFloats = (count: number): Float32Array => floatsAt(kernels.takeZeros(4 * count), count);
export const zeroDoubles = (count: number): Float64Array =>
  new Float64Array(buffer, kernels.takeZeros(8 * count), count);

/** The address of a copy of a table that never changes. It is made once for each image. */
export function addressOf(table: Float32Array): number {
  let address = tables.get(table);
  if (address === undefined) {
    tables.set(table, (address = kernels.takeLasting(table.byteLength)));
    floatsAt(address, table.length).set(table);
  }
  return address;
}

export function copyOf(values: ArrayLike<number>): Float32Array {
  const copy = takeFloats(values.length);
  copy.set(values);
  return copy;
}
