import { execFile } from 'node:child_process';
import { chmodSync, createReadStream, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { describe, expect, test, vi } from 'vitest';
import { grid, series } from '../../src/index.js';
import { renderSheet, streamSheet } from '../../src/label/index.js';
import { print, printerStatus } from '../../src/printers/index.js';
import { scan } from '../../src/scan/index.js';
import { run, scratchFolder } from '../support/files.js';
import { zplPictures } from '../support/pictures.js';
import { rawPrinter } from '../support/raw-printer.js';
import { thermalPictures } from '../support/thermal.js';

const first = grid.build({ ion: '9991', rdi: '0120704332016' });
const donors = [...series(first, 4)];
const payloads = donors.map(({ payload }) => payload);
const zpl = await renderSheet(donors, { format: 'zpl', dpi: 203, copies: 2 });
const tspl = await renderSheet(donors, { format: 'tspl', dpi: 203, copies: 2 });
const textsOn = async (pictures) =>
  (await Promise.all(pictures.map((picture) => scan(picture)))).map(([{ text }]) => text);
const failureOf = (job) =>
  job.then(
    () => expect.unreachable(),
    (error) => error,
  );

const labelproof = (args, cwd) =>
  new Promise((done) =>
    execFile(process.execPath, [resolve('dist/cli.js'), ...args], { cwd }, (error, stdout, stderr) =>
      done({ status: error?.code ?? 0, stdout, stderr }),
    ),
  );

describe('the raw port', () => {
  test('a TSPL job is followed to its end, and scans back', async () => {
    const printer = await rawPrinter({ pace: 3 });
    expect(await print(printer.address, tspl, { language: 'tspl' })).toEqual({ sent: 8, isConfirmed: true });
    expect(printer.printed).toBe(8);
    const received = Buffer.from(printer.received, 'latin1');
    expect(await textsOn(thermalPictures(received, 'tspl', { width: 609, height: 305 }))).toEqual(payloads);
  });

  test('a query never lands inside a label, however the chunks fall', async () => {
    const printer = await rawPrinter();
    expect(await print(printer.address, zpl.match(/.{1,37}/gs))).toEqual({ sent: 8, isConfirmed: true });
    expect(printer.received.match(/(\^XZ\s*|^|~H[IS])?~H[IS]/g).filter((query) => query === '~HS')).toEqual([]);
    expect(printer.job().trim()).toBe(zpl.trim());
  });

  test('a slow printer is sent only what it will soon need', async () => {
    const printer = await rawPrinter({ pace: 60 });
    const job = `^XA^FX${'x'.repeat(100)}^FS^PQ1^XZ\n`.repeat(500);
    expect(await print(printer.address, job)).toEqual({ sent: 500, isConfirmed: true });
    expect(printer.mostWaiting).toBeLessThan(130);
  });

  test.each([
    ['paper-out', 'is out of paper'],
    ['head-open', 'has its head open'],
    ['paused', 'is paused'],
  ])('%s stops a job before it starts, and in its middle', async (fault, words) => {
    for (const [language, job] of Object.entries({ zpl, tspl })) {
      const stopped = await rawPrinter({ fault });
      expect(await printerStatus(stopped.address, { language })).toMatchObject({ state: 'stopped', faults: [fault] });
      await expect(print(stopped.address, job, { language })).rejects.toThrow(`${words}. No label was sent.`);
      expect(stopped.job()).toBe('');

      const printer = await rawPrinter({ fault, after: 3 });
      const error = await failureOf(print(printer.address, job, { language }));
      // TSPL does not count, so all that is known is what had gone when it was last idle.
      expect(error).toMatchObject({ name: 'PrinterError', fault, printed: language === 'zpl' ? 3 : 0 });
      expect(error.sent).toBe(2 * printer.job().match(/\^PQ2\^XZ|\nPRINT 1,2/g).length);
    }
  });

  test.each([
    [{ fault: 'silent', after: 3, pace: 2 }, 'silent', 2, 'has given no answer for'],
    [{ fault: 'cut-off', after: 3, pace: 2 }, 'cut-off', 2, 'cut off the connection'],
    [{ fault: 'stuck', after: 3 }, 'silent', 3, 'has not finished a label in 1.8 s'],
    [{ fault: 'nameOnly' }, 'silent', 0, 'gives its name but not its status'],
  ])('%j is told, and nothing is sent twice', async (behaviour, fault, printed, words) => {
    const printer = await rawPrinter(behaviour);
    const error = await failureOf(print(printer.address, '^XA^PQ2^XZ\n'.repeat(4), { timeout: 0.3 }));
    expect(error).toMatchObject({ fault, printed, message: expect.stringContaining(words) });
    expect(printer.job()).toBe('^XA^PQ2^XZ\n'.repeat(error.sent / 2));
  });

  test('a closed port is a refusal', async () => {
    const printer = await rawPrinter();
    await printer.close();
    await expect(print(printer.address, zpl)).rejects.toMatchObject({ fault: 'refused', sent: 0 });
  });

  test('a printer that answers nothing still prints, unconfirmed', async () => {
    const printer = await rawPrinter({ fault: 'mute' });
    expect(await print(printer.address, zpl, { timeout: 0.3 })).toEqual({ sent: 8, isConfirmed: false });
    expect(printer.job()).toBe(zpl);
  });

  test('a stream that throws reaches no printer, and nor does a job for another resolution or language', async () => {
    const printer = await rawPrinter();
    const labels = [...series(first, 250), { ...first, value: 'x' }];
    await expect(print(printer.address, streamSheet(labels, { format: 'zpl', dpi: 203 }))).rejects.toThrow('Label 251');
    await expect(print(printer.address, zpl, { dpi: 300 })).rejects.toThrow('reports 203 dpi, but the job is for 300');
    await expect(print(printer.address, await renderSheet(donors))).rejects.toThrow('This job is a PDF');
    expect(printer.job()).toBe('');
  });

  test('an abort says what had been sent', async () => {
    const [printer, stop] = [await rawPrinter({ pace: 1 }), new AbortController()];
    const onProgress = ({ printed }) => printed === 2 && stop.abort();
    await expect(print(printer.address, zpl, { signal: stop.signal, onProgress })).rejects.toMatchObject({
      fault: 'cancelled',
      printed: 2,
    });
  });
});

describe('the command line', () => {
  const folder = (list) => {
    const cwd = scratchFolder();
    writeFileSync(join(cwd, 'list.csv'), ['GRID,Qty', ...list].join('\n'));
    return cwd;
  };
  const rows = payloads.map((payload, index) => `${payload},${index}`);

  test("a list is printed at the printer's own resolution, with each row's copies", async () => {
    const printer = await rawPrinter();
    const result = await labelproof(
      ['sheet', 'list.csv', '--copies-from', 'qty', '--printer', printer.address],
      folder(rows),
    );
    expect(result).toMatchObject({ status: 0, stderr: expect.stringContaining('Printed 6 labels') });
    expect(
      printer
        .job()
        .match(/\^P[WQ]\d+/g)
        .join(''),
    ).toBe('^PW609^PQ1^PW609^PQ2^PW609^PQ3');
    expect(await textsOn(await zplPictures(printer.job(), 203))).toEqual(payloads.slice(1));
  });

  test('a fault exits 3, and its advice prints just the rest', async () => {
    const [broken, mended, cwd] = [
      await rawPrinter({ fault: 'paper-out', after: 2 }),
      await rawPrinter(),
      folder(rows),
    ];
    const args = ['sheet', 'list.csv', '--copies-from', 'Qty', '--printer'];
    const { status, stderr } = await labelproof([...args, broken.address], cwd);
    expect([status, stderr]).toEqual([
      3,
      expect.stringMatching(/out of paper\. 6 of 6 labels were sent, and 2 are known.*from 3 to 7/),
    ]);
    await labelproof([...args, mended.address, '--resume-at', '3'], cwd);
    expect(mended.job().match(/\^PQ\d+/g)).toEqual(['^PQ1', '^PQ3']);
    expect(await labelproof(['printer', 'status', broken.address])).toMatchObject({
      status: 3,
      stdout: expect.stringContaining('203 dpi'),
    });
  });

  test('one bad row, and the printer gets nothing', async () => {
    const printer = await rawPrinter();
    const cwd = folder([...rows.slice(0, 3), `${payloads[3]},two`]);
    const result = await labelproof(['sheet', 'list.csv', '--copies-from', 'Qty', '--printer', printer.address], cwd);
    expect([result.status, result.stderr, printer.job()]).toEqual([1, expect.stringMatching(/row 5.*"two"/), '']);
  });

  test('a label goes down a pipe and is scanned from it', () => {
    const cli = `"${process.execPath}" dist/cli.js`;
    const { stdout } = run('bash', ['-c', `${cli} label '${first.payload}' -o - --format png | ${cli} scan -`]);
    expect(stdout).toContain(first.display);
  });
});

test('a device gets the bytes, and a wrong path harms nothing', async () => {
  const [path, missing, list] = ['lp0', 'lp1', 'list.csv'].map((name) => join(scratchFolder(), name));
  run('mkfifo', [path]);
  const received = buffer(createReadStream(path));
  // Until the reader has opened its end, the device is refused and nothing is sent.
  expect(await vi.waitFor(() => print(path, tspl, { language: 'tspl' }))).toEqual({ sent: 8, isConfirmed: false });
  expect((await received).equals(tspl)).toBe(true);
  await expect(print(missing, zpl)).rejects.toMatchObject({ fault: 'refused', sent: 0 });
  writeFileSync(list, 'kept');
  await expect(print(list, zpl)).rejects.toThrow('not a printer');
  expect([existsSync(missing), readFileSync(list, 'utf8')]).toEqual([false, 'kept']);
});

test("a queue's name is one argument of lp, whatever it holds", async () => {
  const folder = scratchFolder();
  const programs = {
    lp: `cd "${folder}"; printf '%s\\n' "$@" > args; cat > job; [ "$2" != gone ] || { echo 'lp: No such queue.' >&2; exit 1; }`,
    lpstat: '[ "$2" = off ] && echo "printer off disabled since noon" || echo "printer is idle."',
  };
  for (const [name, script] of Object.entries(programs)) {
    writeFileSync(join(folder, name), `#!/bin/sh\n${script}\n`);
    chmodSync(join(folder, name), 0o755);
  }
  vi.stubEnv('PATH', folder + delimiter + process.env.PATH);
  const read = (name) => readFileSync(join(folder, name), 'utf8');
  expect(await print('Ward 7; $(two)', zpl, { language: 'zpl' })).toEqual({ sent: 8, isConfirmed: false });
  expect([read('args'), read('job')]).toEqual(['-d\nWard 7; $(two)\n-t\nlabelproof\n-o\nraw\n', zpl]);
  await print('Office', await renderSheet(donors, { stock: '70x40' }));
  expect(read('args')).toMatch(/print-scaling=none.*media=Custom.70x40mm/s);
  await expect(print('gone', zpl, { language: 'zpl' })).rejects.toThrow(
    'refused the job: lp: No such queue. No label was sent.',
  );
  await expect(print('off', zpl, { language: 'zpl' })).rejects.toMatchObject({ fault: 'paused' });
  vi.unstubAllEnvs();
});

test.each([
  '',
  '-d',
  'http://127.0.0.1:1',
  'tcp://',
  'tcp://127.0.0.1:99999',
  '127.0.0.1:1',
  'ipp://me:secret@127.0.0.1:1/x',
])('%j is no address', (address) =>
  expect(printerStatus(address)).rejects.toThrow(/^"(?!.*secret).*" is not a printer's address/),
);
