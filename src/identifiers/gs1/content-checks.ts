// What a component must hold beyond its length and characters, by the names in the table.
import { mod1021_32 } from '../../checks/mod1021.js';
import { gs1Mod10 } from '../../checks/weighted.js';
import { currencyOf, isCountryLetters, isCountryNumber, isPackageType } from './code-lists.js';
import { isCoupon, isOffer } from './coupons.js';
import { dateOf } from './dates.js';

export interface ContentCheck {
  /** Completes "which is not ...". */
  readonly what: string;
  readonly expected?: string;
  holds(text: string, referenceYear: number): boolean;
  /** For check characters: how many there are at the end, and what they should be. */
  readonly ending?: { readonly length: number; compute(body: string): string };
}

const matching = (what: string, pattern: RegExp): ContentCheck => ({ what, holds: (text) => pattern.test(text) });

/** ISO 13616: a country, two check digits and the account, which leave 1 modulo 97 with the first four moved to the end. */
function isIban(text: string): boolean {
  if (!/^[A-Z]{2}\d\d[0-9A-Z]+$/.test(text) || !isCountryLetters(text.slice(0, 2))) return false;
  const values = [...(text.slice(4) + text.slice(0, 4))].map((character) => parseInt(character, 36));
  return values.reduce((rest, value) => (rest * (value > 9 ? 100 : 10) + value) % 97, 0) === 1;
}

const isAmong = (place: string, total: string): boolean => Number(place) >= 1 && Number(place) <= Number(total);

let checks: Readonly<Record<string, ContentCheck>> | undefined;

const allChecks = (): Record<string, ContentCheck> => ({
  digit: {
    what: 'the check digit',
    holds: (text) => gs1Mod10.isValid(text),
    ending: { length: 1, compute: (body) => gs1Mod10.compute(body) },
  },
  pair: {
    what: 'the check pair',
    holds: (text) => mod1021_32.isValid(text),
    ending: { length: 2, compute: (body) => mod1021_32.compute(body) },
  },
  // The shortest GS1 Company Prefix has four digits.
  prefix: matching('led by a GS1 Company Prefix of at least 4 digits', /^\d{4}/),
  month: { what: 'a date', expected: 'YYMMDD', holds: (text, year) => dateOf(text, year) !== undefined },
  day: { what: 'a date with its day', holds: (text, year) => Boolean(dateOf(text, year)?.day) },
  time: matching('a time from 0000 to 2359', /^(?:[01]\d|2[0-3])[0-5]\d$/),
  hour: matching('an hour from 00 to 23', /^(?:[01]\d|2[0-3])$/),
  sixty: matching('a minute or second from 00 to 59', /^[0-5]/),
  country: { what: 'the number of a country (ISO 3166)', holds: isCountryNumber },
  country999: {
    what: 'the number of a country (ISO 3166), or 999',
    holds: (text) => text === '999' || isCountryNumber(text),
  },
  countryLetters: { what: 'the two capitals of a country (ISO 3166)', holds: isCountryLetters },
  currency: { what: 'the number of a currency (ISO 4217)', holds: (text) => currencyOf(text) !== undefined },
  percent: {
    what: 'percent-encoded: each % needs two hexadecimal digits',
    holds: (text) => !/%(?![0-9A-F]{2})/i.test(text),
  },
  latitude: { what: 'a latitude, up to 1800000000', holds: (text) => Number(text) <= 18e8 },
  longitude: { what: 'a longitude, up to 3600000000', holds: (text) => Number(text) <= 36e8 },
  flag: matching('0 for no or 1 for yes', /^[01]$/),
  minus: matching('the "-" of a temperature below zero', /^-$/),
  importer: matching('an importer index: a letter, a digit, "-" or "_"', /^[\w-]$/),
  package: { what: 'a package type code', holds: isPackageType },
  medium: matching('a media type: 01 to 10, or 80 to 99', /^(?:0[1-9]|10|[89]\d)$/),
  sex: matching('0, 1, 2 or 9 (ISO/IEC 5218)', /^[0129]$/),
  birthOrder: {
    what: 'a place in a sequence, such as 1/2',
    holds: (text) => /^\d\/\d$/.test(text) && isAmong(text[0], text[2]),
  },
  positive: matching('above zero', /[1-9]/),
  winding: matching('a winding direction: 0, 1 or 9', /^[019]$/),
  zero: matching('0', /^0$/),
  piece: { what: 'a piece and its total, such as 0102', holds: (text) => isAmong(text.slice(0, 2), text.slice(2)) },
  iban: { what: 'an IBAN whose country and check digits hold', holds: isIban },
  unpadded: matching('a number without zeros in front', /^(?:0$|[1-9])/),
  lettered: matching('text with at least one character that is no digit', /\D/),
  coupon: { what: 'a coupon code whose fields have their stated lengths, codes and dates', holds: isCoupon },
  offer: { what: 'a paperless coupon code whose fields have their stated lengths', holds: isOffer },
});

export const contentCheck = (name: string): ContentCheck => (checks ??= allChecks())[name];
