// Format 06 of ISO/IEC 15434: fields that each begin with a data identifier, as encoded or as printed in brackets.
import { originOf, type Cleaned } from '../../scheme/clean.js';
import type { Report } from '../../scheme/report.js';

export interface Field {
  /** Up to three digits and a letter. */
  readonly identifier: string;
  readonly data: Cleaned;
}

const [HEADER, SEPARATOR, TRAILER] = ['[)>\x1e06\x1d', '\x1d', '\x1e\x04'];
/** A keyboard scanner often cannot type RS or EOT. */
export const LOOSE_HEADER = /^\[\)>\x1e?06\x1d/;

function dataAt(input: Cleaned, start: number, text: string): Cleaned {
  return { text, origin: (index) => originOf(input, start + index) };
}

export function splitEncoded(input: Cleaned, report: Report): Field[] {
  const { text } = input;
  let start = LOOSE_HEADER.exec(text)?.[0].length ?? 0;
  if (!text.startsWith(HEADER) || !text.endsWith(TRAILER)) {
    const message =
      'The envelope of this data (ISO/IEC 15434) is not whole. Compare its last field with the label, and set the scanner to send control characters.';
    report.warn({ code: 'nonstandard', message });
  }
  const fields: Field[] = [];
  for (const piece of text
    .slice(start)
    .replace(/\x1d?\x1e?\x04?$/, '')
    .split(SEPARATOR)) {
    const identifier = /^\d{0,3}[A-Z]/.exec(piece)?.[0];
    if (identifier)
      fields.push({ identifier, data: dataAt(input, start + identifier.length, piece.slice(identifier.length)) });
    else {
      const message = `The field at character ${originOf(input, start) + 1} begins with no data identifier, such as 9N or 1T.`;
      report.fail({ code: 'field', message }, { input, start });
      break;
    }
    start += piece.length + 1;
  }
  return fields;
}

/** A parenthesis in the data that would pass for a data identifier is written `\(`. */
export function splitBracketed(input: Cleaned, report: Report): Field[] {
  const marks = [...input.text.matchAll(/(?<!\\)\((\d{0,3}[A-Z])\)/g)];
  if (marks[0]?.index !== 0) {
    report.fail(
      { code: 'field', message: 'This begins with no data identifier in brackets, such as (9N).' },
      { input },
    );
    return [];
  }
  return marks.map(({ 0: mark, 1: identifier, index }, order) => {
    const start = index + mark.length;
    const text = input.text.slice(start, marks[order + 1]?.index).replaceAll('\\(', '(');
    return { identifier, data: dataAt(input, start, text) };
  });
}

export const bracketed = (fields: readonly Field[]): string =>
  fields.map(({ identifier, data }) => `(${identifier})${data.text.replace(/\((?=\d{0,3}[A-Z]\))/g, '\\(')}`).join('');

export const encoded = (fields: readonly Field[]): string =>
  HEADER + fields.map(({ identifier, data }) => identifier + data.text).join(SEPARATOR) + TRAILER;
