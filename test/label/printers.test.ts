import { describe, expect, test } from 'vitest';
import { grid, hibcBasicUdi, imei, series } from '../../src/index.js';
import { renderAlignment, renderLabel, renderSheet, renderSymbol, streamSheet } from '../../src/label/index.js';
import { STOCKS } from '../../src/label/template/stocks.js';
import { scan } from '../../src/scan/index.js';
import { run } from '../support/files.js';
import { pdfPages } from '../support/pdf.js';
import { greyOf, inkBox, PICTURES, zplPictures } from '../support/pictures.js';

const donor = grid.build({ ion: '9991', rdi: '0120704332016' });
const phone = imei.verify('004400001234564');
/** A solid block 2 mm inside each edge of the label. */
const BLOCK = {
  version: 1,
  name: 'block',
  size: { width: 20, height: 10 },
  margin: 2,
  elements: [{ type: 'box', fill: true }],
};

/** Poppler keeps the scale exact, where PDFium stretches a page to whole pixels. */
function drawnByPoppler(pdf, dpi) {
  const { stdout } = run('pdftoppm', ['-r', `${dpi}`, '-gray', '-singlefile', '-'], { input: pdf, encoding: 'buffer' });
  const [header, width, height] = /^P5\s(\d+) (\d+)\s255\s/.exec(stdout.toString('latin1', 0, 30));
  return { data: stdout.subarray(header.length), width: Number(width), height: Number(height) };
}

/** How far the block in each slot lies from where the stock's figures put it, in millimetres; undefined if empty. */
function misplacements(page, dpi, { label, columns, rows, left, top, pitchX, pitchY }, inset = 2) {
  return Array.from({ length: columns * rows }, (_, slot) => {
    const [x, y] = [left + (slot % columns) * pitchX, top + Math.floor(slot / columns) * pitchY];
    const edges = { left: x, top: y, right: x + label.width, bottom: y + label.height };
    const ink = inkBox(page, Object.fromEntries(Object.entries(edges).map(([side, mm]) => [side, (mm * dpi) / 25.4])));
    const inward = { left: inset, top: inset, right: -inset, bottom: -inset };
    return (
      ink &&
      Math.max(...Object.keys(edges).map((side) => Math.abs((ink[side] * 25.4) / dpi - edges[side] - inward[side])))
    );
  });
}
const stockNamed = (name) => STOCKS.find((stock) => stock.name === name);
const filled = (errors) => errors.flatMap((error, slot) => (error === undefined ? [] : [slot + 1]));

describe('sheets', () => {
  test.each(STOCKS.filter(({ rows }) => rows > 1))(
    'on $name every label lies within 0.1 mm of its place',
    async (stock) => {
      const copies = stock.columns * stock.rows;
      const pdf = await renderSheet([donor], { template: BLOCK, stock: stock.name, copies });
      const errors = misplacements(drawnByPoppler(pdf, 300), 300, stock);
      expect(filled(errors)).toHaveLength(copies);
      expect(Math.max(...errors)).toBeLessThan(0.1);
    },
  );

  test("the Avery stocks are centred on their pages, as the maker's are", () => {
    for (const { name, page, label, columns, rows, left, top, pitchX, pitchY } of STOCKS) {
      if (!name.startsWith('avery')) continue;
      expect(Math.abs(2 * left + (columns - 1) * pitchX + label.width - page.width), name).toBeLessThan(0.1);
      expect(Math.abs(2 * top + (rows - 1) * pitchY + label.height - page.height), name).toBeLessThan(0.1);
    }
  });

  test.each([
    [{ start: 5 }, [5, 6, 7]],
    [{ order: 'columns' }, [1, 4, 7]],
    [{ start: 7, order: 'columns' }, [2, 5, 19]],
    [{ copies: 2, start: 18 }, [18, 19, 20, 21]],
  ])('%j fills the positions %j', async (options, slots) => {
    const pdf = await renderSheet([donor, donor, donor], { template: BLOCK, stock: 'avery-l7160', ...options });
    expect(filled(misplacements(drawnByPoppler(pdf, 50), 50, stockNamed('avery-l7160')))).toEqual(slots);
  });

  test('copies follow each other, and the second sheet starts at the top', async () => {
    const pages = await pdfPages(await renderSheet(series(phone, 2), { copies: 2, start: 28 }), 20);
    expect(pages.map(({ text }) => text.match(/12345\d/g))).toEqual([['123456', '123456', '123457'], ['123457']]);
    expect(inkBox(pages[1]).bottom).toBeLessThan(40);
  });

  test('an offset moves the labels and the alignment frames alike', async () => {
    const stock = stockNamed('avery-l7163');
    const moved = { ...stock, left: stock.left + 1.2, top: stock.top - 0.7 };
    const offsets = { offsetX: 1.2, offsetY: -0.7 };
    const labels = await renderSheet([donor], { template: BLOCK, stock: stock.name, copies: 14, ...offsets });
    for (const pdf of [labels, await renderAlignment(stock.name, offsets)]) {
      expect(Math.max(...misplacements(drawnByPoppler(pdf, 300), 300, moved))).toBeLessThan(0.1);
    }
  });

  test('a PDF asks not to be scaled, and is sound', async () => {
    const pdf = Buffer.from(await renderSheet([donor]));
    expect(pdf.toString('latin1')).toMatch(/\/PrintScaling ?\/None/);
    expect(run('pdftotext', ['-', '-'], { input: pdf })).toMatchObject({
      stderr: '',
      stdout: expect.stringContaining('9991 0120'),
    });
  });

  test.each([
    [{ start: 22 }, /start must be a whole number from 1 to 21/],
    [{ start: 2, stock: 'zebra-4x4' }, /start is for sheets/],
    [{ start: 2, format: 'zpl' }, /start is for sheets/],
    [{ copies: 0 }, /copies must be/],
    [{ offsetX: -9 }, /off the page/],
    [{ offsetX: 4, format: 'zpl' }, /outside the label/],
    [{ format: 'zpl', dpi: 360 }, /dpi must be one of 203, 300, 600/],
    [{ barWidthReduction: 0.01 }, /would do nothing/],
    [{ barWidthReduction: 0.2 }, /more than half/],
    [{ stock: { ...stockNamed('avery-l7160'), rows: 8 } }, /\$\.rows reach to 319.9 mm, past the page/],
    [{ stock: { ...stockNamed('avery-l7160'), pitchX: 50 } }, /\$\.pitchX is less/],
  ])('%j is refused', (options, message) => expect(renderSheet([donor], options)).rejects.toThrow(message));
});

test.each([
  ['dymo-99012', [36, 89]],
  ['brother-dk-2205', [62, 41.1]],
  ['3x1.5in', [76.2, 38.1]],
])('the roll %s has one label a page, turned if need be', async (stock, size) => {
  const pages = await pdfPages(await renderSheet(series(donor, 2), { stock }));
  expect(pages).toHaveLength(2);
  expect(Math.abs(pages[1].width - (size[0] * 300) / 25.4)).toBeLessThanOrEqual(1);
  expect(Math.abs(pages[1].height - (size[1] * 300) / 25.4)).toBeLessThanOrEqual(1);
  expect((await scan(pages[0])).map(({ text }) => text)).toEqual([donor.payload, donor.payload]);
});

describe('ZPL', () => {
  test.each([203, 300, 600])('at %i dpi the printer gets the dots of the PNG', async (dpi) => {
    const [theirs] = await zplPictures(await renderLabel(phone, { format: 'zpl', dpi }), dpi);
    const [printed, ours] = [await greyOf(theirs), await greyOf(await renderLabel(phone, { format: 'png', dpi }))];
    expect([printed.width, printed.height]).toEqual([ours.width, ours.height]);
    expect(ours.data.filter((grey, index) => Math.abs(grey - printed.data[index]) > 160)).toHaveLength(0);
  });

  test('a job has a format for each label, with its copies', async () => {
    const hostile = hibcBasicUdi.build({ lic: 'A999', model: '&>0_5E' });
    const zpl = await renderSheet([hostile, phone], { format: 'zpl', template: 'general', copies: 3 });
    expect(zpl.match(/\^PQ\d+/g)).toEqual(['^PQ3', '^PQ3']);
    expect(zpl).toContain('^FX ++A999&_3E0_5F5E');
    const reads = await Promise.all((await zplPictures(zpl)).map((png) => scan(png)));
    expect(reads.flat().map(({ text }) => text)).toEqual([hostile.payload, phone.payload]);
  });

  test('no graphic field is larger than a printer takes', async () => {
    const zpl = await renderLabel(donor, { template: BLOCK, stock: 'zebra-4x6', format: 'zpl', dpi: 600 });
    const fields = [...zpl.matchAll(/\^GFA,(\d+),\d+,(\d+)/g)].map(([, bytes, perRow]) => [
      Number(bytes),
      bytes / perRow,
    ]);
    expect(Math.max(...fields.map(([bytes]) => bytes))).toBeLessThan(100_000);
    expect(fields.reduce((sum, [, rows]) => sum + rows, 0)).toBe(3506);
  });
});

describe('bar-width reduction', () => {
  const runsOf = ({ data, width }, y) =>
    Buffer.from(data)
      .toString('latin1', y * width, (y + 1) * width)
      .match(/(.)\1*/gs)
      .slice(1, -1)
      .map((dots) => dots.length);

  test('takes whole dots off each bar and gives them to the space', async () => {
    const options = { symbology: 'code128', format: 'png', dpi: 600 };
    const plain = runsOf(await greyOf(await renderSymbol(donor, options)), 50);
    const reduced = runsOf(await greyOf(await renderSymbol(donor, { ...options, barWidthReduction: 0.08 })), 50);
    expect(reduced).toEqual(plain.map((dots, index) => dots + (index % 2 === 0 ? -2 : 2)));
  });

  test('shrinks the dark regions of a Data Matrix without splitting them', async () => {
    const plain = await greyOf(await renderSymbol(donor, { format: 'png' }));
    const reduced = await greyOf(await renderSymbol(donor, { format: 'png', barWidthReduction: 0.085 }));
    const eroded = plain.data.map((_, at) =>
      Math.max(...[0, 1, plain.width, plain.width + 1].map((step) => plain.data[at + step] ?? 255)),
    );
    expect(reduced.data.equals(eroded)).toBe(true);
  });

  test.each(['svg', 'pdf', 'zpl'])('still scans from %s', async (format) => {
    const reads = await scan(await PICTURES[format](await renderLabel(phone, { format, barWidthReduction: 0.085 })));
    expect(reads.map(({ text }) => text)).toEqual([phone.payload]);
  });
});

describe('a long run', () => {
  test('takes labels only as its output is taken', async () => {
    let taken = 0;
    const stream = streamSheet(series(donor, 1_000_000), { onProgress: (count) => (taken = count) });
    await stream.next();
    await stream.next();
    expect(taken).toBe(42);
    await stream.return();
  });

  test('stops at an abort, even one that comes from a timer', async () => {
    const attempt = renderSheet(series(donor, 1e9), { signal: AbortSignal.timeout(20) });
    await expect(attempt).rejects.toMatchObject({ name: 'TimeoutError' });
  });

  test('can report bad labels and go on', async () => {
    const bad = { ...donor, value: 'x' };
    const reported = [];
    const zpl = await renderSheet([bad, donor], {
      format: 'zpl',
      onInvalid: (error, label) => reported.push([error.name, label]),
    });
    expect(reported).toEqual([['IdentifierError', bad]]);
    expect(zpl.match(/\^XA/g)).toHaveLength(1);
  });
});
