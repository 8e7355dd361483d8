// The countries whose rules are in the Austrian finance ministry's "Konstruktionsregeln der UID" (November 2020).
import { mod11_10, mod97_10 } from '../../checks/iso7064.js';
import { luhn } from '../../checks/luhn.js';
import { remainderOf, TEN_AS_ZERO, weightedSum, weightedTotal } from '../../checks/weighted.js';
import { twoDigits } from '../../scheme/dates.js';
import { checkAfter, type VatCheck, type VatCountry, type VatForm } from './forms.js';

const mod11Complement = (weights: readonly number[], checkCharacters?: string): VatCheck =>
  checkAfter(weightedSum({ weights, modulus: 11, complement: true, checkCharacters }));
const mod10Complement = (weights: readonly number[]): VatCheck =>
  checkAfter(weightedSum({ weights, modulus: 10, complement: true }));

const DESCENDING = [8, 7, 6, 5, 4, 3, 2];

/** The ranges are those of the first seven digits that were never given out under this check. */
function britishForm(offset: number, unused: readonly (readonly [number, number])[]): VatForm {
  const total = (number: string): number => weightedTotal(number, DESCENDING) + offset;
  return {
    pattern: /^(?!0{9})\d{9}(?:(?!000)\d{3})?$/,
    check: {
      start: 7,
      length: 2,
      expected: (number) => twoDigits((97 - (total(number) % 97)) % 97),
      holds: (number) => (total(number) + Number(number.slice(7, 9))) % 97 === 0,
    },
    rule: {
      description: 'lies in a range that is not given out',
      holds: (number) =>
        !unused.some(([from, to]) => Number(number.slice(0, 7)) >= from && Number(number.slice(0, 7)) <= to),
    },
  };
}

const british = (name: string): VatCountry => ({
  name,
  shape: '9 digits, 12 for a branch, GD000-GD499 or HA500-HA999',
  lengths: [5, 9, 12],
  hasLetters: true,
  forms: [
    britishForm(0, [
      [100_000, 999_999],
      [9_490_001, 9_700_000],
      [9_990_001, 9_999_999],
    ]),
    britishForm(55, [[1, 1_000_000]]),
    { pattern: /^(?:GD[0-4]|HA[5-9])\d\d$/ },
  ],
});

const IRISH_LETTERS = 'WABCDEFGHIJKLMNOPQRSTUV';
const irishLetter = (digits: string, second = 'W'): string =>
  IRISH_LETTERS[(weightedTotal(digits, DESCENDING) + 9 * IRISH_LETTERS.indexOf(second)) % 23];

/** Letters count from A = 10, + is 36 and * is 37. The country code is part of the sum. */
function dutchDigits(number: string): string {
  return `NL${number}`.replace(/\D/g, (sign) => String(sign === '+' ? 36 : sign === '*' ? 37 : parseInt(sign, 36)));
}

const lithuanian = weightedSum({
  weights: [1, 2, 3, 4, 5, 6, 7, 8, 9],
  fallbackWeights: [3, 4, 5, 6, 7, 8, 9, 1, 2],
  modulus: 11,
  checkCharacters: TEN_AS_ZERO,
});

export const PUBLISHED: Readonly<Record<string, VatCountry>> = {
  AT: {
    name: 'Austria',
    shape: 'U and 8 digits',
    lengths: [9],
    hasLetters: true,
    // Luhn's sum with every second digit from the second doubled, and 4 added: a last digit 2 does both.
    forms: [
      {
        pattern: /^U\d{8}$/,
        check: { start: 8, length: 1, expected: (number) => luhn.check(`${number.slice(1, 8)}2`, 8) },
      },
    ],
  },
  BE: {
    name: 'Belgium',
    shape: '10 digits, the first 0 or 1',
    lengths: [10],
    shortForm: /^\d{9}$/,
    forms: [
      {
        pattern: /^(?!0{8})[01]\d{9}$/,
        check: { start: 8, length: 2, expected: (number) => twoDigits(97 - remainderOf(number, 8, 97)) },
      },
    ],
  },
  DE: {
    name: 'Germany',
    shape: '9 digits, the first not 0',
    lengths: [9],
    forms: [{ pattern: /^[1-9]\d{8}$/, check: checkAfter(mod11_10) }],
  },
  DK: {
    name: 'Denmark',
    shape: '8 digits, the first not 0',
    lengths: [8],
    forms: [{ pattern: /^[1-9]\d{7}$/, check: mod11Complement([2, 7, 6, 5, 4, 3, 2]) }],
  },
  EE: {
    name: 'Estonia',
    shape: '9 digits that begin with 10',
    lengths: [9],
    forms: [{ pattern: /^10\d{7}$/, check: mod10Complement([3, 7, 1]) }],
  },
  FI: {
    name: 'Finland',
    shape: '8 digits',
    lengths: [8],
    forms: [{ pattern: /^\d{8}$/, check: mod11Complement([7, 9, 10, 5, 8, 4, 2]) }],
  },
  GB: british('the United Kingdom'),
  HU: {
    name: 'Hungary',
    shape: '8 digits',
    lengths: [8],
    forms: [{ pattern: /^\d{8}$/, check: mod10Complement([9, 7, 3, 1]) }],
  },
  IE: {
    name: 'Ireland',
    shape: '7 digits and one or two letters, or a digit, a letter, 5 digits and a letter',
    lengths: [8, 9],
    hasLetters: true,
    forms: [
      // The document ends the second letter at I. Numbers in use have W there too, which counts as 0.
      {
        pattern: /^\d{7}[A-W]{1,2}$/,
        check: { start: 7, length: 1, expected: (number) => irishLetter(number, number[8]) },
      },
      {
        pattern: /^\d[A-Z+*]\d{5}[A-W]$/,
        check: { start: 7, length: 1, expected: (number) => irishLetter(`0${number.slice(2, 7)}${number[0]}`) },
      },
    ],
  },
  IT: {
    name: 'Italy',
    shape: '11 digits, with an office 001-100, 120, 121, 888 or 999 in places 8-10',
    lengths: [11],
    forms: [{ pattern: /^\d{7}(?!000)(?:0\d\d|100|120|121|888|999)\d$/, check: checkAfter(luhn) }],
  },
  LT: {
    name: 'Lithuania',
    shape: '9 or 12 digits, the last but one a 1',
    lengths: [9, 12],
    forms: [{ pattern: /^(?:\d{7}|\d{10})1\d$/, check: checkAfter(lithuanian) }],
  },
  LU: {
    name: 'Luxembourg',
    shape: '8 digits',
    lengths: [8],
    forms: [
      {
        pattern: /^\d{8}$/,
        check: { start: 6, length: 2, expected: (number) => twoDigits(remainderOf(number, 6, 89)) },
      },
    ],
  },
  NL: {
    name: 'the Netherlands',
    shape: '9 digits, B and 2 digits from 01',
    lengths: [12],
    hasLetters: true,
    shortForm: /^\d{7,8}B\d\d$/,
    forms: [
      {
        pattern: /^\d{9}B(?!00)\d\d$/,
        check: checkAfter(weightedSum({ weights: [9, ...DESCENDING], modulus: 11 }), 8),
      },
      {
        pattern: /^[0-9A-Z+*]{10}(?!0[01]|99)\d\d$/,
        check: { start: 10, length: 2, expected: (number) => mod97_10.compute(dutchDigits(number.slice(0, 10))) },
      },
    ],
  },
  PL: {
    name: 'Poland',
    shape: '10 digits',
    lengths: [10],
    forms: [
      { pattern: /^\d{10}$/, check: checkAfter(weightedSum({ weights: [6, 5, 7, 2, 3, 4, 5, 6, 7], modulus: 11 })) },
    ],
  },
  PT: {
    name: 'Portugal',
    shape: '9 digits, the first not 0',
    lengths: [9],
    forms: [{ pattern: /^[1-9]\d{8}$/, check: mod11Complement([9, ...DESCENDING], TEN_AS_ZERO) }],
  },
  SE: {
    name: 'Sweden',
    shape: '12 digits, the last two from 01 to 94',
    lengths: [12],
    forms: [{ pattern: /^\d{10}(?!00|9[5-9])\d\d$/, check: checkAfter(luhn, 9) }],
  },
  SI: {
    name: 'Slovenia',
    shape: '8 digits, the first not 0',
    lengths: [8],
    forms: [
      {
        pattern: /^[1-9]\d{7}$/,
        check: {
          start: 7,
          length: 1,
          // A remainder of 0 would call for 11, and such numbers are not given out.
          expected: (number) => TEN_AS_ZERO[11 - (weightedTotal(number, DESCENDING) % 11)],
        },
      },
    ],
  },
  SK: {
    name: 'Slovakia',
    shape: '10 digits, the first not 0 and the third 2, 3, 4, 7, 8 or 9',
    lengths: [10],
    // The whole number is a multiple of 11.
    forms: [{ pattern: /^[1-9]\d[2-47-9]\d{7}$/, check: checkAfter(weightedSum({ weights: [1, -1], modulus: 11 })) }],
  },
  XI: british('Northern Ireland'),
};
