// The scanner, the kiosk and the studio in Firefox. Their details are tested in Chromium.
import { renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { launchFirefox } from '../../scripts/firefox.mjs';
import { scan } from '../../src/scan/index.js';
import { configured, kioskIn } from '../kiosk/site.js';
import { startServing } from '../server/serve.mjs';
import { labelproof, scratchFolder } from '../support/files.js';
import { drawZone } from '../support/zones.mjs';
import { DONOR, MISPRINT, serve, STRICT, WITH_WASM, ZONE } from './browser.js';
import { symbol } from './film.mjs';

let browser;
beforeAll(async () => (browser = await launchFirefox()));
afterAll(() => browser?.close());

/** Firefox plays no file as its camera. So once it has opened its own, a canvas stands in, which `show` draws on. */
function filmCanvas() {
  const open = navigator.mediaDevices.getUserMedia.bind(navigator.mediaDevices);
  let picture;
  window.show = async (bytes) => void (picture = await createImageBitmap(new Blob([new Uint8Array(bytes)])));
  navigator.mediaDevices.getUserMedia = async (constraints) => {
    for (const track of (await open(constraints)).getTracks()) track.stop();
    const canvas = Object.assign(document.createElement('canvas'), { width: 1280, height: 720 });
    const pen = Object.assign(canvas.getContext('2d'), { fillStyle: '#6a6a6a' });
    setInterval(() => {
      pen.fillRect(0, 0, 1280, 720);
      if (picture) pen.drawImage(picture, (1280 - picture.width) >> 1, (720 - picture.height) >> 1);
    }, 100);
    return canvas.captureStream();
  };
}

/** A test fails if its page throws. */
async function open(url) {
  const page = await browser.newPage();
  const faults = [];
  page.setDefaultTimeout(60_000);
  page.on('pageerror', ({ message }) => faults.push(message));
  onTestFinished(() => page.close().then(() => expect(faults).toEqual([])));
  await page.setViewport({ width: 1366, height: 768 });
  await page.evaluateOnNewDocument(filmCanvas);
  await page.goto(url);
  return page;
}

const show = (page, picture) => page.evaluate((bytes) => window.show(bytes), [...picture]);
const says = (page, text) =>
  page.waitForFunction((own) => document.body.innerText.includes(own), { polling: 100 }, text);
const press = (page, name) => page.locator(`button::-p-text(${name})`).click();

test.each([
  ['with', WITH_WASM],
  ['without', STRICT],
])('the element reads barcodes and a passport %s WebAssembly', async (_, policy) => {
  const pages = {
    '/index.html': `<!doctype html><labelproof-scanner symbologies="code128 datamatrix ocr-b"></labelproof-scanner>
      <pre></pre><script type="module" src="app.js"></script>`,
    '/app.js': `import './camera.js';
      addEventListener('read', ({ detail }) => document.querySelector('pre').append(detail.text + ' ' + detail.verdict.valid));`,
  };
  const page = await open(`${await serve('dist/browser', policy, pages)}/index.html`);
  for (const [picture, read] of [
    [symbol('code128', DONOR), `${DONOR} true`],
    [symbol('datamatrix', MISPRINT), `${MISPRINT} false`],
    [drawZone(ZONE).png().toBuffer(), `${ZONE} true`],
  ]) {
    await show(page, await picture);
    await says(page, read);
  }
});

test('the kiosk takes the camera, keys and a picture, and asks its register', async () => {
  const cwd = configured({ register: 'r.db', clear: 600 });
  expect(labelproof(['issue', DONOR, '-n', '1', '--register', 'r.db'], { cwd }).status).toBe(0);
  const page = await open(`${(await kioskIn(cwd)).url}?lang=de`);
  await show(page, await symbol('datamatrix', DONOR));
  await says(page, 'Angenommen');
  expect(await page.$eval('#result', (result) => result.scrollHeight - result.clientHeight)).toBe(0);

  await page.type('#text', '004400001234564');
  await page.keyboard.press('Enter');
  await says(page, 'nie vergeben');

  writeFileSync(join(cwd, 'label.png'), await symbol('code128', MISPRINT));
  await (await page.$('#picture')).uploadFile(join(cwd, 'label.png'));
  await says(page, 'Prüfzeichen stimmt nicht');
});

test('an exported kiosk opens and scans once its server has nothing to give', async () => {
  const cwd = scratchFolder();
  expect(labelproof(['kiosk', '--export', 'www/desk'], { cwd }).status).toBe(0);
  const url = `${await serve(join(cwd, 'www'), WITH_WASM)}/desk/`;
  const page = await open(`${url}index.html#setup`);
  await page.waitForFunction(() => navigator.serviceWorker.controller !== null);
  renameSync(join(cwd, 'www'), join(cwd, 'away'));
  const again = await open(`${url}?clear=600`);
  await show(again, await symbol('code128', DONOR));
  await says(again, 'Accepted');
});

test('the studio makes a PDF from a list, which scans back', async () => {
  const cwd = scratchFolder();
  const studio = await startServing(['studio'], { cwd });
  onTestFinished(studio.stop);
  const page = await open(studio.url);
  writeFileSync(join(cwd, 'phones.csv'), 'IMEI;Model\r\n004400001234564;Pocket 7\r\n004400000000016;Pocket 8\r\n');
  await (await page.waitForSelector('input[type=file]')).uploadFile(join(cwd, 'phones.csv'));
  await says(page, '2 labels ready');
  await press(page, 'Next: the design');
  await says(page, 'Every row fits.');
  await press(page, 'Edit the template');
  await page.waitForFunction(() => document.querySelector('.surface img')?.naturalWidth > 0);
  await press(page, 'Print');
  // The file is fetched below, and must not land among the user's downloads.
  await page.evaluate(() => void (HTMLAnchorElement.prototype.click = () => undefined));
  await page.locator('button.large[aria-disabled=false]').click();
  const link = await page.waitForSelector('a[href$=pdf]');
  const pdf = await (await fetch(await link.evaluate(({ href }) => href))).arrayBuffer();
  const texts = (await scan(new Uint8Array(pdf))).map(({ text }) => text);
  expect([...new Set(texts)].sort()).toEqual(['004400000000016', '004400001234564']);
});
