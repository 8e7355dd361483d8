// CSV, TSV and plain lines.
import { withCommas } from '../platform/commas.js';
import { CsvError, parse } from './csv-parser.js';
import { linesOf, type DecodedText } from './decode-text.js';
import { ListError } from './errors.js';
import { checkColumnCount, checkLines, MAX_COLUMNS, MAX_ROW_LENGTH } from './limits.js';
import type { Cell, Row, Table } from './table.js';

/** In order of preference: a file with semicolons often has decimal commas too. */
const DELIMITERS = ['\t', ';', ',', '|'];
const SEP_LINE = /^"?sep=(.)"?[^\r\n]*(?:\r\n?|\n)/i;
const SAMPLE_LINES = 50;
const CHUNK_LENGTH = 16_384;

export function delimitedTable(decoded: DecodedText): Table {
  checkLines(decoded.text);
  const [sepLine = '', declared] = SEP_LINE.exec(decoded.text) ?? [];
  const text = decoded.text.slice(sepLine.length);
  const firstNumber = sepLine ? 2 : 1;
  const delimiter = declared ?? delimiterOf(text);

  function cellOf(field: string): Cell {
    // Exporters write ="0123" to keep a spreadsheet from making a number of it.
    const [, guard, inner] = /^(=?)"(.*)"\s*$/s.exec(field) ?? [];
    return guard || (inner !== undefined && !field.endsWith('"')) ? decoded.cell(inner, !!guard) : decoded.cell(field);
  }

  return {
    async *rows(): AsyncGenerator<Row> {
      let number = firstNumber;
      try {
        for await (const fields of recordsOf(text, delimiter, firstNumber)) {
          checkColumnCount(fields.findLastIndex((field) => field !== '') + 1, number);
          yield { number: number++, cells: fields.slice(0, MAX_COLUMNS).map(cellOf) };
        }
      } catch (error) {
        if (!(error instanceof CsvError)) throw error;
        const row = firstNumber + Number(error.records);
        const cause =
          error.code === 'CSV_QUOTE_NOT_CLOSED' ? 'opens a quote that is never closed' : 'has a stray quote';
        throw new ListError(`row ${row} ${cause}`, { cause: error });
      }
    },
    *lines(): Generator<Row> {
      let number = firstNumber;
      for (const line of linesOf(text)) yield { number: number++, cells: [decoded.cell(line)] };
    },
  };
}

/** The parser is fed by hand, since its stream is not the same in Node and in browsers. */
async function* recordsOf(text: string, delimiter: string, firstNumber: number): AsyncGenerator<string[]> {
  const ready: string[][] = [];
  const parser = parse({
    ...{ delimiter, relax_quotes: true, relax_column_count: true, ltrim: true, record_delimiter: ['\r\n', '\n', '\r'] },
    on_record: (record: string[]) => void ready.push(record),
  });
  let failure: unknown;
  let wake = (): void => undefined;
  parser.on('error', (error) => ((failure = error), wake()));
  parser.on('end', () => wake()).resume();

  let [records, lastProgress] = [0, 0];
  for (let start = 0, isEnded = false; !isEnded;) {
    isEnded = start >= text.length;
    // A chunk must not end between the halves of a character.
    const end = start + CHUNK_LENGTH + Number((text.codePointAt(start + CHUNK_LENGTH - 1) ?? 0) > 0xffff);
    await new Promise<void>((resolve) => {
      wake = resolve;
      if (isEnded) parser.end();
      else parser.write(text.slice(start, end), (error) => error ?? resolve());
    });
    if (ready.length > 0) [records, lastProgress] = [records + ready.length, end];
    yield* ready.splice(0);
    if (failure) throw failure;
    // Quotes can carry a row on over line after line, and the parser's own limit does not count separators.
    if (!isEnded && end - lastProgress > MAX_ROW_LENGTH + 2 * CHUNK_LENGTH) {
      throw new ListError(
        `row ${firstNumber + records} opens a quote that is not closed within ${withCommas(MAX_ROW_LENGTH)} characters`,
      );
    }
    start = end;
  }
}

/** The one that splits the most lines into the same number of cells. */
function delimiterOf(text: string): string {
  const lines = text
    .slice(0, 4 * CHUNK_LENGTH)
    .replace(/(?<=^|[\t;,|] *)"(?:[^"]|"")*"/gm, 'x')
    .split(/[\r\n]+/, SAMPLE_LINES)
    .filter((line) => line.trim());
  let [best, mostLines] = [',', 0];
  for (const delimiter of DELIMITERS) {
    const counts = lines.map((line) => line.split(delimiter).length).filter((count) => count > 1);
    const agreeing = Math.max(0, ...counts.map((count) => counts.filter((other) => other === count).length));
    // On a single line among several, it is more likely part of an identifier or a title.
    if (agreeing > mostLines && agreeing >= Math.min(2, lines.length)) [best, mostLines] = [delimiter, agreeing];
  }
  return best;
}
