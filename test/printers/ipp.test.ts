// Against CUPS's own ippeveprinter, on loopback.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { delimiter, join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { verify } from '../../src/index.js';
import { renderSheet } from '../../src/label/index.js';
import { print, printerStatus } from '../../src/printers/index.js';
import { labelproof, run, scratchFolder } from '../support/files.js';

const pdf = await renderSheet([verify('004400001234564')], { stock: 'avery-l7160', copies: 22 });
const PATIENCE = { timeout: 20_000, interval: 50 };

/** It runs `script` for each job. It will not start without a D-Bus, so it gets one of its own, with nothing on it. */
async function ippPrinter(script, formats = 'application/pdf') {
  const folder = scratchFolder();
  const bus = `unix:path=${join(folder, 'bus')}`;
  const start = (program, args) => {
    const env = { ...process.env, PATH: `${process.env.PATH}${delimiter}/usr/sbin`, DBUS_SYSTEM_BUS_ADDRESS: bus };
    const child = spawn(program, args, { env, stdio: 'ignore' });
    onTestFinished(() => void child.kill());
  };
  start('dbus-daemon', ['--session', '--nofork', `--address=${bus}`]);
  await vi.waitFor(() => expect(existsSync(join(folder, 'bus'))).toBe(true), PATIENCE);
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address();
  await new Promise((done) => probe.close(done));
  const command = join(folder, 'print.sh');
  writeFileSync(command, `#!/bin/sh\nenv > "${folder}/env"\n${script}\n`, { mode: 0o755 });
  start('ippeveprinter', [
    '-p',
    `${port}`,
    '-n',
    'localhost',
    '-r',
    'off',
    '-d',
    folder,
    '-K',
    folder,
    '-k',
    '-c',
    command,
    '-f',
    formats,
    'test',
  ]);
  const address = `ipp://localhost:${port}/ipp/print`;
  await vi.waitFor(() => printerStatus(address), PATIENCE);
  const spooled = () =>
    readdirSync(folder)
      .filter((name) => name.endsWith('.pdf'))
      .map((name) => join(folder, name));
  return { address, folder, spooled };
}

test('a list is printed at its own size, and what was spooled scans back to it', async () => {
  const { address, folder, spooled } = await ippPrinter('true');
  expect(await printerStatus(address)).toMatchObject({ state: 'ready', dpi: 600 });
  const printed = labelproof(['sheet', 'samples/donors.csv', '--stock', 'avery-l7160', '--printer', address]);
  expect(printed).toMatchObject({ status: 0, stderr: expect.stringContaining('Printed 21 labels') });
  expect(
    readFileSync(join(folder, 'env'), 'utf8')
      .match(/^IPP_(PRINT_SCALING|MEDIA)=.*/gm)
      .sort(),
  ).toEqual(['IPP_MEDIA=iso_a4_210x297mm', 'IPP_PRINT_SCALING=none']);
  expect(labelproof(['scan', ...spooled(), '--expect', 'samples/donors.csv']).status).toBe(0);
  await expect(print(address, pdf, { dpi: 203 })).rejects.toThrow('reports 600 dpi');
  expect(spooled()).toHaveLength(1);
});

test.each([
  ['exit 1', 'gave the job up', 0],
  // The job and the printer are asked in turn, so the page must be reported well before the fault.
  [
    'echo "ATTR: job-impressions-completed=1" >&2; sleep 1; echo "STATE: +media-needed" >&2; sleep 3',
    'is out of paper',
    21,
  ],
])('a job that ends in `%s` exits 3', async (script, words, printed) => {
  const { address } = await ippPrinter(script);
  const { status, stderr } = labelproof([
    'series',
    '004400001234564',
    '-n',
    '22',
    '--stock',
    'avery-l7160',
    '--printer',
    address,
  ]);
  expect([status, stderr]).toEqual([
    3,
    expect.stringContaining(`${words}. 22 of 22 labels were sent, and ${printed} are known`),
  ]);
});

test('a printer that takes no PDF is sent none, and a wrong path is refused', async () => {
  const { address, spooled } = await ippPrinter('true', 'image/pwg-raster');
  await expect(print(address, pdf)).rejects.toMatchObject({ fault: 'refused', sent: 0 });
  await expect(print(`${address}/other`, pdf)).rejects.toMatchObject({ fault: 'refused', sent: 0 });
  expect(spooled()).toEqual([]);
});

test('over TLS, a certificate that nobody vouches for must be named in the address', async () => {
  const { address, folder, spooled } = await ippPrinter('true');
  const secure = address.replace('ipp:', 'ipps:');
  await expect(print(secure, pdf)).rejects.toThrow('is not trusted');
  await expect(print(`${secure}#sha256=00`, pdf)).rejects.toThrow('is not the one in its address');
  expect(spooled()).toEqual([]);
  const certificate = join(
    folder,
    readdirSync(folder).find((name) => name.endsWith('.crt')),
  );
  const [, fingerprint] = run('openssl', ['x509', '-in', certificate, '-noout', '-fingerprint', '-sha256'])
    .stdout.trim()
    .split('=');
  expect(await print(`${secure}#sha256=${fingerprint}`, pdf)).toEqual({ sent: 2, isConfirmed: true });
  expect(readFileSync(spooled()[0]).equals(pdf)).toBe(true);
});
