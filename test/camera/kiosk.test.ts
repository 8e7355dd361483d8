// The kiosk in Chromium, as `labelproof kiosk` serves it.
import sharp from 'sharp';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { fieldRows } from '../../apps/kiosk/fields.js';
import { WedgeScanner } from '../../src/camera/index.js';
import { mrz, verify } from '../../src/index.js';
import { fieldName } from '../../src/messages/index.js';
import { scan } from '../../src/scan/index.js';
import { drawZone } from '../support/zones.mjs';
import { DONOR, IMEI, MISPRINT, pressKeys, serve, STRICT, useChromium, ZONE as SPECIMEN } from './browser.js';
import { scene, symbol } from './film.mjs';
import { enter, status } from './kiosk-page.js';
import { startKiosk } from './kiosk-process.mjs';

const open = useChromium();
let kiosk;
beforeAll(async () => (kiosk = await startKiosk()));
afterAll(() => kiosk.server.kill());

const DISPLAY = 'GRID: 9991 0120 7043 3201 632';
/** The specimen has expired. This is its holder's next passport. */
const ZONE = mrz.build({
  ...Object.fromEntries(mrz.inputs.map(({ name, example }) => [name, example])),
  expiryDate: `${new Date().getFullYear() + 5}-04-15`,
}).value;
const LOT = '010952123454321310AY42';
const openKiosk = (hash = '', options = {}) => open(`${kiosk.url}?clear=600${hash}`, options);
const withoutCamera = { permissions: [] };

test('the camera starts at once, and a good label is accepted with its fields, an outline and a sound', async () => {
  const listen = () => {
    const { start } = OscillatorNode.prototype;
    OscillatorNode.prototype.start = function (when) {
      (window.notes ??= []).push(this.frequency.value);
      start.call(this, when);
    };
  };
  const shots = [[await scene(await symbol('code128', DONOR)), 1]];
  const page = await openKiosk('', { shots, prepare: (page) => page.addInitScript(listen) });
  const text = await status(page, 'Accepted');
  expect(text).toContain(DISPLAY);
  expect(text).toMatch(/ION\s+9991\s+RDI\s+0120704332016/);
  await page.locator('labelproof-scanner polygon.valid').waitFor();

  const good = await page.evaluate(() => window.notes.splice(0));
  await enter(page, MISPRINT);
  const bad = await page.evaluate(() => window.notes.splice(0));
  expect(Math.min(...good)).toBeGreaterThan(Math.max(...bad));
  expect([good.length, bad.length]).toEqual([2, 2]);
  await page.getByRole('button', { name: 'Sound' }).click();
  await enter(page, DONOR);
  expect(await page.evaluate(() => window.notes)).toEqual([]);
});

test('a wrong check digit is rejected in plain words, whatever good symbol comes after it', async () => {
  const [bad, good, blank] = [
    await symbol('code128', MISPRINT),
    await symbol('code128', IMEI),
    await symbol('datamatrix', DONOR),
  ];
  const hidden = await sharp(blank).linear(0, 255).toBuffer();
  const page = await openKiosk('', {
    shots: [
      [await scene(bad, hidden), 20],
      [await scene(bad, good), 20],
    ],
  });
  await page.getByRole('status').getByText('TAC', { exact: true }).waitFor();
  expect(await status(page, 'Rejected')).toContain(verify(MISPRINT).issues[0].message);
  expect(await page.locator('mark').allTextContents()).toEqual(['3', '3']);
  expect(await page.getByRole('status').evaluate((result) => result.scrollHeight - result.clientHeight)).toBe(0);
});

test('scanned text that looks like HTML is shown as text', async () => {
  const markup = '<img src=x onerror=alert(1)><b>hi</b>';
  const page = await openKiosk('', { shots: [[await scene(await symbol('datamatrix', markup)), 1]] });
  expect(await status(page, 'Unrecognised')).toContain(markup);
  await enter(page, `&:${markup}`);
  expect(await status(page, 'Rejected')).toContain(markup);
  expect(await page.getByRole('status').locator('img, b').count()).toBe(0);
});

test('it works from any file server, under a policy that forbids WebAssembly', async () => {
  const shots = [[await scene(await symbol('datamatrix', DONOR)), 1]];
  const page = await open(`${await serve('.', STRICT)}/samples/kiosk/index.html?clear=600`, { shots });
  expect(await status(page, 'Accepted')).toContain(DISPLAY);
});

test('with the camera denied it says so, and a hand scanner and typing still work', async () => {
  const page = await openKiosk('', withoutCamera);
  await page.getByText('The camera is blocked').waitFor();

  // Its Enter must not press the button that has the focus.
  const sound = page.getByRole('button', { name: 'Sound' });
  await sound.focus();
  await pressKeys(page, `]C0${MISPRINT}\n`);
  expect(await status(page, 'Rejected')).toContain('checksum');
  await pressKeys(page, `${ZONE}\n`);
  expect(await status(page, 'Accepted')).toMatch(/Surname\s+ERIKSSON/);
  await pressKeys(page, 'LOT123\x1d456\n');
  expect(await status(page, 'Unrecognised')).toContain('LOT123‹GS›456');
  expect(await sound.getAttribute('aria-pressed')).toBe('true');

  await page.getByLabel('Or type the identifier').focus();
  await page.keyboard.type(`${DONOR.slice(2)}\n`, { delay: 70 });
  await page.getByText(/It could be.*GRID/).waitFor();
  await page.getByLabel('Kind of identifier').first().selectOption('grid');
  await enter(page, DONOR.slice(2));
  expect(await status(page, 'Accepted')).toContain(DISPLAY);

  await page.context().grantPermissions(['camera']);
  await page.locator('.viewfinder').waitFor();
});

test('personal data is cleared after a few seconds, also while a second label is awaited', async () => {
  const page = await open(kiosk.url, { ...withoutCamera, prepare: (page) => page.clock.install() });
  const remains = () => page.evaluate(() => document.body.textContent + document.querySelector('textarea').value);
  for (const [mode, prompt] of [
    ['Check', 'Show a label'],
    ['Match', 'Show the first label'],
  ]) {
    await page.getByRole('link', { name: mode }).click();
    await status(page, prompt);
    await enter(page, ZONE);
    expect(await remains()).toContain('ERIKSSON');
    await page.clock.fastForward(6000);
    expect(await remains()).not.toContain('ERIKSSON');
  }
  await enter(page, ZONE);
  await status(page, 'Match');
});

test('match mode compares identifiers, and never matches a label with itself or two misprints', async () => {
  const label = await scene(await symbol('code128', DONOR), await symbol('datamatrix', DONOR));
  const page = await openKiosk('#match', { shots: [[label, 1]] });
  await status(page, 'Now the second label');
  await page.locator('labelproof-scanner').evaluate(async (view) => {
    for (let frame = 0; frame < 40; frame++) await new Promise((resolve) => view.addEventListener('frame', resolve));
  });
  await status(page, 'Now the second label');
  await enter(page, DISPLAY);
  await status(page, 'Match');

  await page.getByLabel('Or type the identifier').focus();
  await pressKeys(page, `${DONOR}\n`);
  await status(page, 'Now the second label');
  await enter(page, IMEI);
  await status(page, 'No match');

  await enter(page, MISPRINT);
  await enter(page, MISPRINT);
  await status(page, 'Rejected');
});

test('a label that comes back into view is no match until a person says that it is another', async () => {
  const shots = [
    [await scene(await symbol('datamatrix', DONOR)), 30],
    [await scene(), 75],
  ];
  const watch = () =>
    new MutationObserver(
      () => (window.wasGreen ||= Boolean(document.querySelector('#result[data-tone=good]'))),
    ).observe(document, { subtree: true, attributes: true });
  const page = await openKiosk('#match', { shots, prepare: (blank) => blank.addInitScript(watch) });
  await status(page, 'Is this another label?');
  await page.locator('labelproof-scanner').evaluate((view) => view.scanner.pause());
  // Nor does it count when the hand scanner reads the label that the camera has seen.
  await page.locator('#result h2').evaluate((heading) => (heading.textContent = ''));
  await pressKeys(page, `${DONOR}\n`);
  await status(page, 'Is this another label?');
  expect(await page.evaluate(() => window.wasGreen)).toBe(false);
  await page.getByRole('button', { name: 'Yes, it is another label' }).click();
  expect(await status(page, 'Match')).toContain('Label 2');
});

test.each(['code128', 'datamatrix'])('two labels in view together match, in %s', async (symbology) => {
  const label = await symbol(symbology, DONOR);
  const page = await openKiosk('#match', { shots: [[await scene(label, label), 1]] });
  expect(await status(page, 'Match')).toContain('Both labels hold the same identifier.');
});

test('labels may be matched by some fields, and a field that both lack is no match', async () => {
  const page = await openKiosk('&match=gtin,lot#match', withoutCamera);
  const pair = async (...texts) => {
    await status(page, 'Show the first label');
    for (const text of texts) await enter(page, text);
  };
  await pair(LOT, `${LOT}\x1d21S7`);
  expect(await status(page, 'Match')).toContain('agree in: GTIN, Lot.');
  await page.keyboard.press('Escape');
  await pair(LOT, `${LOT}3`);
  expect(await status(page, 'No match')).toContain('differ in: Lot.');
  await page.keyboard.press('Escape');
  await pair(DONOR, DONOR);
  await status(page, 'Cannot compare');

  // One label with its data in two symbologies.
  await page.keyboard.press('Escape');
  const symbols = [
    await symbol('gs1-128', '(01)09521234543213(10)AY42'),
    await symbol('gs1datamatrix', '(01)09521234543213(10)AY42(21)S7'),
  ];
  const raw = { width: 1280, height: 720, channels: 1 };
  const buffer = await sharp(await scene(...symbols), { raw })
    .png()
    .toBuffer();
  await page.locator('#picture').setInputFiles({ name: 'label.png', mimeType: 'image/png', buffer });
  await status(page, 'Is this another label?');
});

test('a picture may be chosen, dropped or pasted, and a bad one is explained', async () => {
  const page = await openKiosk('', withoutCamera);
  const give = async (how, text) =>
    page.evaluate(
      ([how, bytes]) => {
        const data = new DataTransfer();
        data.items.add(new File([new Uint8Array(bytes)], 'label.png'));
        const init = { bubbles: true, dataTransfer: data, clipboardData: data };
        document.body.dispatchEvent(how === 'drop' ? new DragEvent(how, init) : new ClipboardEvent(how, init));
      },
      [how, [...(await symbol('datamatrix', text))]],
    );
  await give('drop', DONOR);
  expect(await status(page, 'Accepted')).toContain(DISPLAY);
  await give('paste', MISPRINT);
  await status(page, 'Rejected');

  const chooser = page.waitForEvent('filechooser');
  await page.getByRole('button', { name: 'Open a picture' }).press('Enter');
  await (await chooser).setFiles({ name: 'notes.png', mimeType: 'image/png', buffer: Buffer.from('notes') });
  expect(await status(page, 'Nothing read')).toMatch(/notes\.png.*damaged/);
});

test('an expired product is not shown as accepted', async () => {
  const page = await openKiosk('', withoutCamera);
  await enter(page, '+A99912345/$$52001510X33');
  expect(await status(page, 'Expired')).toMatch(/Lot\s+10X3[^]*expired on 2020-01-15/);
});

test('an expired passport is not green, nor is a match of two expired labels', async () => {
  let page = await openKiosk('', { shots: [[await scene(await drawZone(SPECIMEN).png().toBuffer()), 1]] });
  expect(await status(page, 'Expired')).toContain('2012-04-15');
  await page.locator('labelproof-scanner polygon.unrecognised').waitFor();
  await page.close();
  page = await openKiosk('#match', withoutCamera);
  await status(page, 'Show the first label');
  for (let label = 0; label < 2; label++) await enter(page, `${LOT}\x1d17201231`);
  await status(page, 'Match, but expired');
  expect(await page.getByRole('status').getAttribute('data-tone')).toBe('unsure');
});

test('a lost separator is not accepted or matched, and the other reading is shown', async () => {
  for (const hash of ['', '#match']) {
    const page = await openKiosk(hash, withoutCamera);
    await pressKeys(page, '010500045611225310COV010917220901\n');
    expect(await status(page, 'Not sure')).toContain('(10)COV0109(17)220901');
  }
});

test('half a scan is not accepted, though its kind is chosen', async () => {
  const page = await openKiosk('', withoutCamera);
  await page.locator('#kind').selectOption('gs1');
  await pressKeys(page, LOT);
  expect(await status(page, 'Not sure')).toContain('part may be missing');
  await pressKeys(page, `${IMEI}\n`);
  expect(await status(page, 'Scan again')).toContain('interrupted');
});

test('the set-up barcode is shown, and what it teaches outlasts a reload until it is forgotten', async () => {
  const page = await openKiosk('#setup', withoutCamera);
  const shown = await scan(await page.getByRole('img', { name: /set-up barcode/ }).screenshot());
  expect(shown.map(({ symbology, text }) => [symbology, text]).sort()).toEqual([
    ['code128', WedgeScanner.setupText],
    ['datamatrix', WedgeScanner.setupText],
  ]);
  await pressKeys(page, `${WedgeScanner.setupText.replace('\x1d', '~')}\n`);
  await page.locator('#station').getByText('~ stands for the separator').waitFor();
  // The stored format, version 1.
  expect(await page.evaluate(() => localStorage['labelproof.station'])).toBe(
    '{"version":1,"layout":"host","separator":"~","suffix":true,"losesSeparator":false}',
  );

  const scanAfterReload = async (query = '') => {
    await page.goto(`${kiosk.url}?clear=599${query}`);
    await pressKeys(page, `${LOT}~17201231\n`);
  };
  await scanAfterReload();
  expect(await status(page, 'Expired')).toMatch(/Lot\s+AY42\s/);
  await page.getByRole('link', { name: 'Set up' }).click();
  await page.getByRole('button', { name: 'Forget the scanner' }).click();
  await scanAfterReload('&sound=off');
  await status(page, 'Rejected');
  await scanAfterReload('&separator=~');
  await status(page, 'Expired');
});

test("a scan through Android's input method is read, and leaves the field empty", async () => {
  const page = await openKiosk('', withoutCamera);
  await page.locator('#text').focus();
  const session = await page.context().newCDPSession(page);
  const blank = { type: 'rawKeyDown', key: 'Unidentified', windowsVirtualKeyCode: 229 };
  await Promise.all([
    session.send('Input.dispatchKeyEvent', blank),
    session.send('Input.insertText', { text: `]C0${DONOR}\n` }),
  ]);
  expect(await status(page, 'Accepted')).toContain(DISPLAY);
  expect(await page.locator('#text').inputValue()).toBe('');
});

test('the element listens for a hand scanner when it is asked to', async () => {
  const page = await openKiosk('#make');
  await page.evaluate(() => {
    document.addEventListener('wedgeread', ({ detail }) => (window.texts = [...(window.texts ?? []), detail.text]));
    document.body.insertAdjacentHTML('beforeend', '<labelproof-scanner manual wedge separator="|">');
  });
  await pressKeys(page, `${LOT}|17351231\n`);
  await page.evaluate(() => document.querySelector('[wedge]').remove());
  await pressKeys(page, `${DONOR}\n`);
  expect(await page.evaluate(() => window.texts)).toEqual([`${LOT}\x1d17351231`]);
});

test('a slow picture replaces neither a later result nor a cleared panel', async () => {
  // Holds back the workers' answers until the test lets them go.
  const holdAnswers = () => {
    const { postMessage } = Worker.prototype;
    Worker.prototype.postMessage = function (...message) {
      window.answer = () =>
        new Promise((resolve) => {
          this.addEventListener(
            'message',
            ({ data }) => JSON.stringify(data).includes('9991') && setTimeout(resolve, 200),
          );
          postMessage.apply(this, message);
        });
    };
  };
  const page = await openKiosk('', withoutCamera);
  await page.getByText('The camera is blocked').waitFor();
  await page.evaluate(holdAnswers);
  const picture = { name: 'label.png', mimeType: 'image/png', buffer: await symbol('datamatrix', DONOR) };
  for (const [overtake, headline] of [
    [() => enter(page, MISPRINT), 'Rejected'],
    [() => page.keyboard.press('Escape'), 'Show a label'],
  ]) {
    await page.evaluate(() => delete window.answer);
    await page.locator('#picture').setInputFiles(picture);
    await expect.poll(() => page.evaluate(() => 'answer' in window), { timeout: 60_000 }).toBe(true);
    await overtake();
    await page.evaluate(() => window.answer());
    expect(await page.locator('#result h2').innerText()).toBe(headline);
  }
});

test('a card number is never shown whole, whatever it is taken for', async () => {
  const page = await openKiosk('', withoutCamera);
  for (const [kind, text, hidden] of [
    ['', '4111111111111111', '411111******1111'],
    ['', '4111 1111 1111 1112', '4111 11** **** 1112'],
    ['', ';4111111111111111=3012', '411111******1111'],
    ['', '378282246310005', '378282*****0005'],
    ['grid', '4111111111111111', '411111******1111'],
    ['imeisv', '4111111111111111', '411111******1111'],
  ]) {
    await page.locator('#kind').selectOption(kind);
    await enter(page, text);
    const shown = await page.getByRole('status').innerText();
    expect(shown).toContain(hidden);
    expect(shown).not.toMatch(/1111 ?1111|246310|224631/);
  }
});

test('typed text that fails is marked at its likely slip, and a card number stays masked', async () => {
  const page = await openKiosk('', withoutCamera);
  await enter(page, 'GRID: 9991 0127 0043 3201 632');
  const text = await status(page, 'Rejected');
  expect(text).toContain('Look at characters 15 and 17 of the original for a swap');
  expect(text).not.toContain(DISPLAY);
  expect(await page.locator('mark').allTextContents()).toEqual(['7', '0']);

  await page.locator('#kind').selectOption('pan');
  await enter(page, '6123451234567894');
  expect(await status(page, 'Rejected')).toContain('612345******7894');
});

test('a passport is read from the camera, and a picture with a doubtful letter is not accepted', async () => {
  const page = await openKiosk('', { shots: [[await scene(await drawZone(ZONE).png().toBuffer()), 1]] });
  expect(await status(page, 'Accepted')).toMatch(/Surname\s+ERIKSSON/);

  const buffer = await drawZone(ZONE, '<rect x="7" y="0" width="1" height="1" fill="#fff"/>').png().toBuffer();
  await page.locator('#picture').setInputFiles({ name: 'passport.png', mimeType: 'image/png', buffer });
  expect(await status(page, 'Not sure')).toContain('may be misread');
  expect(await page.locator('#result mark').count()).toBe(3);
});

test('"Make a label" leads to the form for one label in the studio, which is started for it', async () => {
  const page = await openKiosk('#make');
  const link = await page.getByRole('link', { name: 'Open the studio' }).getAttribute('href');
  const studio = (await fetch(link, { redirect: 'manual' })).headers.get('location');
  expect(studio).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/\?lang=en#one$/);
  await (await open(studio)).getByRole('button', { name: 'Make the label' }).waitFor();
});

test.each([
  ['de', { locale: 'de-CH' }, '', 'Abgelehnt', 'Prüfzeichen stimmt nicht'],
  ['fr', { locale: 'de-CH' }, '&lang=fr', 'Refusé', 'clé de contrôle'],
  ['es', { locale: 'es-MX' }, '&lang=xx', 'Rechazada', 'carácter de control'],
])('it speaks %s, by the browser or the address', async (language, options, query, headline, reason) => {
  const page = await openKiosk(query, { ...withoutCamera, ...options, viewport: { width: 360, height: 740 } });
  await enter(page, MISPRINT);
  expect(await status(page, headline)).toContain(reason);
  expect(await page.locator('html').getAttribute('lang')).toBe(language);
  for (const [width, height] of [
    [360, 740],
    [768, 1024],
    [1024, 768],
    [1080, 1920],
  ]) {
    await page.setViewportSize({ width, height });
    const spilling = await page
      .locator('html, h1, nav a')
      .evaluateAll((all) => all.filter((each) => each.scrollWidth > each.clientWidth).map(({ tagName }) => tagName));
    expect(spilling, `${width} x ${height}`).toEqual([]);
  }
});

test('fields of any depth become rows', () => {
  const fields = {
    lot: 'A1',
    count: 0,
    spare: '',
    isOld: false,
    codes: ['x', 'y'],
    parts: [{ gtin: '1' }, { expiryDate: '2' }],
  };
  expect(fieldRows(fields, { yes: 'Yes', no: 'No', nameOf: (name) => fieldName(name, 'en') })).toEqual([
    ['Lot', 'A1'],
    ['Count', '0'],
    ['Codes', 'x, y'],
    ['Parts 1 › GTIN', '1'],
    ['Parts 2 › Expiry date', '2'],
  ]);
});

test('a result fits the screen in portrait and landscape, and a wrong address is explained', async () => {
  const page = await openKiosk('', withoutCamera);
  await enter(page, ZONE);
  for (const [width, height] of [
    [1280, 720],
    [1024, 768],
    [1080, 1920],
    [768, 1024],
    [360, 740],
  ]) {
    await page.setViewportSize({ width, height });
    const spill = await page.evaluate(() => {
      const [root, result] = [document.documentElement, document.getElementById('result')];
      return [
        root.scrollWidth - root.clientWidth,
        result.scrollWidth - result.clientWidth,
        result.scrollHeight - result.clientHeight,
      ];
    });
    expect(spill, `${width} x ${height}`).toEqual([0, 0, 0]);
  }
  await page.goto(`${kiosk.url}?scheme=gird`);
  expect(await status(page, 'Not set up')).toContain('"gird"');
});
