import type { Spool } from '../platform/spool.js';

/** Of a PDF's first page, in millimetres, where it is written out plainly. A queue would otherwise use its default paper. */
export async function pageSizeIn(spool: Spool): Promise<[number, number] | undefined> {
  for await (const { bytes } of spool.pieces()) {
    const box = /\/MediaBox ?\[ ?0 0 ([\d.]+) ([\d.]+) ?\]/.exec(Buffer.from(bytes).toString('latin1'));
    if (box) return [1, 2].map((side) => Math.round((Number(box[side]) * 254) / 72) / 10) as [number, number];
  }
  return undefined;
}
