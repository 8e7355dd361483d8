import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { jsonLines, labelproof, scratchFolder } from '../support/files.js';
import { pdfPages } from '../support/pdf.js';

const PHONES = ['004400001234564', '004400001234572', '004400001234580', '004400001234598'];

function folderWith(files) {
  const cwd = scratchFolder();
  for (const [name, content] of Object.entries(files)) writeFileSync(join(cwd, name), content);
  return cwd;
}

test('faults of data and of layout are told together, and --skip-invalid prints the rest', () => {
  const list = `IMEI,Note\n${PHONES[0]},fine\n3.56938E+14,x\n${PHONES[1]},血\n${PHONES[0]},x\n${PHONES[2]},fine\n`;
  const cwd = folderWith({ 'list.csv': list, 'out.zpl': 'earlier' });
  const args = ['sheet', 'list.csv', '-o', 'out.zpl', '--template', 'cryo-vial', '--proof'];
  const refused = labelproof(args, { cwd });
  expect(refused.stderr.match(/^list\.csv, row [^:]+/gm)).toEqual([
    'list.csv, row 3, column A (IMEI)',
    'list.csv, row 4',
    'list.csv, row 5, column A (IMEI)',
  ]);
  expect([refused.status, readdirSync(cwd).sort(), readFileSync(join(cwd, 'out.zpl'), 'utf8')]).toEqual([
    1,
    ['list.csv', 'out.zpl'],
    'earlier',
  ]);

  expect(labelproof([...args, '--skip-invalid', '--report', 'report.csv'], { cwd }).status).toBe(0);
  expect(readFileSync(join(cwd, 'out.zpl'), 'utf8').match(/(?<=\^FX IMEI: 00440000 )\d+/g)).toEqual([
    '123456',
    '123458',
  ]);
  const report = parse(readFileSync(join(cwd, 'report.csv')), { bom: true, columns: true });
  expect(report.map(({ row, status }) => row + status)).toEqual([
    '2valid',
    '3invalid',
    '4invalid',
    '5invalid',
    '6valid',
  ]);
});

test('a series goes through a pipe to a sheet, and the scanned sheet is reconciled with a list', () => {
  const cwd = folderWith({ 'list.csv': `imei\n${PHONES.slice(1).join('\n')}\n` });
  const { stdout } = labelproof(['series', PHONES[0], '--count', '3']);
  expect(stdout).toBe(`${PHONES.slice(0, 3).join('\n')}\n`);
  const input = stdout + PHONES[1];
  expect(
    labelproof(['sheet', '-', '-o', 'run.pdf', '--stock', 'zebra-2x1', '--allow-duplicates'], { cwd, input }).status,
  ).toBe(0);
  const compared = labelproof(['scan', 'run.pdf', '--expect', 'list.csv', '--json'], { cwd });
  expect(jsonLines(compared.stdout)).toMatchObject([
    { status: 'repeated', found: 2, rows: [2], places: ['run.pdf, page 2', 'run.pdf, page 4'] },
    { status: 'missing', text: 'IMEI: 00440000 123459 8', rows: [4] },
    { status: 'unexpected', text: 'IMEI: 00440000 123456 4' },
  ]);
  expect(compared.status).toBe(1);
});

test('a run with two symbols on each label and two copies reconciles cleanly', () => {
  const cwd = folderWith({ 'list.txt': '&:9991012070433201632\n' });
  labelproof(['series', '&:9991012070433201632', '-n', '1', '-o', 'run.pdf', '--copies', '2', '--stock', '76x38'], {
    cwd,
  });
  expect(labelproof(['scan', 'run.pdf', '--expect', 'list.txt', '--copies', '2'], { cwd })).toMatchObject({
    status: 0,
    stdout: '',
  });
});

test('a run whose copies came from a column is reconciled with that column', () => {
  const listWith = (...copies) => `imei,Labels\n${copies.map((count, at) => `${PHONES[at]},${count}`).join('\n')}\n`;
  const cwd = folderWith({ 'list.csv': listWith(2, 1, 0), 'other.csv': listWith(3, 0, 'some') });
  labelproof(['sheet', 'list.csv', '--copies-from', 'Labels', '-o', 'run.pdf', '--stock', 'zebra-2x1'], { cwd });
  const against = (list) =>
    labelproof(['scan', 'run.pdf', '--expect', list, '--copies-from=Labels', '--json'], { cwd });
  expect(against('list.csv')).toMatchObject({ status: 0, stdout: '' });
  const { status, stdout, stderr } = against('other.csv');
  expect([status, stderr]).toEqual([1, expect.stringMatching(/row 4: The copies .* "some"/)]);
  expect(jsonLines(stdout)).toMatchObject([
    { status: 'missing', expected: 3, found: 2 },
    { status: 'repeated', expected: 0, found: 1 },
  ]);
});

test('a quantity of labels does not go into an HIBC unless that is asked for', () => {
  const cwd = folderWith({ 'list.csv': 'LIC,Product number,Unit of measure,Lot,Qty\nA999,123,1,L1,2\n' });
  const print = (...flags) => labelproof(['sheet', 'list.csv', '-o', '-', '--format', 'zpl', ...flags], { cwd });
  expect(print('--copies-from=Qty')).toMatchObject({ status: 2, stderr: expect.stringContaining('gives the copies') });
  expect(print('--copies-from=Qty', '--ignore-column=Qty').stdout).toMatch(/\/\$L1.\*.*\^PQ2/s);
  expect(print('--copies-from=quantity', '--column=quantity=Qty').stdout).toMatch(/\/\$L1\/Q2.\*.*\^PQ2/s);
});

test('the parts of a compound message that a label shows alone are not unexpected', () => {
  const cwd = folderWith({ 'list.txt': '=+02000=A99991712345607&:9991012070433201632\n' });
  expect(labelproof(['sheet', 'list.txt', '-o', 'run.pdf', '--template', 'sample-tube'], { cwd }).status).toBe(0);
  expect(labelproof(['scan', 'run.pdf', '--expect', 'list.txt'], { cwd })).toMatchObject({ status: 0, stdout: '' });
});

test('verify --file maps columns, and its report can be read again but cannot overwrite the list', () => {
  const cwd = folderWith({ 'list.csv': 'Maker;Family\nA999;PUMP7\n' });
  const args = [
    'verify',
    '--json',
    '--file',
    'list.csv',
    '--column',
    'lic=Maker',
    '--column',
    'model=Family',
    '--report',
  ];
  const first = labelproof([...args, 'report.csv'], { cwd });
  expect(jsonLines(first.stdout)).toMatchObject([{ valid: true, fields: { lic: 'A999', model: 'PUMP7' } }]);
  expect(readFileSync(join(cwd, 'report.csv'), 'utf8')).toContain('"\'++A999PUMP7');
  expect(labelproof(['verify', '--json', '--file', 'report.csv'], { cwd }).stdout).toBe(first.stdout);
  expect(labelproof([...args, './list.csv'], { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('is an input'),
  });
});

test('templates lists both kinds, and gives one to start from', () => {
  expect(labelproof(['templates']).stdout).toMatch(/^cryo-vial .*^avery-l7160 .*^zebra-4x6 /ms);
  const cwd = folderWith({ 'mine.json': labelproof(['templates', 'imei-dual']).stdout });
  const args = ['label', PHONES[0], '-o', 'x.svg', '--template', 'mine.json', '--set', `IMEI 2=${PHONES[1]}`];
  expect(labelproof(args, { cwd }).status).toBe(0);
  expect(readFileSync(join(cwd, 'x.svg'), 'utf8')).toContain('IMEI 2: 00440000 123457 2');
});

test('--set gives every label of a run a column that its list lacks', async () => {
  const cwd = folderWith({ 'bare.csv': `imei\n${PHONES[0]}`, 'noted.csv': `imei,Note\n${PHONES[0]},Box 9` });
  const textOf = async (...args) => {
    labelproof([...args, '-o', 'run.pdf', '-t', 'cryo-vial', '--stock', '50x25', '--set', 'note=Box 7'], { cwd });
    return (await pdfPages(readFileSync(join(cwd, 'run.pdf')), 72))[0].text;
  };
  expect(await textOf('sheet', 'bare.csv')).toContain('Box 7');
  expect(await textOf('sheet', 'noted.csv')).toContain('Box 9');
  expect(await textOf('series', PHONES[0], '-n', '1')).toContain('Box 7');
});

test('align writes a page, and a series that would overflow writes nothing', () => {
  const cwd = scratchFolder();
  expect(labelproof(['align', '--stock', '50x25', '-o', 'a.zpl', '--offset-x', '-1'], { cwd }).status).toBe(0);
  expect(labelproof(['series', PHONES[0], '-n', '900000', '-o', 'b.pdf'], { cwd }).stderr).toMatch(/room for 876544/);
  expect(readdirSync(cwd)).toEqual(['a.zpl']);
});

test('Ctrl-C leaves no file behind', async () => {
  const cwd = scratchFolder();
  const child = spawn(
    process.execPath,
    [resolve('dist/cli.js'), 'series', PHONES[0], '-n', '800000', '-o', 'run.pdf'],
    { cwd },
  );
  const exit = once(child, 'exit');
  while (readdirSync(cwd).length === 0 && child.exitCode === null) await setTimeout(20);
  child.kill('SIGINT');
  expect([(await exit)[0], readdirSync(cwd)]).toEqual([130, []]);
});
