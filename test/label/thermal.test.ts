import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { grid, imei, series } from '../../src/index.js';
import { renderAlignment, renderLabel, renderSheet } from '../../src/label/index.js';
import { STOCKS } from '../../src/label/template/stocks.js';
import { rawBand } from '../../src/label/writers/thermal/binary.js';
import { proof } from '../../src/proof/index.js';
import { scan } from '../../src/scan/index.js';
import { pdfPages } from '../support/pdf.js';
import { greyOf, inkBox, zplPictures } from '../support/pictures.js';
import { thermalPictures } from '../support/thermal.js';

const donor = grid.build({ ion: '9991', rdi: '0120704332016' });
const phones = [...series(imei.verify('004400001234564'), 3)];
const blackAndWhite = ({ data }) => Buffer.from(data.map((grey) => (grey < 140 ? 0 : 255)));
const drawnZpl = async (zpl, dpi = 203) => Promise.all((await zplPictures(zpl, dpi)).map(greyOf));
const templateOf = (elements, margin = 0) => ({
  version: 1,
  name: 'test',
  size: { width: 20, height: 10 },
  margin,
  elements,
});
const BLOCK = templateOf([{ type: 'box', fill: true }]);

test.each([0, 90])('turned by %i, ZPL, TSPL and EPL have the same dots as the PNG', async (rotate) => {
  const render = (format) => renderLabel(donor, { format, dpi: 203, rotate });
  const png = await greyOf(await render('png'));
  const pictures = await drawnZpl(await render('zpl'));
  for (const language of ['tspl', 'epl']) pictures.push(...thermalPictures(await render(language), language, png));
  expect(pictures.map((picture) => blackAndWhite(picture).equals(blackAndWhite(png)))).toEqual([true, true, true]);
});

test('no picture holds the bytes of an immediate command, and none loses a dot by that', () => {
  const bytes = fc.array(fc.constantFrom(0x1b, 0x21, 0x7e, 0, 255), { minLength: 12, maxLength: 12 });
  fc.assert(
    fc.property(bytes, (raw) => {
      const band = { x: 8, y: 5, rowBytes: 3, rows: 4, bits: Uint8Array.from(raw, (byte) => ~byte) };
      const { data, dots } = rawBand(band, ['\x1b!', '~!']);
      expect(Buffer.from(data).toString('latin1')).not.toMatch(/[\x1b~]!/);
      for (const { x, y } of dots) data[(y - 5) * 3 + (x - 8) / 8] &= 127;
      expect([...data]).toEqual(raw);
    }),
  );
});

describe('settings', () => {
  const setupOf = async (format, options) =>
    Buffer.from(await renderLabel(donor, { format, dpi: 203, ...options }))
      .toString('latin1')
      .split(/\n\^FX|\r\nCLS|\nN\n/)[0];
  const RESET = '^XA^MUd,200,200^JMA^PW609^LL305^LH0,0^LS0^PON^LRN^PMN^MCY';
  const ALL = { darkness: 8, speed: 3, media: 'mark', gap: 2, cut: true };

  test.each([
    ['zpl', {}, RESET],
    ['zpl', ALL, `${RESET}~SD08^MD0^PR3^MMC^MNM`],
    ['tspl', {}, 'SIZE 76.2 mm,38.2 mm\r\nDIRECTION 0,0\r\nREFERENCE 0,0\r\nSHIFT 0'],
    ['tspl', ALL, expect.stringContaining('\r\nBLINE 2 mm,0 mm\r\nDENSITY 8\r\nSPEED 3\r\nSET CUTTER 1\r\n')],
    ['tspl', { stock: 'brother-dk-2205' }, expect.stringContaining('\r\nGAP 0 mm,0 mm\r\n')],
    ['epl', {}, '\nZT\nR0,0\nq616'],
    ['epl', ALL, '\nD8\nS3\nOC\nZT\nR0,0\nq616\nQ305,B16+0'],
  ])('%s sets %j and no more', async (format, options, setup) => expect(await setupOf(format, options)).toEqual(setup));

  test.each([
    ['tspl', { darkness: 20 }, 'darkness must be a whole number from 0 to 15'],
    ['zpl', { speed: '3^XZ' }, 'speed must be'],
    ['pdf', { cut: true }, 'PDF cannot set it'],
  ])('%s refuses %j', (format, options, message) => expect(setupOf(format, options)).rejects.toThrow(message));
});

test('a long ZPL job is small, keeps what is shared in RAM and frees it, and has the dots of single labels', async () => {
  const donors = [...series(donor, 1000)];
  const zpl = await renderSheet(donors, { format: 'zpl', dpi: 203 });
  expect(zpl.length).toBeLessThan(1e6);
  const formats = zpl.split(/(?<=\^XZ\n)/);
  const held = new Set();
  for (const [, command, name] of zpl.matchAll(/(~DG|\^XG|\^ID)([^,^]+)/g)) {
    if (command === '~DG') held.add(name);
    expect([name.slice(0, 2), command === '^ID' ? held.delete(name) : held.has(name)]).toEqual(['R:', true]);
  }
  expect([formats.length, held.size]).toEqual([1000, 0]);

  const chosen = [...formats.keys()].filter((index) => index % 333 === 0 || formats[index].includes('~DG'));
  const pictures = await drawnZpl(chosen.map((index) => formats[index]).join(''));
  expect(chosen.length).toBeGreaterThan(4);
  for (const [place, index] of chosen.entries()) {
    const png = await greyOf(await renderLabel(donors[index], { format: 'png', dpi: 203 }));
    expect(blackAndWhite(pictures[place]).equals(blackAndWhite(png)), `label ${index}`).toBe(true);
  }
  expect(await renderSheet(donors.slice(0, 30), { format: 'zpl', compress: false })).not.toMatch(/Z64|~DG/);
});

test('Z64 has the CRC of its Base64 text', async () => {
  const crcOf = (text) =>
    [...Buffer.from(text)].reduce((crc, byte) => {
      for (let bit = 7; bit >= 0; bit--) crc = ((crc << 1) & 0xffff) ^ ((crc >> 15) ^ ((byte >> bit) & 1) ? 0x1021 : 0);
      return crc;
    }, 0);
  expect(crcOf('123456789')).toBe(0x31c3);
  const zpl = await renderSheet(series(donor, 20), { format: 'zpl', dpi: 203 });
  const fields = [...zpl.matchAll(/:Z64:([^:]+):(\w{4})/g)];
  expect(fields.length).toBeGreaterThan(20);
  for (const [, text, crc] of fields) expect(parseInt(crc, 16)).toBe(crcOf(text));
});

describe('stocks', () => {
  test('a roll with two across is filled in order, and equal rows are one form', async () => {
    const labels = phones.map((identifier, index) => ({ identifier, columns: { n: `${[6, 1, 1][index]}` } }));
    const zpl = await renderSheet(labels, { format: 'zpl', stock: 'zebra-2x1-2up', copiesFrom: 'n', start: 2 });
    const reads = await Promise.all((await zplPictures(zpl)).map((png) => scan(png)));
    const placed = reads.map((row) =>
      row
        .map(({ text, corners }) => `${corners[0].x < 600 ? 'L' : 'R'}${text.at(-2)}`)
        .sort()
        .join(),
    );
    expect(placed).toEqual(['R6', 'L6,R6', 'L6,R7', 'L8']);
    expect(zpl.match(/\^PQ\d+/g)).toEqual(['^PQ1', '^PQ2', '^PQ1', '^PQ1']);
    expect((await renderAlignment('zebra-2x1-2up', { format: 'zpl' })).match(/\^PW\d+|\^XZ/g)).toEqual([
      '^PW1238',
      '^XZ',
    ]);
  });

  test.each(STOCKS.filter(({ unprintable, shape }) => unprintable && !shape))(
    '$name is printed only where it can be',
    async (stock) => {
      const image = await greyOf(
        await renderLabel(donor, { template: BLOCK, stock: stock.name, format: 'png', dpi: 254 }),
      );
      const { left, top, right, bottom } = inkBox(image);
      const clear = { left, top, right: image.width - right, bottom: image.height - bottom };
      for (const side in clear)
        expect(Math.abs(clear[side] - 10 * stock.unprintable[side]), side).toBeLessThanOrEqual(1);
    },
  );

  test.each([
    ['brother-dk-1209', { y: -1, height: 5 }, 'in the 3 mm at the top that the printer cannot reach'],
    ['cryo-cap-12.7', { x: -1, width: 5 }, 'outside the circle'],
  ])('on %s, %j is an error', (stock, place, message) =>
    expect(renderLabel(donor, { template: templateOf([{ type: 'box', ...place }]), stock })).rejects.toThrow(message),
  );

  test('cap labels, three across, pass their proof and scan back', async () => {
    const options = { template: 'cap', stock: 'test/fixtures/version-1/round-across-stock.json', proof };
    const [png] = await zplPictures(await renderSheet(phones, { ...options, format: 'zpl' }));
    const reads = (await scan(png)).sort((a, b) => a.corners[0].x - b.corners[0].x);
    expect(reads.map(({ text }) => text)).toEqual(phones.map(({ payload }) => payload));
    await expect(renderLabel(donor, { template: 'cap', stock: 'cryo-cap-9.5', proof })).resolves.toContain('<svg');
  });
});

describe('sets', () => {
  const saying = (text) => templateOf([{ type: 'text', text, size: 8, minSize: 4 }]);
  const options = {
    template: saying('bag{fields.checkDigit}'),
    with: [{ template: saying('tube{columns.x}'), copies: 2 }],
  };
  const labels = phones.map((identifier, index) => ({ identifier, columns: index === 1 ? {} : { x: `${index}` } }));

  test('a set is whole or absent, its copies repeat all of it, and it is not split over two sheets', async () => {
    const pdf = await renderSheet(labels, { ...options, stock: 'avery-l7165', copies: 2, onInvalid: () => undefined });
    expect((await pdfPages(pdf, 10)).map(({ text }) => text.match(/\w+/g).join(' '))).toEqual([
      'bag4 tube0 tube0 bag4 tube0 tube0',
      'bag0 tube2 tube2 bag0 tube2 tube2',
    ]);
  });

  test('a run can be taken up in the middle of a set', async () => {
    const zpl = await renderSheet([labels[0], labels[2]], { ...options, format: 'zpl', resumeAt: 3 });
    expect(zpl.match(/\^PQ\d+/g)).toEqual(['^PQ1', '^PQ1', '^PQ2']);
    await expect(renderSheet([labels[0]], { ...options, resumeAt: 4 })).rejects.toThrow('ends before label 4');
  });
});
