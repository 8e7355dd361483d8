import { IdentifierError, type InvalidVerdict, type ValidVerdict } from '../scheme/verdict.js';
import { sequenceOf } from './sequence.js';

/**
 * The options of `series`.
 * @example const options: SeriesOptions = { companyPrefix: '9521234' };
 */
export interface SeriesOptions {
  /**
   * Of a GTIN or an SSCC: the digits that the series may not change. Without it, seven stay, and the first identifier to
   * change each further digit that a prefix can hold has the warning `unchecked`.
   */
  readonly companyPrefix?: string;
}

/**
 * Consecutive identifiers from `first`, made as they are taken. An IMEI's serial number counts, the digits at the end of
 * a GRID's RDI, a tag's index, the reference in a GTIN or an SSCC, or the part of your own scheme that `counts`. A value that has no check is passed over.
 * @throws RangeError at once when the count would overflow them, and IdentifierError when `first` is invalid.
 * @example [...series(imei.verify('004400001234564'), 2)][1].value // '004400001234572'
 */
export function series<First extends ValidVerdict>(
  first: First | InvalidVerdict,
  count: number,
  options?: SeriesOptions,
): Iterable<First> {
  if (typeof first !== 'object' || first === null) {
    throw new TypeError('A series starts from the result of build or verify. Pass verify(text), not the text.');
  }
  if (!first.valid) throw new IdentifierError(first.scheme, first.issues);
  const { field, position, end, fieldAt, at } = sequenceOf(first, undefined, options?.companyPrefix);
  // The others are made from its payload, where the doubt would no longer show.
  const doubts = first.warnings?.filter(({ code }) => code === 'separator') ?? [];
  if (doubts.length > 0) throw new IdentifierError(first.scheme, doubts);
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
