import { grid } from '../identifiers/grid.js';
import { imei } from '../identifiers/imei.js';
import { tag, tagCount, type TagFields } from '../identifiers/tag.js';
import type { Scheme } from '../scheme/scheme.js';
import { IdentifierError, type InvalidVerdict, type ValidVerdict } from '../scheme/verdict.js';

/** For each scheme, the field that counts and those that stay. */
const COUNTERS: Record<string, () => { scheme: Scheme; counter: string; fixed: string[] }> = {
  grid: () => ({ scheme: grid, counter: 'rdi', fixed: ['ion'] }),
  imei: () => ({ scheme: imei, counter: 'serial', fixed: ['tac'] }),
  tag: () => ({ scheme: tag, counter: 'index', fixed: ['alphabet', 'groups'] }),
};

/**
 * Consecutive IMEIs, GRIDs or tags from `first`, made as they are taken. The serial number counts, or the digits at the
 * end of the RDI, or the index.
 * @throws RangeError at once when the count would overflow them, and IdentifierError when `first` is invalid.
 * @example [...series(imei.verify('004400001234564'), 2)][1].value // '004400001234572'
 */
export function series<First extends ValidVerdict>(first: First | InvalidVerdict, count: number): Iterable<First> {
  if (typeof first !== 'object' || first === null) {
    throw new TypeError('A series starts from the result of build or verify. Pass verify(text), not the text.');
  }
  if (!first.valid) throw new IdentifierError(first.scheme, first.issues);
  if (!Object.hasOwn(COUNTERS, first.scheme)) {
    throw new RangeError(`A series is of ${Object.keys(COUNTERS).join(', ')}, not of ${first.scheme}.`);
  }
  if (!Number.isSafeInteger(count) || count < 1) {
    throw new RangeError(`count must be a whole number from 1, but is ${String(count)}.`);
  }
  const { counter, fixed, ...rest } = COUNTERS[first.scheme]();
  const scheme = rest.scheme as Scheme<string, Record<string, string>>;
  const fresh = scheme.verify(first.payload);
  if (!fresh.valid) throw new IdentifierError(fresh.scheme, fresh.issues);

  const [, prefix, digits] = /^(.*?)(\d*)$/.exec(fresh.fields[counter]) ?? [];
  const end = first.scheme === 'tag' ? tagCount(fresh.fields as TagFields) : 10 ** digits.length;
  const room = end - Number(digits);
  if (count > room) {
    const last = prefix + (digits && String(end - 1));
    throw new RangeError(
      `From ${counter} ${prefix}${digits} there is room for ${room}, up to ${last}, but ${count} were asked for.`,
    );
  }
  const staying = Object.fromEntries(fixed.map((field) => [field, fresh.fields[field]]));
  return {
    *[Symbol.iterator]() {
      for (let index = 0; index < count; index++) {
        const number = digits && String(Number(digits) + index).padStart(digits.length, '0');
        yield scheme.build({ ...staying, [counter]: prefix + number }) as unknown as First;
      }
    },
  };
}
