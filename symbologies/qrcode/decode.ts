// Modules to text: the format, the codewords, error correction within a budget of risk, then the bit stream.
import { clamp } from '../image/statistics.js';
import { reedSolomon } from '../matrix/reed-solomon.js';
import type { Message } from '../reader.js';
import { qrMessage } from './bitstream.js';
import { BLOCKS, CHECK_WORDS_PER_BLOCK, withBchCheck, type Version } from './versions.js';

const { repairBlock } = reedSolomon(285, 0);
/** The greatest chance that random modules would pass a block's correction as well as these did. */
const MAX_RISK = 1e-8;
const MIN_FORMAT_FIT = 0.45;

const FORMAT_WORDS = Array.from({ length: 32 }, (_, bits) => withBchCheck(bits, 0x537) ^ 0x5412);

/** ISO/IEC 18004, table 10: a module is inverted where its mask gives 0. */
const MASKS: readonly ((row: number, column: number) => number)[] = [
  (row, column) => (row + column) % 2,
  (row) => row % 2,
  (_, column) => column % 3,
  (row, column) => (row + column) % 3,
  (row, column) => ((row >> 1) + Math.floor(column / 3)) % 2,
  (row, column) => ((row * column) % 2) + ((row * column) % 3),
  (row, column) => (((row * column) % 2) + ((row * column) % 3)) % 2,
  (row, column) => (((row + column) % 2) + ((row * column) % 3)) % 2,
];

export interface Format {
  /** 0-3 for L, M, Q and H. */
  readonly level: number;
  readonly mask: number;
  readonly isMirrored: boolean;
  /** From 0 to 1: how well the two copies in the symbol agree with it. */
  readonly fit: number;
}

/** The likeliest format of the symbol as it is seen, and of its mirror image; the likelier first. */
export function formatsOf({ field, rows: side }: Version, darkness: Float32Array): Format[] {
  const formats = [false, true].map((isMirrored) => {
    const at = (row: number, column: number): number =>
      clamp(darkness[isMirrored ? field.indexOf(column, row) : field.indexOf(row, column)], -1, 1);
    const seen = new Float32Array(15);
    let total = 1e-6;
    for (let bit = 0; bit < 15; bit++) {
      const first = bit < 8 ? at(bit < 6 ? bit : bit + 1, 8) : at(8, bit === 8 ? 7 : 14 - bit);
      const second = bit < 8 ? at(8, side - 1 - bit) : at(side - 15 + bit, 8);
      seen[bit] = first + second;
      total += Math.abs(first) + Math.abs(second);
    }
    let [best, bestSum] = [0, -Infinity];
    for (let bits = 0; bits < FORMAT_WORDS.length; bits++) {
      let sum = 0;
      for (let bit = 0; bit < 15; bit++) sum += (FORMAT_WORDS[bits] >> bit) & 1 ? seen[bit] : -seen[bit];
      if (sum > bestSum) [best, bestSum] = [bits, sum];
    }
    return { level: (best >> 3) ^ 1, mask: best & 7, isMirrored, fit: bestSum / total };
  });
  return formats.sort((a, b) => b.fit - a.fit);
}

/**
 * @param darkness in the layout of the version's field: above 0 is dark, and the further from 0 the surer.
 * @param usesErasures whether to try again with the least sure codewords erased.
 */
export function decodeModules(
  version: Version,
  darkness: Float32Array,
  usesErasures: boolean,
): (Message & { isMirrored: boolean }) | undefined {
  const formats = formatsOf(version, darkness);
  for (const format of formats) {
    if (format.fit < Math.max(MIN_FORMAT_FIT, formats[0].fit - 0.15)) break;
    const data = correctedData(version, format, darkness, usesErasures);
    const message = data && qrMessage(data, version.number);
    if (message) return { ...message, isMirrored: format.isMirrored };
  }
  return undefined;
}

function correctedData(
  { number, field, placement }: Version,
  { level, mask, isMirrored }: Format,
  darkness: Float32Array,
  usesErasures: boolean,
): number[] | undefined {
  const words = new Uint8Array(placement.length >> 4);
  const sureness = Array<number>(words.length).fill(Infinity);
  for (let bit = 0; bit < 8 * words.length; bit++) {
    const row = placement[2 * bit];
    const column = placement[2 * bit + 1];
    const value = darkness[isMirrored ? field.indexOf(column, row) : field.indexOf(row, column)];
    if (value > 0 !== (MASKS[mask](row, column) === 0)) words[bit >> 3] |= 128 >> (bit & 7);
    sureness[bit >> 3] = Math.min(sureness[bit >> 3], Math.abs(value));
  }

  const [blocks, checkWords] = [BLOCKS[level][number - 1], CHECK_WORDS_PER_BLOCK[level][number - 1]];
  const dataWords = words.length - blocks * checkWords;
  // The last blocks have one more data word than the first (7.6).
  const [shortLength, longBlocks] = [Math.floor(dataWords / blocks), dataWords % blocks];
  const data: number[] = [];
  for (let block = 0; block < blocks; block++) {
    const indexes: number[] = [];
    for (let place = 0; place < shortLength; place++) indexes.push(place * blocks + block);
    if (block >= blocks - longBlocks) indexes.push(dataWords - blocks + block);
    for (let place = 0; place < checkWords; place++) indexes.push(dataWords + place * blocks + block);
    const repair = repairBlock(
      indexes.map((index) => words[index]),
      checkWords,
      usesErasures ? indexes.map((index) => sureness[index]) : undefined,
    );
    if (!repair || repair.risk > MAX_RISK) return undefined;
    data.push(...repair.block.subarray(0, -checkWords));
  }
  return data;
}
