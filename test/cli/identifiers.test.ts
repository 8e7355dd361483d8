import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { imei, series } from '../../src/index.js';
import { createSampler } from '../../src/sampling/index.js';
import { jsonLines, labelproof, scratchFolder } from '../support/files.js';

function fileWith(name, content) {
  const path = join(scratchFolder(), name);
  writeFileSync(path, content);
  return path;
}

test('verify tells the schemes apart and shows their fields', () => {
  const texts = [
    '=+02000=%6200&:9991012070433201632',
    '+A99930 ',
    '++A999MODELIDENTIFIER11S8',
    '(01)09521234543213(10)LOT42',
    '12345ANJ',
    'DE111111125',
  ];
  const { status, stdout } = labelproof(['verify', ...texts]);
  expect(status).toBe(0);
  expect(stdout.match(/(?<=^valid ).*/gm)).toEqual([
    'ISBT 128',
    'HIBC',
    'HIBC Basic UDI-DI',
    'GS1',
    'GS1 Basic UDI-DI (GMN)',
    'VAT number',
  ]);
  for (const line of ['bloodGroup: A RhD positive', 'check: _', 'lot: LOT42', 'country: DE'])
    expect(stdout).toContain(line);
});

test('build makes a compound message from flags', () => {
  const { stdout } = labelproof(['build', 'isbt128', '--din', 'A999917123456', '--grid', '9991012070433201632']);
  expect(stdout).toBe('=+02000=A99991712345600&:9991012070433201632\n');
});

test('verify points at a likely slip, and lists what it may have been only on request', () => {
  const plain = labelproof(['verify', 'IMEI 49O154203237518']);
  expect(plain.status).toBe(1);
  expect(plain.stdout).toContain('  IMEI 49O154203237518\n         ^\n');
  expect(plain.stdout).not.toContain('490154203237518');
  expect(labelproof(['verify', 'IMEI 49O154203237518', '--suggest']).stdout).toMatch(
    /look-alike +IMEI 490154203237518/,
  );
  const [{ valid, suggestions }] = jsonLines(
    labelproof(['verify', 'IMEI 49O154203237518', '--suggest', '--json']).stdout,
  );
  expect([valid, suggestions.positions]).toEqual([false, [7]]);
});

test('a card number is never echoed whole, valid or not', () => {
  const { stdout } = labelproof(['verify', '6123451234567893', '6123451234567894', '--scheme', 'pan', '--suggest']);
  expect(stdout).toContain('612345******7894');
  expect(stdout).not.toMatch(/\d{9}|3456/);
});

test('an ION database warns in verify, in a list and in build', () => {
  const database = [
    '--ion-database',
    fileWith('ions.csv', 'ION,Issuing Organization Name,Status\n9991,Utopia,Inactive\n'),
  ];
  const list = fileWith('donors.csv', 'ion,rdi\n9991,0120704332016\n');
  for (const command of [
    ['verify', '&:9991012070433201632'],
    ['verify', '--file', list],
    ['build', 'grid', '--ion', '9991', '--rdi', '0120704332016'],
  ]) {
    const { status, stdout, stderr } = labelproof([...command, ...database]);
    expect([status, stdout + stderr]).toEqual([0, expect.stringContaining('ION 9991, Utopia, no longer issues GRIDs')]);
  }
  const missing = labelproof(['verify', '&:9991012070433201632', '--ion-database', 'absent.xlsx']);
  expect([missing.status, missing.stdout, missing.stderr]).toEqual([
    2,
    '',
    expect.stringContaining('Cannot read absent.xlsx'),
  ]);
});

test.each([
  ['tac,serial\n00440000,123456', 'imei'],
  ['GRID,Collection date,Lot\n9991012070433201632,2026-03-14,7', 'grid'],
  ['GTIN,Lot,Expiry date\n09521234543213,A,2035-12-31', 'gs1'],
  ['LIC,Product number,Unit of measure,Lot,Expiry date\nA999,1234,0,A,2035-12-31', 'hibc'],
  ['DIN,Product code,Expiry date\nA999917123456,S12954A0,2035-12-31', 'isbt128'],
])('the columns of %j are those of %s', (csv, scheme) => {
  expect(jsonLines(labelproof(['verify', '--file', '-', '--json'], { input: csv }).stdout)).toMatchObject([
    { valid: true, scheme },
  ]);
});

test('sample selects by the identifier alone, and reports bad rows', () => {
  const run = [...series(imei.build({ tac: '00440000', serial: '000000' }), 500)].map(({ value }) => value);
  const expected = run.filter(createSampler({ rate: 0.1 }).selects);
  const { status, stdout, stderr } = labelproof(['sample', '-', '--rate', '0.1'], { input: run.join('\n') });
  expect([status, stdout, stderr]).toEqual([
    0,
    `${expected.join('\n')}\n`,
    `stdin: selected ${expected.length} of 500.\n`,
  ]);

  const list = fileWith('phones.csv', ['IMEI', '004400001234565', ...run.toReversed()].join('\n'));
  const reversed = labelproof(['sample', list, '--rate', '0.1', '--json']);
  expect([reversed.status, reversed.stderr]).toEqual([1, expect.stringMatching(/row 2.*\n.*left out 1 invalid row/)]);
  expect(jsonLines(reversed.stdout).map(({ value }) => value)).toEqual(expected.toReversed());
  expect(labelproof(['sample', list, '--rate', '10'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('from 0 to 1'),
  });
});

test('analyse prints a table, and names what it cannot analyse', () => {
  expect(labelproof(['analyse', 'luhn']).stdout).toMatch(
    /^luhn: all 100 words of length 3\n[^]*ab > ba +180 +4 +97\.7%/,
  );
  expect(labelproof(['analyse', 'imeisv'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('no check character'),
  });
  expect(labelproof(['analyse', 'mod37_36', 'gs1Mod10']).stdout).toMatch(/\(mod37-36\).*\(gs1-mod10\)/s);
  expect(labelproof(['analyse', 'lune'])).toMatchObject({ status: 2, stderr: expect.stringContaining('luhn') });
});

test("the manual's table of what each check catches is what analyse finds", () => {
  const rows = [
    ...readFileSync('docs/checks.md', 'utf8').matchAll(
      /^\| `(grid|imei|hibc|mrz|vat-de)`[^|]*\|[^|]*\| \d+ \| (.*) \|$/gm,
    ),
  ];
  expect(rows).toHaveLength(5);
  const printed = labelproof(['analyse', ...rows.map(([, name]) => name)]).stdout.match(/[\d.]+(?=%)/g);
  expect(rows.flatMap(([, , cells]) => cells.split(' | ').map(Number))).toEqual(printed.map(Number));
});
