// The whole label goes as dots, in ^GF fields, so the printer makes exactly what was laid out and proofed. Its own
// fonts lack letters, its ^BX may need a larger symbol and then prints nothing, and interpreters disagree on the code
// set changes and escapes of ^BC, where a slip gives a readable symbol with the wrong data.
import { checkedChoice, checkedInteger } from '../../../platform/options.js';
import { bandsOf } from '../thermal/bitmap.js';
import { formsOf, type Form } from '../thermal/forms.js';
import { mediaOf } from '../thermal/settings.js';
import type { Run, Writer } from '../writer.js';
import { backgroundOf, isUnder, takeOut, type Background } from './background.js';
import { HEX, hexOf, z64Of } from './graphics.js';

const MAX_FIELD_BYTES = 99_999;
/** A shorter job is small anyway, and stays in the plain form that any printer or emulation takes. */
const FEWEST_TO_COMPRESS = 20;
/** How far ahead the writer looks for what forms share. */
const BATCH = { forms: 100, bytes: 8e6 };
const TRACKING = { gap: '^MNY', mark: '^MNM', continuous: '^MNN' };

export const zplWriter: Writer = async function* (drawings, run) {
  const dpi = checkedChoice('For ZPL, dpi', run.dpi, [203, 300, 600]);
  const scale = dpi === 203 ? 200 : dpi;
  const settings = settingsOf(run);
  const spares: Uint8Array[] = [];
  let count = 0;
  let stored: Background | undefined;

  /** The last form of a job needs no background, so it is the one that frees the printer's memory. */
  async function* written(batch: readonly Form[], isEnd: boolean): AsyncGenerator<string> {
    const isPacked = run.compress !== false && (!isEnd || count + batch.length >= FEWEST_TO_COMPRESS);
    const sharers = isEnd ? batch.slice(0, -1) : batch;
    const earlier = stored;
    if (isPacked && sharers.length > 0 && !(earlier && sharers.every((form) => isUnder(earlier, form)))) {
      stored = sharers.length > 1 ? backgroundOf(sharers) : undefined;
    }
    for (const [index, form] of batch.entries()) {
      const { bitmap, titles, copies, labels } = form;
      const lines: string[] = [];
      const isNew = index === 0 && stored !== earlier;
      if (isNew && stored) {
        const { name, band } = stored;
        lines.push(`~DG${name},${band.bits.length},${band.rowBytes},${await z64Of(band)}`);
      }
      const { media } = mediaOf(run, run.press?.stock);
      const own = count++ === 0 ? settings + (media ? TRACKING[media] : '') : '';
      // All of these outlive a label, so one left by another program would scale, shift, turn, mirror or invert ours.
      lines.push(`^XA^MUd,${scale},${scale}^JMA^PW${bitmap.width}^LL${bitmap.height}^LH0,0^LS0^PON^LRN^PMN^MCY${own}`);
      for (const title of titles) lines.push(`^FX ${escaped(title)}^FS`);
      if (isNew && earlier && earlier.name !== stored?.name) lines.push(`^ID${earlier.name}^FS`);
      if (stored && index === sharers.length) lines.push(`^ID${stored.name}^FS`);
      else if (stored) {
        takeOut(stored, form);
        lines.push(`^FO0,${stored.band.y}^XG${stored.name},1,1^FS`);
      }
      for (const band of bandsOf(bitmap, MAX_FIELD_BYTES)) {
        const data = isPacked ? await z64Of(band) : hexOf(band);
        lines.push(`^FO${band.x},${band.y}^GFA,${band.bits.length},${band.bits.length},${band.rowBytes},${data}^FS`);
      }
      spares.push(bitmap.bits);
      run.onChunk?.(labels);
      yield `${lines.join('\n')}\n^PQ${copies}^XZ\n`;
    }
  }

  const batch: Form[] = [];
  for await (const form of formsOf(drawings, run, spares)) {
    const isFull = batch.length === BATCH.forms || batch.length * form.bitmap.bits.length > BATCH.bytes;
    if (isFull) yield* written(batch.splice(0), false);
    batch.push(form);
  }
  yield* written(batch, true);
};

function settingsOf({ darkness, speed, cut }: Run): string {
  const level = darkness === undefined ? undefined : checkedInteger('For ZPL, darkness', darkness, 0, 30);
  return [
    // ^MD is added to the darkness that ~SD sets.
    level === undefined ? '' : `~SD${String(level).padStart(2, '0')}^MD0`,
    speed === undefined ? '' : `^PR${checkedInteger('For ZPL, speed', speed, 1, 14)}`,
    cut === undefined ? '' : `^MM${cut ? 'C' : 'T'}`,
  ].join('');
}

/** The comment lets a person find a label in a job. `^` and `~` would start a command, and so might other bytes. */
function escaped(text: string): string {
  return text.replace(/[^ -~]|[>^_~]/gu, (character) =>
    Array.from(new TextEncoder().encode(character), (byte) => `_${HEX[byte]}`).join(''),
  );
}
