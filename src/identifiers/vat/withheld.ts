// The countries of which the ministry's document gives only the shape. Their checks are publicly known from the national
// numbers that they are made of, and the tests hold each against two independent implementations.
import { DIGITS, LETTERS } from '../../checks/algorithm.js';
import { egnCheck, eikCheck, lnchCheck } from '../../checks/bulgarian.js';
import { mod11_10 } from '../../checks/iso7064.js';
import { luhn } from '../../checks/luhn.js';
import { remainderOf, TEN_AS_ZERO, weightedSum, weightedTotal } from '../../checks/weighted.js';
import { isRealDate, twoDigits } from '../../scheme/dates.js';
import { egnBirthDate } from '../bulgaria/birth-date.js';
import { checkAfter, type VatCheck, type VatCountry, type VatForm } from './forms.js';

const part = (number: string, start: number, end = start + 2): number => Number(number.slice(start, end));
const last = (expected: VatCheck['expected']): VatCheck => ({ start: -1, length: 1, expected });
const birthDate = (holds: (number: string) => boolean): VatForm['rule'] => ({
  description: 'does not begin with a birth date',
  holds,
});

/** What the digits in odd places count for. */
const CYPRIOT_VALUES = [1, 0, 5, 7, 9, 13, 15, 17, 19, 21];

function cypriotLetter(number: string): string {
  let sum = 0;
  for (let index = 0; index < 8; index += 2) sum += CYPRIOT_VALUES[Number(number[index])] + Number(number[index + 1]);
  return LETTERS[sum % 26];
}

/** A Czech birth number adds 50 to the month for a woman, and 20 more when a day's numbers run out. */
function isCzechBirthDate(number: string): boolean {
  const yy = part(number, 0);
  const century = number.length === 9 ? (yy < 54 ? 1900 : 1800) : yy < 54 ? 2000 : 1900;
  return isRealDate({ year: century + yy, month: (part(number, 2) % 50) % 20, day: part(number, 4) });
}

const czechSpecial = weightedSum({ weights: [0, 8, 7, 6, 5, 4, 3, 2], modulus: 11, checkCharacters: '89012345678' });

const spanishLetter = (digits: string): string => 'TRWAGMYFPDXBNJZSQVHLCKE'[Number(digits) % 23];
const spanishCompanyDigit = (number: string): string => luhn.compute(number.slice(1, 8));

/** The SIREN has a Luhn digit of its own. Monaco's numbers, from 000, are no SIRENs. */
const SIREN: VatForm['rule'] = {
  description: 'holds a SIREN whose own check digit does not match',
  holds: (number) => number.startsWith('000', 2) || luhn.isValid(number.slice(2)),
};

/** A key with a letter in it is one of several that fit the SIREN. */
function frenchLetterKeyHolds(number: string): boolean {
  const [first, second] = [0, 1].map((place) => '0123456789ABCDEFGHJKLMNPQRSTUVWXYZ'.indexOf(number[place]));
  const key = first < 10 ? first * 24 + second - 10 : first * 34 + second - 100;
  return (part(number, 2, 11) + 1 + Math.floor(key / 11)) % 11 === key % 11;
}

const MALTESE_WEIGHTS = [3, 4, 6, 7, 8, 9];

export const WITHHELD: Readonly<Record<string, VatCountry>> = {
  BG: {
    name: 'Bulgaria',
    shape: '9 or 10 digits',
    lengths: [9, 10],
    forms: [
      { pattern: /^\d{9}$/, check: checkAfter(eikCheck) },
      { pattern: /^\d{10}$/, check: checkAfter(lnchCheck) },
      {
        pattern: /^\d{10}$/,
        check: checkAfter(weightedSum({ weights: [4, 3, 2, 7, 6, 5], modulus: 11, complement: true })),
      },
      {
        pattern: /^\d{10}$/,
        check: checkAfter(egnCheck),
        rule: birthDate((number) => egnBirthDate(number) !== undefined),
      },
    ],
  },
  CY: {
    name: 'Cyprus',
    shape: '8 digits that do not begin with 12, and a letter',
    lengths: [9],
    hasLetters: true,
    forms: [{ pattern: /^(?!12)\d{8}[A-Z]$/, check: last(cypriotLetter) }],
  },
  CZ: {
    name: 'Czechia',
    shape: '8 digits that do not begin with 9, or a birth number of 9 or 10',
    lengths: [8, 9, 10],
    forms: [
      {
        pattern: /^[0-8]\d{7}$/,
        check: checkAfter(
          weightedSum({
            weights: [8, 7, 6, 5, 4, 3, 2],
            modulus: 11,
            complement: true,
            checkCharacters: '11234567890',
          }),
        ),
      },
      // VAT groups, and people who have no birth number.
      { pattern: /^6\d{8}$/, check: checkAfter(czechSpecial) },
      // Births before 1954 have no check digit.
      { pattern: /^(?:[0-489]\d|5[0-3])\d{7}$/, rule: birthDate(isCzechBirthDate) },
      {
        pattern: /^\d{10}$/,
        check: last((number) => TEN_AS_ZERO[remainderOf(number, 9, 11)]),
        rule: birthDate(isCzechBirthDate),
      },
    ],
  },
  EL: {
    name: 'Greece',
    shape: '9 digits',
    lengths: [9],
    shortForm: /^\d{8}$/,
    forms: [
      {
        pattern: /^\d{9}$/,
        check: checkAfter(
          weightedSum({ weights: [256, 128, 64, 32, 16, 8, 4, 2], modulus: 11, checkCharacters: TEN_AS_ZERO }),
        ),
      },
    ],
  },
  ES: {
    name: 'Spain',
    shape: '8 digits and a letter, or a letter, 7 digits and a letter or digit',
    lengths: [9],
    hasLetters: true,
    forms: [
      { pattern: /^\d{8}[A-Z]$/, check: last((number) => spanishLetter(number.slice(0, 8))) },
      {
        pattern: /^[XYZ]\d{7}[A-Z]$/,
        check: last((number) => spanishLetter('XYZ'.indexOf(number[0]) + number.slice(1, 8))),
      },
      { pattern: /^[KLM]\d{7}[A-Z]$/, check: last((number) => spanishLetter(number.slice(1, 8))) },
      // Sources disagree on which kinds of company write the check as a letter, so either spelling holds.
      { pattern: /^[A-HJNP-SUVW]\d{8}$/, check: last(spanishCompanyDigit) },
      {
        pattern: /^[A-HJNP-SUVW]\d{7}[A-J]$/,
        check: last((number) => 'JABCDEFGHI'[Number(spanishCompanyDigit(number))]),
      },
    ],
  },
  FR: {
    name: 'France',
    shape: 'a key of 2 digits or letters other than I and O, and 9 digits',
    lengths: [11],
    hasLetters: true,
    forms: [
      {
        pattern: /^\d{11}$/,
        check: { start: 0, length: 2, expected: (number) => twoDigits((12 + 3 * part(number, 2, 11)) % 97) },
        rule: SIREN,
      },
      {
        pattern: /^(?!\d\d)[0-9A-HJ-NP-Z]{2}\d{9}$/,
        check: { start: 0, length: 2, expected: () => undefined, holds: frenchLetterKeyHolds },
        rule: SIREN,
      },
    ],
  },
  HR: {
    name: 'Croatia',
    shape: '11 digits',
    lengths: [11],
    forms: [{ pattern: /^\d{11}$/, check: checkAfter(mod11_10) }],
  },
  LV: {
    name: 'Latvia',
    shape: '11 digits',
    lengths: [11],
    forms: [
      {
        // With its check digit, a company's sum leaves 3.
        pattern: /^[4-9]\d{10}$/,
        check: last((number) => DIGITS[(14 - (weightedTotal(number, [9, 1, 4, 8, 3, 10, 2, 5, 7, 6]) % 11)) % 11]),
      },
      {
        pattern: /^(?:[0-2]\d|3[01])\d{9}$/,
        check: last((number) => TEN_AS_ZERO[(1 + weightedTotal(number, [10, 5, 8, 4, 2, 1, 6, 3, 7, 9])) % 11]),
        rule: birthDate((number) =>
          isRealDate({
            year: 1800 + 100 * Number(number[6]) + part(number, 4),
            month: part(number, 2),
            day: part(number, 0),
          }),
        ),
      },
      // Personal codes given out since 2017 hold no date, and no check is published for them.
      { pattern: /^3[2-9]\d{9}$/ },
    ],
  },
  MT: {
    name: 'Malta',
    shape: '8 digits, the first not 0',
    lengths: [8],
    forms: [
      {
        pattern: /^[1-9]\d{7}$/,
        check: {
          start: 6,
          length: 2,
          expected: (number) => twoDigits(37 - (weightedTotal(number, MALTESE_WEIGHTS) % 37)),
          holds: (number) => (weightedTotal(number, MALTESE_WEIGHTS) + part(number, 6)) % 37 === 0,
        },
      },
    ],
  },
  RO: {
    name: 'Romania',
    shape: '2 to 10 digits, the first not 0, or a personal number of 13',
    lengths: [2, 3, 4, 5, 6, 7, 8, 9, 10, 13],
    forms: [
      // The document ends at 10 digits, but sole traders invoice under their personal number (CNP).
      {
        pattern: /^[1-9]\d\d(?:0[1-9]|1[0-2])(?:0[1-9]|[12]\d|3[01])\d{6}$/,
        check: checkAfter(
          weightedSum({ weights: [2, 7, 9, 1, 4, 6, 3, 5, 8], modulus: 11, checkCharacters: '01234567891' }),
        ),
      },
      {
        pattern: /^[1-9]\d{1,9}$/,
        check: checkAfter(
          weightedSum({
            weights: [2, 3, 5, 7, 1],
            from: 'right',
            modulus: 11,
            complement: true,
            checkCharacters: TEN_AS_ZERO,
          }),
        ),
      },
    ],
  },
};
