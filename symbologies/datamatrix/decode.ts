// Modules to text: codewords, error correction within a budget of risk, then the bit stream.
import type { Message } from '../reader.js';
import { dataMatrixMessage } from './bitstream.js';
import { placementOf } from './placement.js';
import { repairBlock } from './reed-solomon.js';
import type { SymbolSize } from './sizes.js';

export interface Decoded extends Message {
  /** The share of the check words that the worst block left unused (ISO/IEC 15415, 7.8.8). */
  readonly unusedCorrection: number;
  /** The chance that random modules would have passed error correction as well as these did. */
  readonly risk: number;
  /** Every codeword after correction, in the order of `placementOf`. */
  readonly codewords: Uint8Array;
}

/**
 * @param darkness for each module, row by row: above 0 is dark, and the further from 0 the surer.
 * @param usesErasures whether to try again with the least sure codewords erased.
 */
export function decodeModules(
  size: SymbolSize,
  darkness: ArrayLike<number>,
  usesErasures = false,
): Decoded | undefined {
  const placement = placementOf(size);
  const words = new Uint8Array(size.dataWords + size.checkWords);
  const sureness = usesErasures ? Array<number>(words.length).fill(Infinity) : undefined;
  for (let bit = 0; bit < placement.length; bit++) {
    const value = darkness[placement[bit]];
    if (value > 0) words[bit >> 3] |= 128 >> (bit & 7);
    if (sureness) sureness[bit >> 3] = Math.min(sureness[bit >> 3], Math.abs(value));
  }
  // The blocks of the 144 x 144 symbol are unequal, and encoders disagree on which has the first check word.
  const firstCheckBlocks = new Set([size.dataWords % size.blocks, 0]);
  for (const firstCheckBlock of firstCheckBlocks) {
    const decoded = correctAll(size, words.slice(), firstCheckBlock, sureness);
    if (decoded) return decoded;
  }
  return undefined;
}

function correctAll(
  size: SymbolSize,
  codewords: Uint8Array,
  firstCheckBlock: number,
  sureness?: readonly number[],
): Decoded | undefined {
  const { blocks, dataWords } = size;
  const checkWords = size.checkWords / blocks;
  let unusedCorrection = 1;
  let risk = 0;
  for (let blockIndex = 0; blockIndex < blocks; blockIndex++) {
    const indexes: number[] = [];
    for (let index = blockIndex; index < dataWords; index += blocks) indexes.push(index);
    const firstCheck = dataWords + ((blockIndex - firstCheckBlock + blocks) % blocks);
    for (let index = firstCheck; index < codewords.length; index += blocks) indexes.push(index);

    const repair = repairBlock(
      indexes.map((index) => codewords[index]),
      checkWords,
      sureness && indexes.map((index) => sureness[index]),
    );
    if (!repair) return undefined;
    indexes.forEach((index, place) => (codewords[index] = repair.block[place]));
    unusedCorrection = Math.min(unusedCorrection, 1 - repair.used / checkWords);
    risk = Math.max(risk, repair.risk);
  }
  const message = dataMatrixMessage(codewords.subarray(0, dataWords));
  return message && { ...message, unusedCorrection, risk, codewords };
}
