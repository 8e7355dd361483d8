// The workspace is a stack: `take` moves its top up, and `release` moves it back.
import { outOfRoom } from './host';

/** These are bare addresses, with no length and no bounds. */
export type Floats = StaticArray<f32>;
export type Doubles = StaticArray<f64>;
export type Ints = StaticArray<i32>;
export type Shorts = StaticArray<i16>;
export type Bytes = StaticArray<u8>;

/** A loop over lanes may run this many bytes past the end of a list. */
const SLACK: usize = 32;
let top: usize = 0;
let end: usize = 0;

/** Numbers that go to or from JavaScript, where one is not enough. */
export const exchange = changetype<Doubles>(memory.data(8 * 32, 16));

export function exchangeAddress(): Doubles {
  return exchange;
}

export function clearWorkspace(): void {
  top = (__heap_base + 63) & ~63;
  end = (<usize>memory.size()) << 16;
}

/** @inline */
export function mark(): usize {
  return top;
}

/** @inline */
export function release(to: usize): void {
  top = to;
}

/** Holds whatever was there before. */
export function take(bytes: usize): usize {
  const start = top;
  if (bytes >= end - top || end - top - bytes < 2 * SLACK) outOfRoom();
  top += (bytes + SLACK + 15) & ~15;
  return start;
}

/** From the other end, where no `release` reaches it. */
export function takeLasting(bytes: usize): usize {
  release(take(bytes));
  return (end -= (bytes + SLACK + 15) & ~15);
}

export function takeZeros(bytes: usize): usize {
  const start = take(bytes);
  memory.fill(start, 0, bytes + SLACK);
  return start;
}

export function takeFloats(count: i32): Floats {
  return changetype<Floats>(take(4 * count));
}

export function zeroFloats(count: i32): Floats {
  return changetype<Floats>(takeZeros(4 * count));
}

export function takeInts(count: i32): Ints {
  return changetype<Ints>(take(4 * count));
}

/** A list of unknown length grows at the top, a record at a time, while nothing else is kept above it. */
export function append(count: i32): Floats {
  const start = take(4 * count);
  top = start + 4 * count;
  return changetype<Floats>(start);
}

/** @inline */
export function from(values: Floats, index: i32): Floats {
  return changetype<Floats>(changetype<usize>(values) + 4 * index);
}

export function copy(target: Floats, source: Floats, count: i32): void {
  memory.copy(changetype<usize>(target), changetype<usize>(source), 4 * count);
}
