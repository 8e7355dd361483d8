import { matrixOf } from '../bwipp.js';
import { isAscii, type SymbolContent } from '../content.js';
import type { Modules } from '../modules.js';
import type { SymbolSettings } from '../symbology.js';
import { placementOf } from './placement.js';
import { addCheckWords } from './reed-solomon.js';
import { fixedModule, SIZES, type SymbolSize } from './sizes.js';

const [PAD, DIGIT_PAIRS, FNC1] = [129, 130, 232];
const RECTANGLES = { rectangle: 'datamatrixrectangular', dmre: 'datamatrixrectangularextension' };
const SINGLE_BLOCK_SQUARES = SIZES.filter(({ rows, columns, blocks }) => rows === columns && blocks === 1);

/**
 * The smallest ECC 200 symbol of its shape that holds the content. bwip-js spends a millisecond weighing the six
 * encodations, so it is asked only when one of them might beat plain ASCII, which suits most identifiers.
 */
export function encodeDataMatrix(content: SymbolContent, { shape = 'square' }: SymbolSettings = {}): Modules {
  if (content.text === '') throw new RangeError('Data Matrix takes one or more characters.');
  if (shape !== 'square') return matrixOf(RECTANGLES[shape], content);
  if (!isAscii(content.text)) return matrixOf('datamatrix', content);
  const words = asciiWords(content);
  // No encodation takes less than half a word for a digit or two thirds for anything else, and each needs a latch.
  const digits = content.text.replace(/\D/g, '').length;
  const floor = Math.min(words.length, 1 + digits / 2 + ((content.text.length - digits) * 2) / 3);
  const size = SINGLE_BLOCK_SQUARES.find(({ dataWords }) => dataWords >= floor);
  return size && size.dataWords >= words.length ? symbolOf(words, size) : matrixOf('datamatrix', content);
}

/** ISO/IEC 16022, 5.2.3. */
function asciiWords({ text, gs1, keepsGs }: SymbolContent): number[] {
  const words = (text.match(/\d\d|./gs) ?? []).map((piece) => {
    if (piece.length === 2) return DIGIT_PAIRS + Number(piece);
    return gs1 && !keepsGs && piece === '\x1d' ? FNC1 : piece.charCodeAt(0) + 1;
  });
  return gs1 ? [FNC1, ...words] : words;
}

function symbolOf(words: readonly number[], size: SymbolSize): Modules {
  const { rows, columns, dataWords, checkWords } = size;
  const block = new Uint8Array(dataWords + checkWords);
  block.set(words);
  // Pads after the first are scrambled by their position (annex B.1).
  for (let index = words.length; index < dataWords; index++) {
    block[index] = index === words.length ? PAD : ((PAD + ((149 * (index + 1)) % 253)) % 254) + 1;
  }
  addCheckWords(block, checkWords);

  const [dark, placement] = [frameOf(size).slice(), placementOf(size)];
  for (let bit = 0; bit < placement.length; bit++) dark[placement[bit]] = (block[bit >> 3] >> (7 - (bit & 7))) & 1;
  return { columns, rows, dark };
}

const frames = new Map<SymbolSize, Uint8Array>();

/** The modules that are the same in every symbol of a size. */
function frameOf(size: SymbolSize): Uint8Array {
  const { rows, columns } = size;
  let frame = frames.get(size);
  if (frame) return frame;
  frame = new Uint8Array(rows * columns).map((_, module) =>
    Number(fixedModule(size, Math.floor(module / columns), module % columns) === 1),
  );
  // Where the codewords leave the last 2 x 2 corner free, it has this pattern; elsewhere they overwrite it (5.8.1).
  frame[(rows - 1) * columns - 2] = frame[(rows - 2) * columns - 3] = 1;
  frames.set(size, frame);
  return frame;
}
