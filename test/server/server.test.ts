import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import Ajv from 'ajv/dist/2020.js';
import createClient from 'openapi-fetch';
import openapiTS, { astToString } from 'openapi-typescript';
import sharp from 'sharp';
import ts from 'typescript';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { imei } from '../../src/index.js';
import { labelproof, run } from '../support/files.js';
import { PASSWORD, startPostgres } from '../support/postgres.mjs';
import { silentPrinter, startServing } from './serve.mjs';

const cwd = mkdtempSync(join(tmpdir(), 'labelproof-'));
const printer = await silentPrinter();
const SETUP = [
  '--register',
  'r.db',
  '--printer',
  `ward=${printer.url}`,
  '-s',
  resolve('samples/tube.json'),
  '-t',
  `mine=${resolve('templates/general.json')}`,
];
const server = await startServing(['serve', ...SETUP, '--log'], { cwd });
const description = await (await fetch(`${server.url}openapi.json`)).json();
afterAll(async () => {
  await server.stop();
  printer.close();
  rmSync(cwd, { recursive: true, force: true });
});

const phone = (serial) => imei.build({ tac: '00440000', serial: String(serial).padStart(6, '0') }).value;
const ajv = new Ajv({ strict: false, validateFormats: false }).addSchema(description, 'api');
const timesPrinted = (value) => printer.received.split(`^FX ${imei.verify(value).display}`).length - 1;

/** Every answer is held against the description. */
async function post(path, body, headers = {}, url = server.url) {
  const response = await fetch(url + path, {
    method: 'POST',
    headers,
    body: typeof body === 'string' || body instanceof Uint8Array ? body : JSON.stringify(body),
  });
  const type = response.headers.get('content-type');
  if (!type.includes('json'))
    return { status: response.status, type, bytes: new Uint8Array(await response.arrayBuffer()) };
  const json = await response.json();
  const { responses } = description.paths[`/${path.replace(/build\/.*/, 'build/{scheme}').replace(/\?.*/, '')}`].post;
  const { $ref } = (responses[response.status] ?? responses.default).content[type].schema;
  expect(ajv.validate(`api${$ref}`, json), ajv.errorsText()).toBe(true);
  return { status: response.status, json };
}

/** `fetch` will not send another Host, or a length that is not true. */
const statusWith = (url, headers, method = 'GET') =>
  new Promise((done, fail) => {
    const sent = request(url, { method, headers }, ({ statusCode }) => (done(statusCode), sent.destroy()));
    sent.on('error', fail).flushHeaders();
  });

test('a client that a third party generates from the description issues, prints and scans', async () => {
  writeFileSync(join(cwd, 'api.ts'), astToString(await openapiTS(description)));
  const program = `import type createClient from 'openapi-fetch';
    import type { paths } from './api';
    export async function work(api: ReturnType<typeof createClient<paths>>) {
      const { data: issued } = await api.POST('/v1/issue', { body: { first: '${phone(1)}', count: 2 } });
      const { data: job } = await api.POST('/v1/jobs', { body: { printer: 'ward', rows: issued!.payloads, wait: true } });
      const { data: png } = await api.POST('/v1/label', { body: { text: issued!.values[1], format: 'png' }, parseAs: 'blob' });
      const { data: reads } = await api.POST('/v1/scan', { params: { query: { schemes: ['imei', 'tube'] } }, body: '', bodySerializer: () => png });
      const { data: events } = await api.GET('/v1/history', { params: { query: { text: reads![0].verdict!.value! } } });
      const { data: again } = await api.GET('/v1/jobs/{id}', { params: { path: { id: job!.id } } });
      return [again!.state, events!.map(({ event, value, outcome }) => [event, value, outcome])];
    }`;
  writeFileSync(join(cwd, 'client.ts'), program);
  const paths = { 'openapi-fetch': [resolve('node_modules/openapi-fetch/dist/index.d.mts')] };
  const options = {
    strict: true,
    skipLibCheck: true,
    types: [],
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.Preserve,
    paths,
  };
  const compiled = ts.createProgram([join(cwd, 'client.ts')], options);
  expect(
    ts.getPreEmitDiagnostics(compiled).map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, ' ')),
  ).toEqual([]);
  compiled.emit();
  const { work } = await import(join(cwd, 'client.js'));
  expect(await work(createClient({ baseUrl: server.url }))).toEqual([
    'sent',
    [
      ['issued', phone(2), undefined],
      ['printed', phone(2), 'sent'],
    ],
  ]);
  expect(timesPrinted(phone(2))).toBe(1);
});

test("the manual's commands for curl run", () => {
  const script = [...readFileSync('docs/server.md', 'utf8').matchAll(/^curl (?:.*\\\n)*.*/gm)]
    .map(([line]) => `${line} --fail-with-body`)
    .join('\n');
  const { status, stdout } = run('bash', ['-e', '-c', script.replaceAll('http://127.0.0.1:8129/', server.url)], {
    cwd,
  });
  expect([status, stdout]).toEqual([
    0,
    expect.stringMatching(/"values".*"state":"(?:queued|printing)".*"symbology":"code128".*"event":"issued"/s),
  ]);
});

test('verify gives a verdict either way, and build its issues', async () => {
  expect(await post('v1/verify', { text: '004400001234565' })).toMatchObject({
    status: 200,
    json: { valid: false, scheme: 'imei' },
  });
  expect((await post('v1/verify', { text: 'BB-AB0001234', schemes: ['tube'] })).json.warnings).toMatchObject([
    { code: 'not-issued' },
  ]);
  expect((await post('v1/build/tube', { site: 'AB', serial: '000123' })).json.value).toBe('BB-AB0001234');
  expect(await post('v1/build/imei', { tac: '1', serial: '123456' })).toMatchObject({
    status: 422,
    json: { issues: [{ field: 'tac' }] },
  });
});

test('a sheet takes rows as a list does, and names each bad one', async () => {
  const rows = [{ EAN: '9521234543213', Batch: 'L1', 'Use by': '2035-10-01' }];
  const { type, bytes } = await post('v1/sheet', { rows, template: 'mine', proof: true });
  expect([type, (await post('v1/scan', bytes)).json[0].verdict.value]).toEqual([
    'application/pdf',
    '(01)09521234543213(17)351001(10)L1',
  ]);
  const { status, json } = await post('v1/sheet', { rows: [phone(7), '004400001234565', '', { text: phone(8) }] });
  expect([status, json.issues.map(({ row, code }) => [row, code])]).toEqual([
    422,
    [
      [2, 'check'],
      [3, 'length'],
    ],
  ]);
});

test.each([
  ['v1/label', { text: phone(1), template: resolve('templates/general.json') }, 400],
  ['v1/label', { text: phone(1), stock: './stock.json' }, 400],
  ['v1/label', { text: phone(1), template: { version: 1 } }, 400],
  ['v1/label', { text: phone(1), DPI: 203 }, 400],
  ['v1/verify', { text: 'x', schemes: ['samples/tube.json'] }, 400],
  ['v1/jobs', { printer: printer.url, rows: [phone(1)] }, 400],
  ['v1/verify', '{', 400],
  ['v1/verify', { text: 'x'.repeat(200_000) }, 413],
  ['v1/sheet', { rows: [phone(1), phone(2)], copies: 6000 }, 413],
  ['v1/label', { text: phone(1), stock: '10x5' }, 422],
  ['v1/scan', 'no picture', 422],
  ['v1/issue', { first: phone(999_999), count: 2 }, 422],
  ['v1/build/none', {}, 404],
])('%s refuses %j', async (path, body, status) =>
  expect((await post(path, body)).json).toMatchObject({ status, detail: expect.any(String) }),
);

test('too many bytes, pixels or waiting requests are refused, and verify goes on', async () => {
  expect(await statusWith(`${server.url}v1/scan`, { 'Content-Length': 60e6 }, 'POST')).toBe(413);
  const huge = await sharp({ create: { width: 12_000, height: 11_000, channels: 3, background: '#fff' } })
    .png({ colours: 2, effort: 1 })
    .toBuffer();
  expect((await post('v1/scan', huge)).status).toBe(413);
  // Uploads that never end hold their places in the queue.
  const uploads = Array.from({ length: 16 }, () =>
    request(`${server.url}v1/scan`, { method: 'POST' }).on('error', () => undefined),
  );
  for (const upload of uploads) upload.write('x');
  await expect.poll(async () => (await post('v1/scan', 'x')).status, { timeout: 30_000 }).toBe(503);
  expect((await post('v1/verify', { text: phone(1) })).status).toBe(200);
  for (const upload of uploads) upload.destroy();
  await expect.poll(async () => (await post('v1/scan', 'x')).status, { timeout: 30_000 }).toBe(422);
});

test('a page of another site is refused, by its Host or its Origin', async () => {
  const url = `${server.url}openapi.json`;
  const headers = [
    {},
    { Origin: server.url.slice(0, -1) },
    { Host: 'site.example' },
    { Origin: 'https://site.example' },
    { Origin: 'null' },
    { 'Sec-Fetch-Site': 'cross-site' },
  ];
  expect(await Promise.all(headers.map((each) => statusWith(url, each)))).toEqual([200, 200, 403, 403, 403, 403]);
});

test('any other address needs a token, which every route but health then asks for', async () => {
  expect(labelproof(['serve', '--host', '0.0.0.0', '--port', '0'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('needs a token'),
  });
  const token = 'a token of enough length';
  const { url, stop } = await startServing(['serve'], { env: { ...process.env, LABELPROOF_TOKEN: token } });
  const statuses = [await statusWith(`${url}health`, {})];
  for (const given of ['', 'wrong', token])
    statuses.push((await post('v1/verify', { text: 'x' }, { Authorization: `Bearer ${given}` }, url)).status);
  statuses.push(
    (await post('v1/issue', { first: phone(1), count: 1 }, { Authorization: `Bearer ${token}` }, url)).status,
  );
  expect([statuses, await stop()]).toEqual([
    [200, 401, 401, 200, 501],
    [0, null],
  ]);
});

test('two servers on one PostgreSQL neither issue nor print twice for one key, and log no secret', async () => {
  const postgres = await startPostgres();
  onTestFinished(() => postgres.remove());
  const args = ['serve', '--log', '--register', await postgres.newDatabase(), '--printer', `ward=${printer.url}`];
  const servers = await Promise.all([startServing(args), startServing(args)]);
  onTestFinished(() => Promise.all(servers.map(({ stop }) => stop())));
  const toBoth = (path, body) =>
    Promise.all([...servers, ...servers].map(({ url }) => post(path, body, { 'Idempotency-Key': 'order 7' }, url)));

  const issued = await toBoth('v1/issue', { first: phone(500), count: 2 });
  for (const { json } of issued) expect(json.values).toEqual([phone(500), phone(501)]);
  expect((await toBoth('v1/issue', { first: phone(500), count: 3 }))[0].status).toBe(422);
  const job = { printer: 'ward', rows: issued[0].json.values, wait: true };
  const ids = [...(await toBoth('v1/jobs', job)), ...(await toBoth('v1/jobs', job))].map(({ json }) => json.id);
  expect([new Set(ids).size, timesPrinted(phone(500))]).toEqual([1, 1]);
  for (const { url } of servers) expect((await (await fetch(`${url}v1/jobs/${ids[0]}`)).json()).state).toBe('sent');
  expect(await post('v1/jobs', job, {}, servers[1].url)).toMatchObject({
    status: 409,
    json: { issues: [{ code: 'printed' }, {}, {}] },
  });
  await fetch(`${servers[0].url}v1/history?text=${phone(500)}`);

  await postgres.stop();
  const refused = await post('v1/issue', { first: phone(500), count: 1 }, {}, servers[0].url);
  expect([refused.status, await statusWith(`${servers[0].url}health`, {})]).toEqual([503, 503]);
  expect(servers[0].log()).toContain('GET /v1/history 200');
  expect(JSON.stringify(refused) + servers[0].log()).not.toMatch(new RegExp(`${PASSWORD}|${phone(500)}`));
});
