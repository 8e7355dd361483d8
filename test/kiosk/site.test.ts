// A site's own kiosk in Chromium: its settings, where its results go, and its export.
import { readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { WedgeScanner } from '../../src/camera/index.js';
import { declareScheme } from '../../src/index.js';
import { DONOR, MISPRINT, pressKeys, serve, useChromium, WITH_WASM } from '../camera/browser.js';
import { scene, symbol } from '../camera/film.mjs';
import { enter, status } from '../camera/kiosk-page.js';
import { jsonLines, labelproof, scratchFolder } from '../support/files.js';
import { configured, kioskIn, PATIENT, receiver } from './site.js';

const open = useChromium();
const TUBES = resolve('samples/tube.json');
const LOGO = resolve('test/fixtures/version-1/logo.png');
const tube = declareScheme(JSON.parse(readFileSync(TUBES, 'utf8')));
const [ISSUED, VOIDED, STRAY] = ['000123', '000124', '000999'].map(
  (serial) => tube.build({ site: 'AB', serial }).value,
);
const still = async (...texts) => [
  [await scene(...(await Promise.all(texts.map((text) => symbol('datamatrix', text))))), 1],
];

function withRegister(config) {
  const cwd = configured({ schemes: [TUBES], register: 'r.db', clear: 600, ...config });
  const cli = (...args) => labelproof([...args, '--scheme', TUBES, '--register', 'r.db'], { cwd });
  expect([cli('issue', ISSUED, '-n', '2').status, cli('void', VOIDED, '--reason', 'Dropped').status]).toEqual([0, 0]);
  return { cwd, cli };
}

test('the file says what is accepted and shown, and the address cannot change what is locked', async () => {
  const title = 'Biobank <b>3</b></script>';
  const config = { title, logo: LOGO, schemes: [TUBES, 'hibc'], refuse: ['expired'], fields: ['serial'], clear: 600 };
  const { url } = await kioskIn(configured({ ...config, locked: true }));
  const page = await open(`${url}?scheme=grid&lang=de&camera=off#make`, { shots: await still(ISSUED) });
  const text = await status(page, 'Accepted');
  expect(text).toMatch(/Biobank tube[^]*Serial\s+000123/);
  expect(text).not.toContain('Site');
  expect([await page.title(), await page.locator('h1').innerText()]).toEqual([title, title]);
  expect(await page.locator('h1 img').evaluate((logo) => logo.decode().then(() => logo.src))).toBe(`${url}logo.png`);
  expect(await page.locator('header').locator('a, button:visible').allInnerTexts()).toEqual(['Check', 'Match']);

  await enter(page, '+A99912345/$$52001510X33');
  expect(await status(page, 'Rejected')).toContain('expired on 2020-01-15');
  await pressKeys(page, `${WedgeScanner.setupText.replace('\x1d', '~')}\n`);
  await status(page, 'Not set up');
  await enter(page, DONOR);
  await page.getByRole('status').getByText('9991').waitFor();
  expect(await page.getByRole('status').getAttribute('data-tone')).not.toBe('good');
  expect(await page.evaluate(() => localStorage.length)).toBe(0);
});

test('a kiosk may show the verdict alone, and the address cannot add a scheme', async () => {
  const { url } = await kioskIn(configured({ schemes: ['grid'], show: 'verdict', camera: 'off', language: 'es' }));
  const page = await open(`${url}?clear=600`);
  await enter(page, DONOR);
  expect(await status(page, 'Aceptada')).not.toMatch(/\d/);
  expect(await page.locator('#camera').isVisible()).toBe(false);
  await page.goto(`${url}?scheme=imei&lang=en`);
  expect(await status(page, 'Not set up')).toContain('"imei"');
});

test('with a register only what was issued is accepted, and each scan is recorded and posted', async () => {
  const hook = await receiver();
  const { cwd, cli } = withRegister({ webhook: hook.url, title: 'Reception' });
  const { url } = await kioskIn(cwd);
  const page = await open(url, { permissions: [], sendsTo: [url] });
  for (const [text, headline, reason] of [
    [STRAY, 'Rejected', 'never issued'],
    [ISSUED, 'Accepted', ISSUED],
    // That it has been scanned does not make it issued.
    [STRAY, 'Rejected', 'never issued'],
    [VOIDED, 'Rejected', 'Dropped'],
  ]) {
    await enter(page, text);
    expect(await status(page, headline)).toContain(reason);
  }
  const history = jsonLines(cli('history', ISSUED, '--json').stdout);
  expect(history).toMatchObject([{ event: 'issued' }, { event: 'scanned', result: 'accepted' }]);
  await expect
    .poll(() => hook.taken.map(({ outcome, labels }) => `${outcome} ${labels[0].warnings}`), PATIENT)
    .toEqual(['rejected not-issued', 'accepted ', 'rejected not-issued', 'rejected voided']);
  const stored = 'test/fixtures/version-1/kiosk/queue/000000000007-0b1f6c1e-52f1-4b0a-9d3e-6a3c1d2e4f50.json';
  const { id, at } = hook.taken[1];
  expect(hook.taken[1]).toEqual({ ...JSON.parse(readFileSync(stored, 'utf8')), id, at });

  await page.getByRole('link', { name: 'Match' }).click();
  await status(page, 'Show the first label');
  await enter(page, VOIDED);
  await status(page, 'Rejected');

  const both = await open(url, { shots: await still(ISSUED, VOIDED), sendsTo: [url] });
  await both.getByRole('status').getByText(ISSUED).waitFor();
  await status(both, 'Rejected');
});

test('a printed ISBT 128 label is accepted with all its barcodes, but not beside the barcode of another', async () => {
  const { text, columns = {} } = JSON.parse(readFileSync('samples/labels.json', 'utf8'))['cell-therapy'];
  const cwd = configured({ register: 'r.db', clear: 600 });
  const texts = Object.entries(columns).flatMap((column) => ['--set', column.join('=')]);
  const print = ['label', text, '--template', 'cell-therapy', ...texts, '--register', 'r.db', '-o', 'bag.png'];
  expect(labelproof(print, { cwd }).status).toBe(0);
  writeFileSync(join(cwd, 'other.png'), await symbol('code128', '=A99991712345700'));
  const { url } = await kioskIn(cwd);
  const page = await open(url, { permissions: [], sendsTo: [url] });
  await page.locator('#picture').setInputFiles(join(cwd, 'bag.png'));
  expect(await status(page, 'Accepted')).toContain('2 more were read');
  await page.locator('#picture').setInputFiles([join(cwd, 'bag.png'), join(cwd, 'other.png')]);
  expect(await status(page, 'Rejected')).toContain('never issued');
});

test('nothing is accepted while the register cannot be asked, or the result cannot be kept', async () => {
  const hook = await receiver();
  const { cwd } = withRegister({ webhook: hook.url });
  const { url, crash } = await kioskIn(cwd);
  const page = await open(url, { permissions: [], sendsTo: [url] });

  await page.route('**/look-up', (route) => route.fulfill({ status: 503 }), { times: 1 });
  await enter(page, ISSUED);
  await status(page, 'Not checked');
  await expect.poll(() => hook.taken, PATIENT).toMatchObject([{ outcome: 'unchecked' }]);

  // A refusal that is slow to come is not wiped off by the next label.
  const slow = new Promise((resolve) => page.route('**/look-up', resolve, { times: 1 }));
  await enter(page, VOIDED);
  await enter(page, ISSUED);
  await (await slow).continue();
  expect(await status(page, 'Rejected')).toContain('Dropped');
  await expect.poll(() => hook.taken.length, PATIENT).toBe(3);
  expect(hook.taken[2]).toMatchObject({ outcome: 'rejected', replaces: hook.taken[1].id });

  renameSync(join(cwd, 'kiosk.queue'), join(cwd, 'gone'));
  await enter(page, ISSUED);
  await status(page, 'Not recorded');
  await crash();
  await enter(page, ISSUED);
  expect(await status(page, 'Not checked')).toContain('register cannot be asked');
});

test('the page that holds the kiosk is sent each result, with no card number in it', async () => {
  const pages = {};
  const portal = await serve(scratchFolder(), 'frame-src *', pages);
  const { url } = await kioskIn(configured({ postMessage: portal, clear: 600 }));
  pages['/index.html'] = `<iframe src="${url}" allow="camera" width="1200" height="700"></iframe>
    <script>results = []; onmessage = ({ origin, data }) => results.push({ origin, ...data });</script>`;
  const page = await open(`${portal}/index.html`, { shots: await still(MISPRINT), sendsTo: [url] });
  const frame = page.frameLocator('iframe');
  await status(frame, 'Rejected');
  await frame.locator('#kind').selectOption('pan');
  await enter(frame, '4111111111111111');
  await page.waitForFunction(() => window.results.length === 2);
  const results = await page.evaluate(() => window.results);
  expect(results).toMatchObject([
    { origin: new URL(url).origin, outcome: 'rejected', labels: [{ source: 'camera', issues: ['check'] }] },
    { outcome: 'accepted', labels: [{ text: '411111******1111' }] },
  ]);
  expect(JSON.stringify(results[1].labels)).not.toContain('11111111');

  await page.goto(url);
  await page.getByText(`Open the kiosk from ${portal}`).waitFor();
});

test('an export works under any path and offline, keeps its results, and takes up a new export', async () => {
  const hook = await receiver();
  const config = { title: 'First', logo: LOGO, schemes: [TUBES], webhook: hook.url, clear: 600 };
  const cwd = configured(config);
  const exported = () => labelproof(['kiosk', '--config', 'kiosk.json', '--export', 'www/ward/3'], { cwd }).status;
  expect(exported()).toBe(0);
  const url = `${await serve(join(cwd, 'www'), `${WITH_WASM}; connect-src *`)}/ward/3/`;
  const page = await open(`${url}index.html#setup`, { shots: await still(ISSUED), sendsTo: [hook.url] });
  await page.waitForFunction(() => navigator.serviceWorker.controller);

  // With the files gone, nothing can come from the server or be checked against it.
  hook.statusFor = () => 503;
  renameSync(join(cwd, 'www'), join(cwd, 'away'));
  await page.context().setOffline(true);
  const missed = [];
  page.on('response', (response) => response.url().startsWith(url) && !response.ok() && missed.push(response.url()));
  await page.goto(`${url}?lang=de`);
  await status(page, 'Angenommen');
  await page.getByText('1 Ergebnis wartet auf den Versand.').waitFor();
  expect(missed).toEqual([]);

  await page.goto('about:blank');
  hook.statusFor = () => 204;
  renameSync(join(cwd, 'away'), join(cwd, 'www'));
  configured({ ...config, title: 'Second' }, cwd);
  expect(exported()).toBe(0);
  await page.context().setOffline(false);
  await page.goto(`${url}#setup`);
  await expect.poll(() => hook.taken[0], PATIENT).toMatchObject({ kiosk: 'First', labels: [{ value: ISSUED }] });
  await page.getByRole('heading', { name: 'Second' }).waitFor();
});

test('the kiosk goes on scanning after its camera is lost, and after its workers crash', async () => {
  const { url } = await kioskIn(configured({ clear: 600 }));
  const page = await open(url, { shots: await still(DONOR) });
  await status(page, 'Accepted');
  await page.locator('video').evaluate(({ srcObject }) => {
    navigator.mediaDevices.getUserMedia = () => Promise.reject(new DOMException('', 'NotFoundError'));
    const [track] = srcObject.getTracks();
    track.stop();
    track.dispatchEvent(new Event('ended'));
  });
  await page.getByText('The camera is disconnected').waitFor();
  await page.evaluate(() => {
    delete navigator.mediaDevices.getUserMedia;
    navigator.mediaDevices.dispatchEvent(new Event('devicechange'));
  });
  await page.locator('polygon.valid').waitFor();

  await page.keyboard.press('Escape');
  await page.evaluate(() => {
    window.post = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function () {
      this.dispatchEvent(new ErrorEvent('error', { message: 'Out of memory' }));
    };
  });
  await page.getByText('The barcode reader failed').waitFor();
  await page.evaluate(() => void (Worker.prototype.postMessage = window.post));
  await status(page, 'Accepted');
});
