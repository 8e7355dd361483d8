import { once } from 'node:events';
import { request } from 'node:http';
import { expect, onTestFinished, test } from 'vitest';
import { labelproof } from '../support/files.js';
import { startKiosk } from './kiosk-process.mjs';

async function started() {
  const { server, url } = await startKiosk();
  onTestFinished(() => server.kill());
  // Not fetch, which would tidy the path before the server saw it.
  const ask = async (path, options = {}) =>
    (await once(request(url, { path, ...options }).end(), 'response'))[0].resume();
  return { server, url, ask };
}

test('the kiosk is served on loopback under a strict policy, and Ctrl-C ends it cleanly', async () => {
  const { server, url, ask } = await started();
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
  expect((await ask('/?clear=3')).headers).toMatchObject({
    'content-type': 'text/html; charset=utf-8',
    'content-security-policy': expect.stringContaining("default-src 'self'"),
  });
  server.kill('SIGINT');
  expect(await once(server, 'exit')).toEqual([0, null]);
});

test('it gives out its own files only, and takes nothing', async () => {
  const { ask } = await started();
  const paths = [
    '/package.json',
    '/dist/cli.js',
    '/../donors.csv',
    '/dist/browser/../cli.js',
    '/%2e%2e/demo.mjs',
    '/..\\demo.mjs',
    '/dist/browser/',
    '/%',
    '/%00',
  ];
  for (const path of paths) expect((await ask(path)).statusCode, path).toBeOneOf([400, 404]);
  expect((await ask('/', { method: 'POST' })).statusCode).toBe(405);
  expect((await ask('/', { headers: { host: 'kiosk.example' } })).statusCode).toBe(403);
  expect((await ask('/dist/browser/camera.js')).statusCode).toBe(200);
});

test('a port that is taken or malformed is named', async () => {
  const { port } = new URL((await started()).url);
  expect(labelproof(['kiosk', '--port', port])).toMatchObject({
    status: 2,
    stderr: `labelproof: Cannot serve on port ${port}: it is in use. Choose another with --port.\n`,
  });
  expect(labelproof(['kiosk', '--port', '70000'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('65535'),
  });
});
