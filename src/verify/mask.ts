// Card numbers are never echoed whole, whichever scheme they were held against.
import { withCardNumbersMasked } from '../identifiers/card-numbers.js';
import { eid } from '../identifiers/eid.js';
import { grid } from '../identifiers/grid.js';
import { iccid } from '../identifiers/iccid.js';
import { imei } from '../identifiers/imei.js';
import { meid } from '../identifiers/meid.js';
import { maskCardNumber } from '../identifiers/pan.js';
import { SCHEMES } from '../identifiers/registry.js';
import { clean } from '../scheme/clean.js';
import type { InvalidVerdict, SchemeVerdict } from '../scheme/verdict.js';
import { knownSchemeOf } from './schemes.js';

/** Whether the text is better explained as another identifier, though its digits may pass for a card's by chance. */
function isOtherIdentifier(scheme: string | null | undefined, text: string): boolean {
  // A card's digits may pass for a GTIN's by chance.
  const input = { ...clean(text), isListed: scheme !== 'gtin' };
  if (SCHEMES.some((other) => other !== imei && other.announces(input))) return true;
  // Any 15 digits announce an IMEI, and American Express has 15 too.
  if (imei.announces(input)) return !/^\s*3[47]/.test(input.text);
  // A GTIN with a wrong check digit must be seen to be put right, and cards of its length are all but gone.
  if ((scheme === 'gs1' || scheme === 'gtin') && /^\d{12,13}$/.test(text)) return true;
  if (scheme === 'imeisv') return /^\s*(?:35|86|99)/.test(text);
  if (scheme === 'meid') return /^\s*(?:\d\D*){18,19}$/.test(text) && meid.isValid(text);
  return grid.isValid(text) || iccid.isValid(text) || eid.isValid(text);
}

/**
 * What may be echoed of text that was held against a scheme, or against none: all of it, but for a card number.
 * Every character keeps its position.
 */
export function maskedFor(
  verdict: Pick<SchemeVerdict | InvalidVerdict, 'scheme' | 'valid'> | null | undefined,
  text: string,
): string {
  const scheme = verdict?.scheme;
  const known = verdict ? knownSchemeOf(verdict) : undefined;
  // What passes a site's own rules is the site's number, whatever else its digits may pass for.
  const own = known?.mask?.(text) ?? (known?.isOwn && verdict?.valid ? text : undefined);
  if (own !== undefined) return own;
  // An IMEISV has no check, so any 16 digits may be meant as one.
  const masked = withCardNumbersMasked(text, maskCardNumber, scheme !== 'imeisv');
  return masked === text || isOtherIdentifier(scheme, text) ? text : masked;
}
