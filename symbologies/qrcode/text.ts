import { decodeCharacters } from '../datamatrix/character-sets.js';

export const SHIFT_JIS = 20;

/**
 * Bytes with no ECI. The first edition of the standard made them Shift JIS, and Japanese symbols still do. Its kana
 * and common kanji begin with bytes that are control codes in Latin-1, and so tell the two apart.
 */
export function unnamedText(bytes: number[]): string {
  const text = decodeCharacters([{ bytes }])!;
  const japanese = /[\x81-\x9f]/.test(text) && decodeCharacters([{ eci: SHIFT_JIS, bytes }]);
  return japanese && /[\u3000-\u9fff\uff01-\uff9f]{2}/.test(japanese) ? japanese : text;
}
