/**
 * One line of CSV that a spreadsheet shows as it is. An apostrophe goes before whatever it would run as a formula, as
 * it would our payloads that begin with `=` and `+`, and before a number that it would round or strip of zeros.
 */
export function csvLine(cells: readonly (string | number)[]): string {
  const fields = cells.map((cell) => {
    if (typeof cell === 'number') return String(cell);
    const guarded = /^\s*[=+\-@\uff1d\uff0b\uff0d\uff20]|^[\t\r\n]|^\d[\dE]*$/i.test(cell) ? `'${cell}` : cell;
    // A spreadsheet set to semicolons or tabs would split here, even inside quotes, and start a new cell.
    return `"${guarded.replace(/(?<=[;\t\r\n][\s"]*)(?=[=+\-@])/g, "'").replaceAll('"', '""')}"`;
  });
  return `${fields.join(',')}\r\n`;
}

const CHUNK_LENGTH = 65_536;

/** A CSV file in the making. It is kept as bytes, since a million lines of text would fill the heap. */
export class CsvReport {
  readonly #chunks: Uint8Array[] = [];
  #pending: string;

  constructor(...header: string[]) {
    // The mark makes Excel read the file as UTF-8.
    this.#pending = `\ufeff${header.join(',')}\r\n`;
  }

  add(cells: readonly (string | number)[]): void {
    this.#pending += csvLine(cells);
    if (this.#pending.length < CHUNK_LENGTH) return;
    this.#chunks.push(new TextEncoder().encode(this.#pending));
    this.#pending = '';
  }

  get chunks(): Uint8Array[] {
    return [...this.#chunks, new TextEncoder().encode(this.#pending)];
  }
}
