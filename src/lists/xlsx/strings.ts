// The text of a workbook's cells (ECMA-376-1, 18.4).
import { withCommas } from '../../platform/commas.js';
import { ListError } from '../errors.js';
import { MAX_ROW_LENGTH, MAX_TEXTS } from '../limits.js';
import type { Archive } from './archive.js';

/** Gathers the text of one cell or shared string: its value, or its runs without their phonetic guides. */
export class TextGatherer {
  #text = '';
  #isInText = false;
  #isPhonetic = false;

  open(name: string): void {
    if (name === 'rPh') this.#isPhonetic = true;
    this.#isInText = !this.#isPhonetic && (name === 't' || name === 'v');
  }

  text(text: string): void {
    if (this.#isInText) this.#text += text;
    if (this.#text.length <= MAX_ROW_LENGTH) return;
    throw new ListError(`a cell is longer than ${withCommas(MAX_ROW_LENGTH)} characters`);
  }

  close(name: string): void {
    if (name === 'rPh') this.#isPhonetic = false;
    this.#isInText = false;
  }

  /** A character that XML cannot hold, such as the GS of GS1 data, is written `_x001D_` (22.9.2.19). */
  take(): string {
    const text = this.#text;
    this.#text = '';
    return text.replace(/_x([\dA-Fa-f]{4})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
  }
}

export async function readSharedStrings(archive: Archive, part: string): Promise<string[]> {
  const strings: string[] = [];
  const gatherer = new TextGatherer();
  await archive.parse(part, {
    open: (name) => gatherer.open(name),
    text: (text) => gatherer.text(text),
    close(name) {
      gatherer.close(name);
      if (name !== 'si' || strings.push(gatherer.take()) <= MAX_TEXTS) return;
      throw new ListError(`it holds more than ${withCommas(MAX_TEXTS)} different texts. Save it as CSV`);
    },
  });
  return strings;
}
