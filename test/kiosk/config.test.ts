// The configuration file, and the server's side of a site's kiosk.
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { get } from 'node:http';
import { join, resolve } from 'node:path';
import Ajv from 'ajv';
import { expect, test } from 'vitest';
import { PHRASES } from '../../apps/kiosk/phrases.js';
import { pageOf } from '../../src/server/kiosk/page.js';
import { loadSite } from '../../src/server/kiosk/site.js';
import { labelproof, scratchFolder } from '../support/files.js';
import { configured, kioskIn, PATIENT, receiver } from './site.js';

const FIXTURE = resolve('test/fixtures/version-1/kiosk');
const jsonIn = (path) => JSON.parse(readFileSync(path, 'utf8'));

test('a file of version 1 with every member loads, and fits the published schema', async () => {
  const [schema, json] = [jsonIn('templates/kiosk.schema.json'), jsonIn(join(FIXTURE, 'kiosk.json'))];
  expect(Object.keys(json).sort()).toEqual(Object.keys(schema.properties).sort());
  const isValid = new Ajv().compile(schema);
  expect([isValid(json), isValid({ ...json, clear: 0 })]).toEqual([true, false]);

  const site = await loadSite(join(FIXTURE, 'kiosk.json'));
  expect(site).toMatchObject({
    logo: { name: 'logo.png' },
    schemes: ['gs1', jsonIn(join(FIXTURE, '../every-part.scheme.json')), { id: 'bin' }],
    register: join(FIXTURE, 'numbers.db'),
    queue: join(FIXTURE, 'queue'),
  });
  const [, given] = /id="site">(.*?)<\/script>/s.exec(await pageOf(site, {}));
  expect(JSON.parse(given).title).toBe(json.title);
  expect(given).not.toMatch(/numbers\.db|lims\.example|queue/);
});

test.each([
  [{ version: 2 }, '$.version is 2, but this release'],
  [{ version: undefined }, '$.version is missing'],
  [{ titel: 'Ward' }, '$.titel is not part of the format'],
  [{ clear: '6' }, '$.clear must be of type number'],
  [{ schemes: ['grid', 'gird'] }, /\$\.schemes\[1\].*"gird"/],
  [{ schemes: ['tube.json'] }, /\$\.schemes\[0\]: Cannot read .*tube\.json/],
  [{ schemes: [{ version: 1, id: 'bin', parts: [{ digits: -1 }] }] }, /\$\.schemes\[0\].*parts\[0\]/],
  [{ schemes: ['grid', 'grid'] }, '$.schemes[1]: An earlier scheme'],
  [{ symbologies: ['qr'] }, '$.symbologies[0] must be one of'],
  [{ refuse: ['old'] }, '$.refuse[0] must be one of'],
  [{ locked: ['colour'] }, '$.locked'],
  [{ logo: 'kiosk.json' }, /\$\.logo.*no SVG, PNG/],
  [{ webhook: 'lims.example/scans' }, '$.webhook: It must be an address'],
  [{ postMessage: '*' }, '$.postMessage: It must be an address'],
  [{ postMessage: 'https://portal.example/ward' }, 'no path: https://portal.example'],
  [{ show: 'verdict', fields: ['lot'] }, '$.fields has no use'],
])('%j is refused at its place', async (config, message) => {
  await expect(loadSite(join(configured(config), 'kiosk.json'))).rejects.toThrow(message);
});

test('a register that is not there stops the kiosk, and is not made', () => {
  const cwd = configured({ register: 'numbres.db' });
  expect(labelproof(['kiosk', '--config', 'kiosk.json', '--port', '0'], { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^(?!.*port).*numbres\.db/),
  });
  expect(existsSync(join(cwd, 'numbres.db'))).toBe(false);
});

test('results wait for the webhook through a crash, and arrive in order', async () => {
  const hook = await receiver();
  const cwd = configured({ webhook: hook.url });
  cpSync(join(FIXTURE, 'queue'), join(cwd, 'kiosk.queue'), { recursive: true });
  const [stored] = readdirSync(join(FIXTURE, 'queue')).map((name) => jsonIn(join(FIXTURE, 'queue', name)));
  const [unwelcome, later] = [randomUUID(), randomUUID()];

  hook.statusFor = () => 307;
  const first = await kioskIn(cwd);
  for (const id of [unwelcome, later]) {
    const body = JSON.stringify({ result: { ...stored, id }, identifiers: [] });
    expect((await fetch(`${first.url}kiosk/results`, { method: 'POST', body })).status).toBe(200);
  }
  await expect.poll(async () => (await fetch(`${first.url}kiosk/held`)).json(), PATIENT).toEqual({ held: 3 });
  await first.crash();

  const statuses = [503];
  hook.statusFor = ({ id }) => statuses.shift() ?? (id === unwelcome ? 422 : 204);
  await kioskIn(cwd, { LABELPROOF_WEBHOOK_TOKEN: 'for-this-test' });
  await expect.poll(() => hook.taken, PATIENT).toEqual([stored, { ...stored, id: later }]);
  expect(hook.tries.at(-1)).toMatchObject({ 'idempotency-key': later, authorization: 'Bearer for-this-test' });
  await expect.poll(() => readdirSync(join(cwd, 'kiosk.queue')), PATIENT).toEqual([`000000000008-${unwelcome}.json`]);
});

test('a locked kiosk answers under the name of its proxy, and starts no studio', async () => {
  const { url } = await kioskIn(configured({ proxy: 'https://kiosk.example', locked: true }));
  const statusOf = async (path, host) =>
    (await once(get(url, { path, headers: { host } }), 'response'))[0].resume().statusCode;
  expect(await statusOf('/', 'kiosk.example')).toBe(200);
  expect(await statusOf('/', 'other.example')).toBe(403);
  expect(await statusOf('/studio', 'localhost')).toBe(404);
});

test("an export neither drops a register nor overwrites another's files", () => {
  const cwd = configured({ register: 'numbers.db' });
  expect(labelproof(['kiosk', '--config', 'kiosk.json', '--export', 'site'], { cwd }).stderr).toContain('register');
  expect(existsSync(join(cwd, 'site'))).toBe(false);
  const taken = join(scratchFolder(), 'www');
  mkdirSync(taken);
  writeFileSync(join(taken, 'index.html'), 'ours');
  expect(labelproof(['kiosk', '--export', taken]).stderr).toContain('it holds other files');
  expect(readdirSync(taken)).toEqual(['index.html']);
});

test('every text of the page has its translations', () => {
  const body = readFileSync('apps/kiosk/index.html', 'utf8').split('<body>')[1];
  const texts = [...body.matchAll(/(?<!translate="no")>([^<]+)|(?:alt|aria-label)="([^"]+)/g)]
    .map(([, text, attribute]) => (text ?? attribute).trim().replace(/\s+/g, ' '))
    .filter(Boolean);
  expect(texts).toContain('Open the studio');
  expect(texts.filter((text) => !(text in PHRASES))).toEqual([]);
});
