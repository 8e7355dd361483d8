import { IdentifierError, type InvalidVerdict, type ValidVerdict } from '../scheme/verdict.js';
import { sequenceOf } from './sequence.js';

/**
 * Consecutive identifiers from `first`, made as they are taken. An IMEI's serial number counts, the digits at the end of
 * a GRID's RDI, a tag's index, or the part of your own scheme that `counts`. A value that has no check is passed over.
 * @throws RangeError at once when the count would overflow them, and IdentifierError when `first` is invalid.
 * @example [...series(imei.verify('004400001234564'), 2)][1].value // '004400001234572'
 */
export function series<First extends ValidVerdict>(first: First | InvalidVerdict, count: number): Iterable<First> {
  if (typeof first !== 'object' || first === null) {
    throw new TypeError('A series starts from the result of build or verify. Pass verify(text), not the text.');
  }
  if (!first.valid) throw new IdentifierError(first.scheme, first.issues);
  const { field, position, end, fieldAt, at } = sequenceOf(first);
  if (!Number.isSafeInteger(count) || count < 1) {
    throw new RangeError(`count must be a whole number from 1, but is ${String(count)}.`);
  }
  const overflow = (room: bigint | number): RangeError =>
    new RangeError(
      `From ${field} ${fieldAt(position)} there is room for ${room}, up to ${fieldAt(end - 1n)}, but ${count} were asked for.`,
    );
  if (BigInt(count) > end - position) throw overflow(end - position);
  return {
    *[Symbol.iterator]() {
      for (let next = position, made = 0; made < count; next++) {
        if (next === end) throw overflow(made);
        const verdict = at(next);
        if (!verdict) continue;
        made++;
        yield verdict as First;
      }
    },
  };
}
