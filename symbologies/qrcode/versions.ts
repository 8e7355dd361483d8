// The forty sizes of QR Code model 2: where their fixed patterns and their data lie (ISO/IEC 18004, 6.3 and 7.7).
import { Field } from '../matrix/field.js';

export interface Version {
  readonly number: number;
  readonly rows: number;
  readonly columns: number;
  readonly field: Field;
  /** The rows, and columns, of the centres of the alignment patterns (annex E). */
  readonly alignments: readonly number[];
  /** The row and the column of each bit of the codewords, in order. */
  readonly placement: Uint8Array;
}

const numbers = (text: string): number[] => text.split(' ').map(Number);

// Table 9, by version, for the levels L, M, Q and H.
export const CHECK_WORDS_PER_BLOCK = [
  '7 10 15 20 26 18 20 24 30 18 20 24 26 30 22 24 28 30 28 28 28 28 30 30 26 28 30 30 30 30 30 30 30 30 30 30 30 30 30 30',
  '10 16 26 18 24 16 18 22 22 26 30 22 22 24 24 28 28 26 26 26 26 28 28 28 28 28 28 28 28 28 28 28 28 28 28 28 28 28 28 28',
  '13 22 18 26 18 24 18 22 20 24 28 26 24 20 30 24 28 28 26 30 28 30 30 30 30 28 30 30 30 30 30 30 30 30 30 30 30 30 30 30',
  '17 28 22 16 22 28 26 26 24 28 24 28 22 24 24 30 28 28 26 28 30 24 30 30 30 30 30 30 30 30 30 30 30 30 30 30 30 30 30 30',
].map(numbers);
export const BLOCKS = [
  '1 1 1 1 1 2 2 2 2 4 4 4 4 4 6 6 6 6 7 8 8 9 9 10 12 12 12 13 14 15 16 17 18 19 19 20 21 22 24 25',
  '1 1 1 2 2 4 4 4 5 5 5 8 9 9 10 10 11 13 14 16 17 17 18 20 21 23 25 26 28 29 31 33 35 37 38 40 43 45 47 49',
  '1 1 2 2 4 4 6 6 8 8 8 10 12 16 12 17 16 18 21 20 23 23 25 27 29 34 34 35 38 40 43 45 48 51 53 56 59 62 65 68',
  '1 1 2 4 4 4 5 6 8 8 11 11 16 16 18 16 19 21 25 25 25 34 30 32 35 37 40 42 45 48 51 54 57 60 63 66 70 74 77 81',
].map(numbers);

/** The bits with the remainder of their division by `generator` after them (annexes C and D). */
export function withBchCheck(bits: number, generator: number): number {
  const degree = 31 - Math.clz32(generator);
  let rest = bits << degree;
  while (rest >> degree) rest ^= generator << (Math.clz32(generator) - Math.clz32(rest));
  return (bits << degree) | rest;
}

const versions: Version[] = [];

export function versionOf(number: number): Version {
  return (versions[number] ??= buildVersion(number));
}

function alignmentsOf(number: number, side: number): number[] {
  if (number === 1) return [];
  const gaps = Math.floor(number / 7) + 1;
  // They are evenly spaced from the far side, by an even step. Version 32 alone rounds it down.
  const step = number === 32 ? 26 : 2 * Math.ceil((side - 13) / gaps / 2);
  return [6, ...Array.from({ length: gaps }, (_, index) => side - 7 - (gaps - 1 - index) * step)];
}

/** Three corners have a finder in place of an alignment pattern. */
export const isAtFinder = (row: number, column: number, side: number): boolean =>
  Math.min(row, column) < 8 && (Math.max(row, column) < 8 || Math.max(row, column) >= side - 8);

function buildVersion(number: number): Version {
  const side = 17 + 4 * number;
  const alignments = alignmentsOf(number, side);
  const versionBits = withBchCheck(number, 0x1f25);
  // The same in a mirror, but for the one dark module beside the format, which is left free.
  const fixedAt = (row: number, column: number): number => {
    const [near, far] = [Math.min(row, column), Math.max(row, column)];
    if (isAtFinder(row, column, side)) {
      const ring = Math.max(Math.abs(near - 3), Math.abs(far - (far < 8 ? 3 : side - 4)));
      return Number(ring !== 2 && ring !== 4);
    }
    if (number >= 7 && near < 6 && far >= side - 11) return (versionBits >> (3 * near + far - (side - 11))) & 1;
    const [down, across] = [row, column].map((place) => alignments.find((centre) => Math.abs(centre - place) <= 2));
    if (down && across && !isAtFinder(down, across, side))
      return Number(Math.max(Math.abs(row - down), Math.abs(column - across)) !== 1);
    return row === 6 || column === 6 ? 1 - ((row + column) % 2) : -1;
  };
  const field = new Field(side, side, fixedAt);
  const isFormat = (row: number, column: number): boolean =>
    (row === 8 || column === 8) && (Math.max(row, column) === 8 || Math.max(row, column) >= side - 8);

  const placement: number[] = [];
  for (let right = side - 1, isUpwards = true; right > 0; right -= right === 8 ? 3 : 2, isUpwards = !isUpwards) {
    for (let step = 0; step < 2 * side; step++) {
      const [row, column] = [isUpwards ? side - 1 - (step >> 1) : step >> 1, right - (step & 1)];
      if (field.fixed[field.indexOf(row, column)] < 0 && !isFormat(row, column)) placement.push(row, column);
    }
  }
  return { number, rows: side, columns: side, field, alignments, placement: Uint8Array.from(placement) };
}
