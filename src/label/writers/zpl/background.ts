// What the labels of a run share, which the printer keeps in its RAM.
import { crc32 } from '../../../platform/bytes.js';
import { bandsOf, clearBox, type Band, type Bitmap } from '../thermal/bitmap.js';
import type { Form } from '../thermal/forms.js';

export interface Background {
  /** It follows from the dots, so that another job's picture is never taken for this one. */
  readonly name: string;
  readonly band: Band;
  /** The bytes of a form's bitmap that it has ink in, and that ink. */
  readonly places: Int32Array;
  readonly inks: Uint8Array;
}

/** The dots that are black on every form. No part of a symbol is among them: each label carries its own whole. */
export function backgroundOf(forms: readonly Form[]): Background | undefined {
  const shared: Bitmap = { ...forms[0].bitmap, bits: forms[0].bitmap.bits.slice() };
  const { bits } = shared;
  const symbols = new Map(forms.flatMap((form) => form.symbols.map((box) => [Object.values(box).join(), box])));
  for (const box of symbols.values()) clearBox(shared, box);
  const candidates: number[] = [];
  for (let at = 0; at < bits.length; at++) if (bits[at] !== 0) candidates.push(at);
  for (const { bitmap } of forms) for (const at of candidates) bits[at] &= bitmap.bits[at];
  const places = Int32Array.from(candidates.filter((at) => bits[at] !== 0));
  if (places.length === 0) return undefined;

  const bands = bandsOf(shared, Infinity);
  const [top, bottom] = [bands[0].y, bands.at(-1)!.y + bands.at(-1)!.rows];
  const { rowBytes } = shared;
  const band = { x: 0, y: top, rowBytes, rows: bottom - top, bits: bits.subarray(top * rowBytes, bottom * rowBytes) };
  const name = `R:L${crc32(band.bits).toString(36).toUpperCase()}.GRF`;
  return { name, band, places, inks: Uint8Array.from(places, (at) => bits[at]) };
}

export const isUnder = ({ places, inks }: Background, { bitmap }: Form): boolean =>
  places.every((at, index) => (bitmap.bits[at] & inks[index]) === inks[index]);

/** Leaves in the form only what the background lacks. */
export function takeOut({ places, inks }: Background, { bitmap }: Form): void {
  for (let index = 0; index < places.length; index++) bitmap.bits[places[index]] &= ~inks[index];
}
