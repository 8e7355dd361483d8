// The run of identifiers that one of them belongs to: all those that differ from it only in their counter.
import { DIGITS } from '../checks/algorithm.js';
import { SCHEMES } from '../identifiers/registry.js';
import type { Scheme } from '../scheme/scheme.js';
import { IdentifierError, type SchemeVerdict, type ValidVerdict } from '../scheme/verdict.js';
import { verifyPayload } from './detect.js';
import { keySequence } from './key-sequence.js';
import { schemeOf, type SchemeName } from './schemes.js';

export interface Sequence {
  /** The name of the field that counts. */
  readonly field: string;
  /** Of the identifier that it was made from. */
  readonly position: bigint;
  /** One past the last position. */
  readonly end: bigint;
  /** The counting field at a position. */
  fieldAt(position: bigint): string;
  /** `undefined` where the scheme's check has no character for that value. */
  at(position: bigint): ValidVerdict | undefined;
}

/** @throws RangeError for a scheme that has no counter, and IdentifierError for a verdict that is not what it claims. */
export function sequenceOf(member: ValidVerdict, brought?: readonly SchemeName[], companyPrefix?: string): Sequence {
  const scheme = schemeOf(member, brought) as Scheme<string, Record<string, string>>;
  if (!scheme.counter) {
    const builtIn = SCHEMES.filter(({ counter }) => counter).map(({ id }) => id);
    throw new RangeError(
      `A series is of ${builtIn.join(', ')}, not of ${scheme.id}. A scheme of your own needs a part that "counts".`,
    );
  }
  const fresh = verifyPayload(member.payload, scheme) as SchemeVerdict<string, Record<string, string>>;
  if (!fresh.valid) throw new IdentifierError(fresh.scheme, fresh.issues);

  const key = scheme.counter.keyOf?.(fresh);
  if (key) return keySequence(scheme, scheme.counter.field, key, companyPrefix);
  if (companyPrefix !== undefined)
    throw new RangeError(`Only a GTIN or an SSCC has a company prefix, not ${scheme.id}.`);

  const { field, alphabet = DIGITS, fixed = scheme.inputs.map(({ name }) => name), count } = scheme.counter;
  const whole = fresh.fields[field] ?? '';
  const prefix = whole.slice(0, whole.split('').findLastIndex((character) => !alphabet.includes(character)) + 1);
  const width = whole.length - prefix.length;
  const base = BigInt(alphabet.length);
  const staying = Object.fromEntries(fixed.map((name) => [name, fresh.fields[name]]));

  function fieldAt(position: bigint): string {
    let text = '';
    for (let rest = position; rest > 0n; rest /= base) text = alphabet[Number(rest % base)] + text;
    return prefix + text.padStart(width, alphabet[0]);
  }

  return {
    field,
    position: [...whole.slice(prefix.length)].reduce(
      (sum, character) => sum * base + BigInt(alphabet.indexOf(character)),
      0n,
    ),
    end: count ? BigInt(count(fresh.fields)) : base ** BigInt(width),
    fieldAt,
    at(position) {
      try {
        return scheme.build({ ...staying, [field]: fieldAt(position) });
      } catch (error) {
        if (error instanceof IdentifierError && error.issues.every(({ code }) => code === 'check')) return undefined;
        throw error;
      }
    },
  };
}
