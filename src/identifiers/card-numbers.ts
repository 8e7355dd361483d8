// Finds card numbers in text that was not given as one, so that they are not echoed to a screen or a log.
import { luhn } from '../checks/luhn.js';
import { gs1Mod10 } from '../checks/weighted.js';

/** The first digits of the payment networks' numbers, by length. 15 digits from anything else are an IMEI. */
const NETWORKS: Readonly<Record<number, RegExp | undefined>> = {
  12: /^(?:5[06-9]|6)/,
  13: /^[456]/,
  14: /^(?:3[0689]|[56])/,
  15: /^3[47]/,
  16: /^(?:[2-6]|8[12]|9)/,
  17: /^[2-6]/,
  18: /^[2-6]/,
  19: /^(?:[2-6]|9643)/,
};
const LONGEST = 19;
/** The commonest cards, which one wrong digit does not make safe to show. */
const MISTYPED = /^(?:(?:2[2-7]|[456]\d)\d{14}|3[47]\d{13})$/;
/** The lengths of a GTIN and an SSCC. */
const GS1_KEY_LENGTHS = [12, 13, 14, 18];
const GROUPED_DIGITS = /[\d０-９](?:[\s./\u2010-\u2015-]{0,3}[\d０-９])+/g;

function isCardNumber(digits: string): boolean {
  if (!NETWORKS[digits.length]?.test(digits) || !luhn.isValid(digits)) return false;
  return !(GS1_KEY_LENGTHS.includes(digits.length) && gs1Mod10.isValid(digits));
}

/** A number may have an expiry or a security code beside it, so each series of whole groups is tried. */
function holdsCardNumber(run: string, mayBeMistyped: boolean): boolean {
  const groups = run.normalize('NFKC').split(/\D+/);
  if (mayBeMistyped && MISTYPED.test(groups.join(''))) return true;
  return groups.some((_, first) => {
    let digits = '';
    for (let next = first; next < groups.length && digits.length < LONGEST; next++) {
      if (isCardNumber((digits += groups[next]))) return true;
    }
    return false;
  });
}

/** Applies `mask` to each run of digits that holds what seems to be a card number. */
export function withCardNumbersMasked(text: string, mask: (run: string) => string, mayBeMistyped: boolean): string {
  return text.replace(GROUPED_DIGITS, (run) => (holdsCardNumber(run, mayBeMistyped) ? mask(run) : run));
}
