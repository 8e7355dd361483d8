import { clean } from '../scheme/clean.js';
import type { InvalidVerdict } from '../scheme/verdict.js';
import { amtorCallsign } from './amtor-callsign.js';
import { bgEgn } from './bg-egn.js';
import { bgEik } from './bg-eik.js';
import { bgLnch } from './bg-lnch.js';
import { withCardNumbersMasked } from './card-numbers.js';
import { eid } from './eid.js';
import { grid } from './grid.js';
import { gs1Gmn } from './gs1-gmn.js';
import { gs1 } from './gs1/index.js';
import { hibcBasicUdi } from './hibc-basic-udi.js';
import { hibc } from './hibc/index.js';
import { iccid } from './iccid.js';
import { imeiHex } from './imei-hex.js';
import { imei } from './imei.js';
import { imeisv } from './imeisv.js';
import { isbt128 } from './isbt128/index.js';
import { meid } from './meid.js';
import { mrz } from './mrz/index.js';
import { maskCardNumber, pan } from './pan.js';
import { selcall } from './selcall.js';
import { tag } from './tag.js';
import { vat } from './vat/index.js';

/** Every scheme. Where two announce the same faulty text, the earlier one explains the fault. */
export const SCHEMES = [
  grid,
  isbt128,
  hibcBasicUdi,
  hibc,
  gs1,
  gs1Gmn,
  imei,
  mrz,
  imeisv,
  imeiHex,
  meid,
  iccid,
  eid,
  pan,
  vat,
  bgEik,
  bgEgn,
  bgLnch,
  selcall,
  amtorCallsign,
  tag,
] as const;

export type AnyScheme = (typeof SCHEMES)[number];

/**
 * The id of a scheme, such as `'grid'`. Later releases may add more.
 * @example const id: SchemeId = 'grid';
 */
export type SchemeId = AnyScheme['id'];

/**
 * The result of `verify`: plain, JSON-safe data that narrows on `valid` and `scheme`.
 * @example const verdict: Verdict = verify('004400001234564');
 */
export type Verdict = ReturnType<AnyScheme['verify']> | InvalidVerdict<null>;

/** @throws RangeError for an unknown id. */
export function schemeById(id: string): AnyScheme {
  const scheme = SCHEMES.find((candidate) => candidate.id === id);
  if (scheme) return scheme;
  throw new RangeError(`There is no scheme "${id}". The schemes are ${SCHEMES.map((known) => known.id).join(', ')}.`);
}

/** Whether the text is better explained as another identifier, though its digits may pass for a card's by chance. */
function isOtherIdentifier(scheme: SchemeId | null | undefined, text: string): boolean {
  const input = clean(text);
  if (SCHEMES.some((other) => other !== imei && other.announces(input))) return true;
  // Any 15 digits announce an IMEI, and American Express has 15 too.
  if (imei.announces(input)) return !/^\s*3[47]/.test(input.text);
  // A GTIN with a wrong check digit must be seen to be put right, and cards of its length are all but gone.
  if (scheme === 'gs1' && /^\d{12,13}$/.test(text)) return true;
  if (scheme === 'imeisv') return /^\s*(?:35|86|99)/.test(text);
  if (scheme === 'meid') return /^\s*(?:\d\D*){18,19}$/.test(text) && meid.isValid(text);
  return grid.isValid(text) || iccid.isValid(text) || eid.isValid(text);
}

/**
 * What may be echoed of text that was held against a scheme, or against none: all of it, but for a card number.
 * Every character keeps its position.
 */
export function maskedFor(scheme: SchemeId | null | undefined, text: string): string {
  const own = scheme ? schemeById(scheme).mask?.(text) : undefined;
  if (own !== undefined) return own;
  // An IMEISV has no check, so any 16 digits may be meant as one.
  const masked = withCardNumbersMasked(text, maskCardNumber, scheme !== 'imeisv');
  return masked === text || isOtherIdentifier(scheme, text) ? text : masked;
}
