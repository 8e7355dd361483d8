// What a value names. Two labels that differ in a flag, a lot or the order of their fields may still name one thing.
// Identities are stored, so a change here needs a migration.
import type { Verdict } from '../identifiers/registry.js';
import { udiOf } from '../identifiers/udi/view.js';
import type { ValidVerdict } from '../scheme/verdict.js';
import { maskedFor } from '../verify/mask.js';
import { knownSchemeOf } from '../verify/schemes.js';

/** The keys of GS1 that name one parcel, asset or relation: SSCC, GIAI and GSRN. */
const UNIQUE_AIS = ['00', '8004', '8017', '8018'];
const ALSO_UNIQUE = ['pan', 'mrz', 'tag'];

export interface Identity {
  /** Unless it is a part of the value, it is the value itself: the same text is the same label under any scheme. */
  readonly name: string;
  /** Whether it names one thing, and not a product or a lot. */
  readonly isUnique: boolean;
  /** Whether it may be stored only as a keyed hash. */
  readonly isSecret: boolean;
}

export function identityOf(verdict: ValidVerdict): Identity {
  const { scheme, value } = verdict;
  const part = partThatNamesOne(verdict as Verdict);
  const isSecret =
    scheme === 'pan' ||
    scheme === 'mrz' ||
    (scheme === 'plain' && value.includes('<<')) ||
    (!part && maskedFor(verdict, value) !== value && scheme !== 'imei');
  const isUnique = part !== undefined || ALSO_UNIQUE.includes(scheme) || knownSchemeOf(verdict)?.isUnique === true;
  return { name: part ?? value, isUnique, isSecret };
}

/** An ISBT 128 product label has a barcode for each data structure, and one compound message (`=+`) that holds them all. */
export const mayBePartOfLabel = ({ scheme, payload }: ValidVerdict): boolean =>
  scheme === 'isbt128' && !payload.startsWith('=+');

function partThatNamesOne(verdict: Verdict): string | undefined {
  if (!verdict.valid) return undefined;
  const udi = udiOf(verdict);
  if (udi?.serial) return ['udi', udi.deviceIdentifier, udi.donationNumber, udi.serial].filter(Boolean).join(' ');
  if (verdict.scheme === 'gs1') {
    const ai = UNIQUE_AIS.find((key) => verdict.fields.byAi?.[key]);
    return ai && `(${ai})${verdict.fields.byAi?.[ai]}`;
  }
  if (verdict.scheme !== 'isbt128') return undefined;
  // The products of one donation share its number, and differ in their product codes or divisions (ST-001).
  const { din, productCode, ppic, divisions, grid, donorNumber, patientNumber } = verdict.fields;
  if (din) return ['din', din, productCode, ppic, divisions].filter(Boolean).join(' ');
  return donorNumber || patientNumber ? undefined : grid;
}
