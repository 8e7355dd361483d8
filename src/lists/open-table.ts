import { causeOf } from '../platform/file-errors.js';
import { headOf, readBytes } from '../platform/read-bytes.js';
import { decodeText, linesOf } from './decode-text.js';
import { delimitedTable } from './delimited.js';
import { ListError } from './errors.js';
import { jsonTable } from './json.js';
import { MAX_FILE_MEGABYTES } from './limits.js';
import type { FileOptions, Table } from './table.js';

/**
 * A path, the bytes of a file, a File or Blob, or a stream such as `process.stdin`.
 * @example const source: ListSource = 'donors.csv';
 */
export type ListSource = string | Uint8Array | Blob | AsyncIterable<Uint8Array | string>;

/** The format is told from the content, since files are often misnamed. Errors complete "Cannot read x: ...". */
export async function openTable(source: ListSource, options: FileOptions): Promise<Table> {
  const bytes = await bytesOf(source);
  const signature = headOf(bytes, 4);
  if (signature === 'PK\x03\x04') return (await import('./xlsx/index.js')).xlsxTable(bytes, options);
  if (signature === '\xd0\xcf\x11\xe0') {
    throw new ListError('it is an old .xls workbook, or has a password. Save it as .xlsx or CSV, with no password');
  }
  const decoded = decodeText(bytes, options.encoding);
  if (signature === '%PDF') throw new ListError('it is a PDF, not CSV, xlsx, JSON or plain text');
  if (decoded.text.includes('\0')) {
    let line = 1;
    for (const text of linesOf(decoded.text)) {
      if (text.includes('\0')) break;
      line++;
    }
    throw new ListError(`it is not CSV, xlsx, JSON or plain text: line ${line} holds a zero byte`);
  }
  return /^\s*(?:\{|\[\s*[{"\d])/.test(decoded.text) ? jsonTable(decoded) : delimitedTable(decoded);
}

export async function bytesOf(source: ListSource): Promise<Uint8Array> {
  const isWhole = typeof source === 'string' || source instanceof Uint8Array || source instanceof Blob;
  if (!isWhole && !(Symbol.asyncIterator in Object(source))) {
    throw new TypeError('A list is read from a path, the bytes of a file, a Blob, or a stream.');
  }
  return readBytes(source, MAX_FILE_MEGABYTES).catch((error: unknown) => {
    throw new ListError(causeOf(error), { cause: error });
  });
}
