import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import PDFDocument from 'pdfkit';
import { expect, test } from 'vitest';
import { series, verify } from '../../src/index.js';
import { drawLabel, renderSheet } from '../../src/label/index.js';
import { scan } from '../../src/scan/index.js';
import { run, scratchFolder } from '../support/files.js';

const donor = verify('&:9991012070433201632');
const device = verify('(01)09521234543213(17)351231(10)LOT42');
const zone = verify('P<UTOERIKSSON<<ANNA<MARIA<<<<<<<<<<<<<<<<<<<\nL898902C36UTO7408122F1204159ZE184226B<<<<<10');

/** The text of a PDF that qpdf has passed. */
function checkedText(pdf) {
  const file = join(scratchFolder(), 'x.pdf');
  writeFileSync(file, pdf);
  expect(run('qpdf', ['--check', file])).toMatchObject({ status: 0, stderr: '' });
  return run('pdftotext', ['-layout', file, '-']).stdout;
}

test("a label goes where it is told in the user's document, and leaves the rest as it was", async () => {
  const note = new PDFDocument({ size: 'A4' });
  note.font('fonts/JetBrainsMono-Regular.ttf').text('Delivery note');
  const [font, y] = [note._font, note.y];
  const size = await drawLabel(note, donor, { x: 72, y: 300 });
  expect([note._font === font, note.y]).toEqual([true, y]);
  note.text('Signed: Anna').addPage();
  await drawLabel(note, device, { x: 72, y: 72, template: 'device' });
  await expect(drawLabel(note, donor, { x: 500, y: 72 })).rejects.toThrow(/off the page/);
  await expect(drawLabel(note, verify('&:9991012070433201633'), { x: 0, y: 0 })).rejects.toThrow(/does not match/);
  const pdf = await buffer((note.end(), note));

  expect(checkedText(pdf)).toMatch(/Delivery note\s+Signed: Anna.*GRID: 9991 0120 7043 3201 632.*LOT42/s);
  const reads = await scan(pdf, { dpi: 288 });
  expect(reads.map(({ page, text }) => [page, text])).toEqual([
    [1, donor.payload],
    [1, donor.payload],
    [2, device.payload],
  ]);
  for (const corner of reads.slice(0, 2).flatMap(({ corners }) => corners)) {
    expect(
      [corner.x / 4 - 72, corner.y / 4 - 300].map((at, axis) => at > 0 && at < [size.width, size.height][axis]),
    ).toEqual([true, true]);
  }
});

test('qpdf passes sheets and rolls, with both kinds of font, and the same labels give the same bytes', async () => {
  const sheets = await renderSheet(series(donor, 50));
  expect(checkedText(sheets).match(/GRID:/g)).toHaveLength(50);
  expect(await renderSheet(series(donor, 50))).toEqual(sheets);
  expect(checkedText(await renderSheet([zone, device, zone], { stock: '140x60' }))).toContain('P<UTOERIKSSON<<ANNA');
});
