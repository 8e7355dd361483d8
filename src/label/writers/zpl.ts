// The whole label goes as dots, in ^GF fields, so the printer makes exactly what was laid out and proofed. Its own
// fonts lack letters, its ^BX may need a larger symbol and then prints nothing, and interpreters disagree on the code
// set changes and escapes of ^BC, where a slip gives a readable symbol with the wrong data.
import type { GreyImage } from '../../../symbologies/image/grey.js';
import { checkedChoice } from '../../platform/options.js';
import type { Drawing } from '../layout/drawing.js';
import { rasterise } from './raster.js';
import type { Writer } from './writer.js';

const MAX_FIELD_BYTES = 99_999;
/** Grey edges a little under half covered still print, or the thin strokes of small type would break up. */
const INK_BELOW = 140;
const HEX = Array.from({ length: 256 }, (_, byte) => byte.toString(16).toUpperCase().padStart(2, '0'));

export const zplWriter: Writer = async function* (drawings, { dpi, copies = 1 }) {
  checkedChoice('For ZPL, dpi', dpi, [203, 300, 600]);
  for await (const drawing of drawings) yield zplOf(drawing, copies);
};

function zplOf(drawing: Drawing, copies: number): string {
  const image = rasterise(drawing);
  // These settings outlive a label, so one left by another program would shift, mirror or invert ours.
  const setup = `^XA^PW${image.width}^LL${image.height}^LH0,0^LRN^PMN`;
  return [setup, `^FX ${escaped(drawing.title)}^FS`, ...graphicFields(image), `^PQ${copies}^XZ\n`].join('\n');
}

/** The comment lets a person find a label in a job. `^` and `~` would start a command, and so might other bytes. */
function escaped(text: string): string {
  return text.replace(/[^ -~]|[>^_~]/gu, (character) =>
    Array.from(new TextEncoder().encode(character), (byte) => `_${HEX[byte]}`).join(''),
  );
}

/** One field for each band of rows that holds ink. */
function graphicFields(image: GreyImage): string[] {
  const rowBytes = Math.ceil(image.width / 8);
  const mostRows = Math.floor(MAX_FIELD_BYTES / rowBytes);
  const fields: string[] = [];
  let band: string[] = [];
  for (let y = 0; y <= image.height; y++) {
    const row = y < image.height ? hexRow(image, y) : '';
    if (band.length > 0 && (row === '' || band.length === mostRows)) {
      const bytes = band.length * rowBytes;
      const data = band.map((hex, index) => (hex === band[index - 1] ? ':' : compressed(hex, 2 * rowBytes)));
      fields.push(`^FO0,${y - band.length}^GFA,${bytes},${bytes},${rowBytes},${data.join('')}^FS`);
      band = [];
    }
    if (row !== '') band.push(row);
  }
  return fields;
}

/** Up to the last byte that holds ink. */
function hexRow({ data, width }: GreyImage, y: number): string {
  let hex = '';
  for (let left = 0, start = y * width; left < width; left += 8) {
    let byte = 0;
    for (let bit = 0, end = Math.min(8, width - left); bit < end; bit++) {
      if (data[start + left + bit] < INK_BELOW) byte |= 128 >> bit;
    }
    if (byte !== 0) hex = hex.padEnd(left / 4, '0') + HEX[byte];
  }
  return hex;
}

/** G-Y count 1-19 and g-z 20-400, before the digit that they repeat. A comma fills the row with white. */
function compressed(hex: string, rowDigits: number): string {
  const runs = hex.replace(/(.)\1{2,399}/g, (run, digit: string) => {
    const [twenties, ones] = [Math.floor(run.length / 20), run.length % 20];
    return (twenties ? String.fromCharCode(102 + twenties) : '') + (ones ? String.fromCharCode(70 + ones) : '') + digit;
  });
  return hex.length < rowDigits ? `${runs},` : runs;
}
