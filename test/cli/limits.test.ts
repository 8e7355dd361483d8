// Past each limit of docs/limits.md, the command line refuses with the cause, on a small heap, and leaves nothing behind.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { openSync, readdirSync, truncateSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { crc32 } from 'node:zlib';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { imei, series } from '../../src/index.js';
import { labelproof, run, scratchFolder } from '../support/files.js';

const PHONE = '004400001234564';
const env = { ...process.env, NODE_OPTIONS: '--max-old-space-size=256' };
const grey = await sharp({ create: { width: 8, height: 8, channels: 3, background: '#888' } })
  .png()
  .toBuffer();

function pngClaiming(width, height) {
  const png = Buffer.from(grey);
  png.writeUInt32BE(width, 16);
  png.writeUInt32BE(height, 20);
  png.writeUInt32BE(crc32(png.subarray(12, 29)), 29);
  return png;
}

const pdfOf = (pages, box) =>
  `%PDF-1.4\n1 0 obj<</Type/Catalog/Pages 2 0 R>>endobj\n2 0 obj<</Type/Pages/Count ${pages}/Kids[${'3 0 R '.repeat(pages)}]>>endobj\n` +
  `${box ? `3 0 obj<</Type/Page/Parent 2 0 R/MediaBox[0 0 ${box}]>>endobj\n` : ''}trailer<</Root 1 0 R>>`;

const templateOf = (elements, side = 100) =>
  JSON.stringify({ version: 1, name: 'large', size: { width: side, height: side }, elements });
const imageOf = (bytes) => ({ type: 'image', file: `data:;base64,${bytes.toString('base64')}` });
const pathOf = (curves) => ({
  type: 'path',
  d: `M0 0${'Q9 0 9 9Q0 9 0 0'.repeat(curves / 2)}`,
  viewBox: { width: 9, height: 9 },
});

const SCAN = ['scan', 'input.json'];
const SHEET = ['sheet', 'input.json', '-o', 'out.pdf'];
const LABEL = ['label', PHONE, '--template', 'input.json', '-o', 'out.zpl'];

// A number stands for a file of that many zero bytes. The name of a file has no say in how it is read.
test.each([
  ['bytes of an image', SCAN, 1001e6, /larger than 1000 MB/],
  ['pixels', SCAN, pngClaiming(12_000, 10_001), /12000 x 10001 pixels, and the limit is 120 million/],
  ['pages', SCAN, pdfOf(5001, '72 72'), /5001 pages, and the limit is 5000/],
  ['the size of a page', SCAN, pdfOf(1, '12000 12000'), /page 1, at 72 dpi, has 12000 x 12000 pixels/],
  ['a page that is lost', SCAN, pdfOf(1), /page 1 is damaged/],
  ['bytes of a list', SHEET, 101e6, /larger than 100 MB/],
  ['rows', SHEET, `${PHONE}\n`.repeat(1_048_577), /more than 1,048,576 lines/],
  ['the length of a line', SHEET, `IMEI\n${','.repeat(2e7)}`, /line 2 is longer than 100,000/],
  ['the length of a row', SHEET, `IMEI,Note\n${`"\n",${','.repeat(9e4)}`.repeat(200)}`, /row 2 .* 100,000/],
  ['columns', SHEET, `IMEI${',a'.repeat(1000)}\n${PHONE},b`, /row 1 has more than 1,000 columns/],
  ['the depth of JSON', SHEET, `[{"a":${'['.repeat(5e6)}`, /more than 4,000,000 objects and lists/],
  ['bytes of a template', LABEL, 5.1e6, /larger than 5 MB/],
  ['elements', LABEL, templateOf(Array(501).fill({ type: 'box' })), /501 elements/],
  ['images', LABEL, templateOf(Array(21).fill(imageOf(grey))), /21 fonts and images/],
  ['pixels of a logo', LABEL, templateOf([imageOf(pngClaiming(7000, 6000))]), /limit is 40 million/],
  ['dots of a logo', LABEL, templateOf([imageOf(grey)], 500), /25 million dots/],
  ['shades of a logo', LABEL, templateOf([imageOf(grey)], 150), /a million runs/],
  ['points of paths', LABEL, templateOf([pathOf(4000), pathOf(4000)]), /elements\[1\]\.d .* 50000 points/],
  ['the outline of a path', LABEL, templateOf([pathOf(2000)], 200), /too intricate/],
  [
    'text',
    LABEL,
    templateOf(Array(3).fill({ type: 'text', text: 'a '.repeat(2000), size: 2, wrap: 'words' })),
    /10,000 char/,
  ],
  ['dpi times size', LABEL, templateOf([{ type: 'box' }], 900), /10630 x 10630 dots; the limit is 100 million/],
])('%s', (_name, args, content, message) => {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'input.json'), typeof content === 'number' ? '' : content);
  if (typeof content === 'number') truncateSync(join(cwd, 'input.json'), content);
  const { status, stderr } = labelproof(args, { cwd, env });
  expect(stderr).toMatch(message);
  expect([status, stderr.trim().split('\n').length, readdirSync(cwd)]).toEqual([2, 1, ['input.json']]);
});

const phones = (count) => [...series(imei.verify(PHONE), count)].map(({ value }) => value).join('\n');

test('a disk that fills leaves the earlier file as it was', () => {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'out.zpl'), 'earlier');
  const limited = ['-c', 'ulimit -f 8 && "$@"; cat out.zpl', 'sh', process.execPath, resolve('dist/cli.js')];
  const { stdout, stderr } = run('sh', [...limited, 'sheet', '-', '-o', 'out.zpl'], { cwd, input: phones(50) });
  expect(stderr).toMatch(/^labelproof: Cannot write out\.zpl: .* this disk allows\.\n$/);
  expect([stdout, readdirSync(cwd)]).toEqual(['earlier', ['out.zpl']]);
});

test('a stdout that cannot be written is an error', () => {
  const readOnly = openSync('package.json', 'r');
  const { status, stderr } = labelproof(['verify', PHONE], { stdio: ['ignore', readOnly, 'pipe'] });
  expect([status, stderr]).toEqual([2, expect.stringMatching(/^labelproof: Cannot write to stdout: .*\n$/)]);
});

test('a closed pipe ends the run in silence, with no report, and does not pass for success', async () => {
  const cwd = scratchFolder();
  const child = spawn(process.execPath, [resolve('dist/cli.js'), 'verify', '--file', '-', '--report', 'r.csv'], {
    cwd,
  });
  const said = [];
  child.stderr.on('data', (text) => said.push(String(text)));
  child.stdin.end(phones(20_000));
  child.stdout.once('data', () => child.stdout.destroy());
  expect([(await once(child, 'close'))[0], said, readdirSync(cwd)]).toEqual([141, [], []]);
});

test('no output takes the place of an input, or of another output', () => {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'run.pdf'), PHONE);
  for (const args of [
    ['scan', 'run.pdf', '--expect', '-', '--report', './run.pdf'],
    ['sheet', 'run.pdf', '-o', 'run.pdf'],
    ['sheet', '-', '-o', 'new.pdf', '--report', 'new.pdf'],
  ]) {
    expect(labelproof(args, { cwd, input: PHONE }).stderr).toMatch(/Write to another file/);
  }
});
