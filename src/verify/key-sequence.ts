// The run of a GS1 key. Its counter follows a company prefix of 4 to 12 digits, and the key does not say how many.
import { gs1Mod10 } from '../checks/weighted.js';
import type { Gs1Key, Scheme } from '../scheme/scheme.js';
import { IdentifierError, type Issue, type ValidVerdict } from '../scheme/verdict.js';
import { verifyPayload } from './detect.js';

/** Where none is given. Few prefixes are shorter, and the owner of one can say so. */
const USUAL_PREFIX = 7;
const LONGEST_PREFIX = 12;

/** How many digits at the start of the key stay as they are. */
function fixedLength({ digits, prefixStart }: Gs1Key, companyPrefix: string | undefined): number {
  if (companyPrefix === undefined) {
    if (digits.length > 8) return prefixStart + USUAL_PREFIX;
    throw new RangeError(
      'GS1 gives out each GTIN-8 singly. For a block of them, give its first digits as the company prefix.',
    );
  }
  if (typeof companyPrefix !== 'string' || !/^\d{4,12}$/.test(companyPrefix)) {
    throw new RangeError(`A company prefix is text of 4 to 12 digits, but this is "${String(companyPrefix)}".`);
  }
  // A U.P.C. Company Prefix is written with and without its leading zero.
  const padded = `0${digits}`;
  const written = [companyPrefix, `0${companyPrefix}`].find((prefix) => padded.startsWith(prefix, prefixStart + 1));
  if (written && prefixStart + written.length < digits.length) return prefixStart + written.length;
  throw new RangeError(`${digits} does not have the company prefix ${companyPrefix}.`);
}

function sharedLength(a: string, b: string): number {
  let length = 0;
  while (length < a.length && a[length] === b[length]) length++;
  return length;
}

/** A `Sequence`. */
interface KeySequence {
  readonly field: string;
  readonly position: bigint;
  readonly end: bigint;
  fieldAt(position: bigint): string;
  at(position: bigint): ValidVerdict;
}

export function keySequence(scheme: Scheme, field: string, key: Gs1Key, companyPrefix?: string): KeySequence {
  const body = key.digits.slice(0, -1);
  const fixed = body.slice(0, fixedLength(key, companyPrefix));
  const width = body.length - fixed.length;
  const first = BigInt(body.slice(fixed.length));
  const bodyAt = (position: bigint): string => (width === 0 ? fixed : fixed + String(position).padStart(width, '0'));
  const fieldAt = (position: bigint): string => bodyAt(position) + gs1Mod10.compute(bodyAt(position));

  /** Said each time that the count reaches a further digit which may belong to the prefix. */
  function doubtsAt(position: bigint): Issue[] {
    if (companyPrefix !== undefined || position <= first) return [];
    const [kept, keptBefore] = [position, position - 1n].map((at) => sharedLength(body, bodyAt(at)));
    const room = kept - key.prefixStart;
    if (kept === keptBefore || room >= LONGEST_PREFIX) return [];
    const message = `From ${fieldAt(position)} on, this series is yours only if your company prefix has at most ${room} digits. Give the company prefix to have that checked.`;
    return [{ code: 'unchecked', field, message }];
  }

  return {
    field,
    position: first,
    end: 10n ** BigInt(width),
    fieldAt,
    at(position) {
      const verdict = verifyPayload(key.payloadWith(fieldAt(position)), scheme);
      if (!verdict.valid) throw new IdentifierError(verdict.scheme, verdict.issues);
      return { ...verdict, warnings: [...verdict.warnings, ...doubtsAt(position)] };
    },
  };
}
