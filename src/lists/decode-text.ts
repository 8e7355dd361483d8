import { isUtf8 } from '../platform/bytes.js';
import { ListError } from './errors.js';
import type { Cell } from './table.js';

export interface DecodedText {
  readonly text: string;
  /** Makes a cell, with a doubt if its characters are a guess. */
  cell(text: string, isText?: boolean): Cell;
}

/** Beyond ASCII, the Windows code pages agree only on these spaces, dashes, quotes and signs. */
const PAGE_DEPENDENT = /[^\0-\x7f\u00a0\u00a9\u00ae\u00b0\u2013\u2014\u2018\u2019\u201c\u201d\u2122]/;

export function decodeText(bytes: Uint8Array, encoding?: string): DecodedText {
  const known = markedEncoding(bytes) ?? encoding ?? (isUtf8(bytes) ? 'utf-8' : undefined);
  const text = decode(bytes, known ?? 'windows-1252');
  const doubtOf = (cell: string): string | undefined => {
    if (cell.includes('\ufffd')) return `"${cell}" has lost a character in an earlier conversion. Type it again.`;
    if (known || !PAGE_DEPENDENT.test(cell)) return undefined;
    return (
      `The file is not UTF-8 and does not name its code page. In windows-1252 this reads "${cell}". ` +
      'Give the encoding (--encoding windows-1252, windows-1250, windows-1251, ...), or save the file as CSV UTF-8.'
    );
  };
  // DOS programs end a file with Ctrl-Z.
  return { text: text.replace(/\x1a$/, ''), cell: (cell, isText) => ({ text: cell, isText, doubt: doubtOf(cell) }) };
}

export function* linesOf(text: string): Generator<string> {
  for (const [, line] of text.matchAll(/([^\r\n]*)(?:\r\n?|\n|$)/g)) yield line;
}

/** By a byte-order mark, or by the zero bytes that UTF-16 has in every ASCII character. */
function markedEncoding(bytes: Uint8Array): string | undefined {
  const [first, second, third] = bytes;
  if (first === 0xef && second === 0xbb && third === 0xbf) return 'utf-8';
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  if (first === 0xfe && second === 0xff) return 'utf-16be';
  const head = bytes.subarray(0, 1000);
  const [even, odd] = [0, 1].map((parity) => head.filter((byte, index) => byte === 0 && index % 2 === parity).length);
  if (Math.max(even, odd) < head.length / 8 || Math.min(even, odd) > Math.max(even, odd) / 8) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

function decode(bytes: Uint8Array, encoding: string): string {
  let decoder: TextDecoder;
  try {
    decoder = new TextDecoder(encoding, { fatal: true });
  } catch {
    throw new RangeError(`There is no encoding "${encoding}". Names are like utf-8, windows-1252 and shift_jis.`);
  }
  try {
    // In one piece, some releases of Node take windows-1252 for Latin-1, and lose the euro sign and the curly quotes.
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    throw new ListError(`it is cut short, or is not ${encoding} text`);
  }
}
