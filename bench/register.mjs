// The register with a thousand values against a million, and /v1/verify against an empty route of the same framework.
// Run "npm run build" first. Its arguments choose among server, sqlite and postgres; the default is the first two.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { connect } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { grid, series } from '../dist/index.js';
import { openRegister } from '../dist/register.js';
import { startPostgres } from '../test/support/postgres.mjs';

const donor = (number) => grid.build({ ion: '9991', rdi: String(number).padStart(13, '0') });
const median = (times) => times.toSorted((a, b) => a - b)[times.length >> 1];

async function timed(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

async function measureRegisters(title, addresses) {
  const [small, large] = [await openRegister(addresses[0]), await openRegister(addresses[1])];
  await small.issue(donor(0), 1000);
  const bulk = [];
  for (let round = 0; round < 10; round++) bulk.push(await timed(() => large.issue(donor(0), 100_000)));
  console.log(`${title}: 100,000 are issued in ${(median(bulk) / 1000).toFixed(1)} s`);
  const JOBS = {
    'issue one': (register) => register.issue(donor(0), 1),
    'look one up': (register, stored) => register.confirm(donor(Math.floor(Math.random() * stored))),
    'record 21 labels': (register, _, round) => register.recordPrint(series(donor(5e6 + 21 * round), 21)),
  };
  for (const [name, job] of Object.entries(JOBS)) {
    const times = [[], []];
    // Turn about, so that both meet the same disk and the same load.
    for (let round = 0; round < 200; round++) {
      times[0].push(await timed(() => job(small, 1000, round)));
      times[1].push(await timed(() => job(large, 1e6, round)));
    }
    const [few, many] = times.map(median);
    console.log(
      `  ${name.padEnd(18)}${few.toFixed(2)} ms with 1,000, ${many.toFixed(2)} ms with 1,000,000: ${(many / few).toFixed(2)} times`,
    );
  }
  await Promise.all([small.close(), large.close()]);
}

/** Over bare sockets, since a full HTTP client would cost more than the server that it measures. */
async function rateOf(url, seconds) {
  const body = JSON.stringify({ text: '004400001234564' });
  const request = `POST /v1/verify HTTP/1.1\r\nHost: 127.0.0.1\r\nContent-Type: application/json\r\nContent-Length: ${body.length}\r\n\r\n${body}`;
  const end = performance.now() + 1000 * seconds;
  let answers = 0;
  const sockets = Array.from({ length: 16 }, () => {
    const socket = connect(new URL(url).port, '127.0.0.1', () => socket.write(request));
    return socket.on('data', (bytes) => {
      if (bytes.toString('latin1', 0, 12) !== 'HTTP/1.1 200') throw new Error(`The server said ${bytes}`);
      answers++;
      if (performance.now() < end) socket.write(request);
      else socket.end();
    });
  });
  await Promise.all(sockets.map((socket) => once(socket, 'close')));
  return answers / seconds;
}

async function measureServer() {
  const empty = `import { serve } from '@hono/node-server'; import { Hono } from 'hono';
    const { fetch } = new Hono().post('/v1/verify', (context) => context.json({}));
    serve({ fetch, hostname: '127.0.0.1', port: 0 }, ({ port }) => console.log('http://127.0.0.1:' + port));`;
  const children = [
    ['--input-type=module', '-e', empty],
    ['dist/cli.js', 'serve', '--port', '0'],
  ].map((args) => spawn(process.execPath, args));
  try {
    const urls = await Promise.all(children.map(async ({ stdout }) => String(await once(stdout, 'data')).trim()));
    const rates = [[], []];
    for (let round = 0; round < 7; round++) for (const side of [0, 1]) rates[side].push(await rateOf(urls[side], 1));
    const [bare, ours] = rates.map((each) => median(each.slice(2)));
    console.log(
      `/v1/verify: ${ours.toFixed(0)} a second, against ${bare.toFixed(0)} for an empty route: ${((100 * ours) / bare).toFixed(0)}%`,
    );
  } finally {
    for (const child of children) child.kill();
  }
}

const parts = process.argv.length > 2 ? process.argv.slice(2) : ['server', 'sqlite'];
if (parts.includes('server')) await measureServer();
if (parts.includes('sqlite')) {
  const folder = mkdtempSync(join(tmpdir(), 'labelproof-bench-'));
  await measureRegisters('SQLite', [join(folder, 'small.db'), join(folder, 'large.db')]).finally(() =>
    rmSync(folder, { recursive: true }),
  );
}
if (parts.includes('postgres')) {
  const postgres = await startPostgres();
  await measureRegisters('PostgreSQL', [await postgres.newDatabase(), await postgres.newDatabase()]).finally(
    postgres.remove,
  );
}
