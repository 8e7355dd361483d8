// The symbologies that the command line reads only when asked for.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import bwip from 'bwip-js';
import { afterAll, beforeAll, expect, test } from 'vitest';

const cwd = mkdtempSync(join(tmpdir(), 'labelproof-'));
const run = (line) =>
  spawnSync(process.execPath, [resolve('dist/cli.js'), ...line.split(' ')], { cwd, encoding: 'utf8' });
const SYMBOLS = {
  ean13: '9521234567899',
  upce: '01234565',
  itf14: '09521234567806',
  databaromni: '(01)09521234567813',
};

beforeAll(async () => {
  for (const [bcid, text] of Object.entries(SYMBOLS))
    writeFileSync(
      join(cwd, `${bcid}.png`),
      await bwip.toBuffer({ bcid, text, padding: 20, backgroundcolor: 'ffffff' }),
    );
});
afterAll(() => rmSync(cwd, { recursive: true }));

test('scan names a barcode that was not asked for, and the flag', () => {
  const { status, stderr } = run('scan ean13.png');
  expect(status).toBe(1);
  expect(stderr).toMatch(/no symbol found.*EAN-13.*--symbology ean13/);
});

test('--expect knows a GTIN however its symbology writes it', () => {
  writeFileSync(join(cwd, 'items.csv'), 'gtin\n9521234567899\n012345000065\n9521234567806\n9521234567813\n');
  const files = Object.keys(SYMBOLS).map((bcid) => `${bcid}.png`);
  const { status, stderr } = run(`scan ${files.join(' ')} --symbology all --expect items.csv`);
  expect(stderr).toContain('4 identifiers expected: 0 missing, 0 repeated, 0 unexpected');
  expect(status).toBe(0);
});
