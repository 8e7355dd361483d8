import type { InvalidVerdict } from '../scheme/verdict.js';
import { amtorCallsign } from './amtor-callsign.js';
import { bgEgn } from './bg-egn.js';
import { bgEik } from './bg-eik.js';
import { bgLnch } from './bg-lnch.js';
import { eid } from './eid.js';
import { grid } from './grid.js';
import { gs1Gmn } from './gs1-gmn.js';
import { gs1 } from './gs1/index.js';
import { gtin } from './gtin/index.js';
import { hibcBasicUdi } from './hibc-basic-udi.js';
import { hibc } from './hibc/index.js';
import { iccbbaBasicUdi } from './iccbba-basic-udi.js';
import { iccid } from './iccid.js';
import { imeiHex } from './imei-hex.js';
import { imei } from './imei.js';
import { imeisv } from './imeisv.js';
import { isbt128 } from './isbt128/index.js';
import { meid } from './meid.js';
import { mrz } from './mrz/index.js';
import { pan } from './pan.js';
import { plain } from './plain.js';
import { ppn } from './ppn/index.js';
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
  gtin,
  ppn,
  iccbbaBasicUdi,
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
  plain,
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
