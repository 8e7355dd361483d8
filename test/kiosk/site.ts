// A site for one test: its folder, its kiosk, and the receiver of its results.
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';
import { startKiosk } from '../camera/kiosk-process.mjs';
import { scratchFolder } from '../support/files.js';

export const PATIENT = { timeout: 60_000 };

export function configured(config, cwd = scratchFolder()) {
  writeFileSync(join(cwd, 'kiosk.json'), JSON.stringify({ version: 1, ...config }));
  return cwd;
}

export async function kioskIn(cwd, env = {}) {
  const args = ['--config', join(cwd, 'kiosk.json')];
  const { server, url } = await startKiosk(undefined, { args, env: { ...process.env, ...env } });
  const ended = once(server, 'exit');
  const crash = () => (server.kill('SIGKILL'), ended);
  onTestFinished(crash);
  return { url, crash };
}

/** A webhook that takes a result while `statusFor` gives 204. */
export async function receiver() {
  const state = { url: '', tries: [], taken: [], statusFor: (result) => (result ? 204 : 400) };
  const server = createServer(async (request, response) => {
    const cors = { 'Access-Control-Allow-Origin': '*', 'Access-Control-Allow-Headers': '*' };
    if (request.method === 'OPTIONS') return void response.writeHead(204, cors).end();
    const result = JSON.parse(await text(request));
    const status = state.statusFor(result);
    state.tries.push(request.headers);
    if (status === 204) state.taken.push(result);
    response.writeHead(status, { ...cors, Location: '/elsewhere' }).end();
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  return Object.assign(state, { url: `http://127.0.0.1:${server.address().port}/scans` });
}
