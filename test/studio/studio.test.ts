// The studio in Chromium, as a person uses it. STUDIO_SHOTS=FOLDER keeps a screenshot of every step.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import writeXlsx from 'write-excel-file/node';
import { translator } from '../../apps/shared/translator.js';
import { PHRASES } from '../../apps/studio/phrases.js';
import { launchChromium } from '../../scripts/chromium.mjs';
import { imei, series } from '../../src/index.js';
import { fieldName } from '../../src/messages/index.js';
import { silentPrinter, startServing } from '../server/serve.mjs';
import { jsonLines, labelproof, run } from '../support/files.js';

const cwd = mkdtempSync(join(tmpdir(), 'labelproof-'));
const printer = await silentPrinter();
const [studio, browser] = await Promise.all([
  startServing(['studio', '--register', 'r.db', '--printer', `Ward=${printer.url}`], { cwd }),
  launchChromium(),
]);
afterAll(async () => {
  await Promise.all([browser.close(), studio.stop()]);
  printer.close();
  rmSync(cwd, { recursive: true, force: true });
});

const AXE = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');
const [LAPTOP, TABLET] = [
  { width: 1366, height: 768 },
  { width: 820, height: 1100 },
];
const cli = (...args) => labelproof(args, { cwd });

/** A test fails if its page throws, or asks anything of another origin. */
async function open(query = '', options = {}) {
  const page = await browser.newPage({ viewport: LAPTOP, ...options });
  const faults = [];
  page.setDefaultTimeout(60_000);
  page.on(
    'request',
    (request) =>
      request
        .url()
        .replace(/^blob:/, '')
        .startsWith(studio.url) || faults.push(request.url()),
  );
  page.on('pageerror', ({ message }) => faults.push(message));
  page.on('console', (line) => /Content Security Policy/.test(line.text()) && faults.push(line.text()));
  onTestFinished(() => page.close().then(() => expect(faults).toEqual([])));
  await page.goto(studio.url + query);
  await page.evaluate(AXE);
  return page;
}

async function looksSound(page, name) {
  const { violations } = await page.evaluate(() => globalThis.axe.run());
  expect(
    violations
      .filter(({ impact }) => /serious|critical/.test(impact))
      .map(({ id, nodes }) => [name, id, nodes[0].html]),
  ).toEqual([]);
  for (const [size, viewport] of Object.entries({ tablet: TABLET, laptop: LAPTOP })) {
    await page.setViewportSize(viewport);
    expect(await page.locator('main').evaluate((main) => main.scrollWidth - main.clientWidth), `${name} ${size}`).toBe(
      0,
    );
    if (process.env.STUDIO_SHOTS)
      await page.screenshot({ path: join(process.env.STUDIO_SHOTS, `${name}-${size}.png`) });
  }
}

/** Reaches a control with the Tab key alone. */
async function tabTo(page, locator) {
  await locator.waitFor();
  const handle = await locator.elementHandle();
  for (let presses = 0; !(await handle.evaluate((element) => element === document.activeElement)); presses++) {
    expect(presses, `${locator} is out of reach`).toBeLessThan(120);
    await page.keyboard.press('Tab');
  }
}
const button = (page, name) => page.getByRole('button', { name, exact: true });
const press = (page, name) => tabTo(page, button(page, name)).then(() => page.keyboard.press('Enter'));
const says = (page, text) => page.getByText(text).first().waitFor();

async function give(page, path, act) {
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), act()]);
  await chooser.setFiles(resolve(cwd, path));
}
async function take(page, name, act) {
  const [download] = await Promise.all([page.waitForEvent('download'), act()]);
  await download.saveAs(join(cwd, name));
}

test('by the keyboard alone, a messy workbook becomes a PDF that another reader scans back to the list', async () => {
  const MARKUP = '<img src=x onerror=alert(1)>';
  const lot = { value: 1234, format: '"AB-"0000', rowSpan: 3 };
  const rows = [
    ['Delivery, week 12'],
    [],
    ['Product', 'REF', 'EAN', 'Batch No.', 'Kelpoisuus', 'S/N'],
    ['Infusion set', 'IS-200', 9521234543213, lot, '01/10/2035', 'A1'],
    [MARKUP, 'IS-200', 9521234543213, null, '01/10/2035', 'A2'],
    ['Extension line', 'EL-50', 9521234543221, null, '25/12/2034', 'B1'],
  ];
  writeFileSync(join(cwd, 'devices.xlsx'), await writeXlsx(rows).toBuffer());
  const page = await open();
  await looksSound(page, '1-start');
  await give(page, 'devices.xlsx', () => press(page, 'Open a file'));

  await says(page, /"Kelpoisuus" holds dates.*Choose what it is/);
  await looksSound(page, '2-column');
  await tabTo(page, page.getByRole('combobox', { name: 'Kelpoisuus' }));
  await page.keyboard.type('Expiry');
  await says(page, '1 of 3 rows cannot be printed');
  await press(page, 'Next fault');
  await says(page, /Row 6.*EAN: .*check digit/);
  expect([
    await page.locator(':focus').getAttribute('aria-invalid'),
    await page.locator('[role=grid] img').count(),
  ]).toEqual(['true', 0]);
  await page.getByRole('gridcell', { name: MARKUP }).waitFor();
  await looksSound(page, '3-fault');
  await page.keyboard.type('9521234543220\n');
  await says(page, '3 labels ready');

  await press(page, 'Next: the design');
  await says(page, 'Every row fits.');
  await tabTo(page, page.getByRole('radio', { name: /L7163/ }));
  await page.keyboard.press('ArrowUp');
  await says(page, '99.1 x 33.9 mm');
  await looksSound(page, '4-design');

  await press(page, 'Next: print');
  await tabTo(page, page.getByRole('radio', { name: 'Position 1', exact: true }));
  for (let used = 0; used < 3; used++) await page.keyboard.press('ArrowRight');
  await page.locator('[aria-disabled=false]').waitFor();
  await take(page, 'labels.pdf', () => press(page, 'Download the PDF'));
  await says(page, '3 labels, each proved and recorded');
  await looksSound(page, '5-print');
  await take(page, 'setup.json', () => press(page, 'Save the set-up'));

  run('pdftoppm', ['-r', '300', '-gray', '-png', '-H', '1700', '-singlefile', 'labels.pdf', 'page'], { cwd });
  const read = run('dmtxread', ['-n', '-N3', '-q10', '-G29', 'page.png'], { cwd }).stdout.trim().split('\n');
  expect(read.map((line) => line.replaceAll('\x1d', '|')).sort()).toEqual([
    '|01095212345432131735100110AB-1234|21A1',
    '|01095212345432131735100110AB-1234|21A2',
    '|01095212345432201734122510AB-1234|21B1',
  ]);

  await press(page, 'Download the PDF');
  await says(page, 'was printed already');
  await tabTo(page, page.getByLabel('Why are these printed again?'));
  await page.keyboard.type('Paper jam');
  await take(page, 'again.pdf', () => press(page, 'Download the PDF'));
  expect(jsonLines(cli('history', '--register', 'r.db', '--json').stdout).at(-1)).toMatchObject({
    event: 'reprinted',
    reason: 'Paper jam',
  });

  // The top of the page has one label, which is scanned twice.
  run('pdftoppm', ['-r', '300', '-gray', '-png', '-H', '950', '-singlefile', 'labels.pdf', 'top'], { cwd });
  await press(page, 'Next: check the print');
  for (const count of ['1 file', '2 files'])
    await give(page, 'top.png', () => press(page, 'Open scans')).then(() => says(page, count));
  expect((await page.locator('.tile').allInnerTexts()).map((text) => text.replace(/\s+/, ' '))).toEqual([
    '2 Missing',
    '1 Doubled',
    '0 Not in the list',
    '0 Poor print',
  ]);
  await looksSound(page, '6-check');

  writeFileSync(join(cwd, 'next.csv'), 'EAN,Kelpoisuus\n9521234543213,2036-01-02');
  expect(cli('sheet', 'next.csv', '--setup', 'setup.json', '-o', 'next.pdf').stderr).toMatch(
    /"Kelpoisuus" is expiryDate.*1 label, proofed/s,
  );
});

test('a template is edited by mouse and keys, loses nothing, and prints from the command line', async () => {
  const original = JSON.parse(readFileSync('templates/device.json', 'utf8'));
  const page = await open();
  await button(page, 'Try a sample list').click();
  await says(page, '12 labels ready');
  await looksSound(page, '7-sample');
  await button(page, 'Design').click();
  await button(page, 'Edit the template').click();
  await says(page, 'the longest row, 10');
  await looksSound(page, '8-editor');

  await button(page, 'Add text').click();
  await page.getByLabel('Text', { exact: true }).fill('Made for ');
  await page.getByLabel('A field or a column').selectOption('{columns.REF}');
  await button(page, 'Insert').click();
  const added = page.locator('.surface').getByRole('button', { name: 'Text: Made for [REF]' });
  const { x, y, width } = await added.boundingBox();
  await page.mouse.move(x + 20, y + 8);
  await page.mouse.down();
  await page.mouse.move(x + 20 + width, y + 8, { steps: 3 });
  await page.mouse.up();
  await expect.poll(async () => Math.round((await added.boundingBox()).x - x - width)).toBe(0);
  await tabTo(page, page.locator('.outline [aria-pressed=true]'));
  for (const key of ['ArrowDown', 'ArrowDown', 'Control+z', 'Shift+ArrowRight']) await page.keyboard.press(key);
  await page.getByLabel('Height', { exact: true }).fill('1');
  await page.keyboard.press('Enter');
  await says(page, /Made for.*needs .* at its smallest size/);
  await looksSound(page, '8-misfit');
  await button(page, 'Undo').click();
  await page
    .locator('.outline')
    .getByRole('button', { name: /^Barcode/ })
    .click();
  await page.keyboard.press('ArrowLeft');
  await expect.poll(() => page.locator('.quiet-zone').count()).toBe(1);
  await looksSound(page, '9-editor');
  await take(page, 'mine.json', () => button(page, 'Save').click());

  const { elements, ...rest } = JSON.parse(readFileSync(join(cwd, 'mine.json'), 'utf8'));
  expect(elements.pop()).toMatchObject({ text: 'Made for {columns.REF}', x: 32, y: 2.5, width: 30.5, height: 4.5 });
  expect({ ...rest, elements }).toEqual({
    ...original,
    elements: original.elements.map((each) => (each.type === 'symbol' ? { ...each, x: '100% - 20.5' } : each)),
  });
  expect(cli('sheet', resolve('samples/devices.csv'), '-t', 'mine.json', '-o', 'mine.pdf', '--proof').status).toBe(0);
  expect(run('pdftotext', ['mine.pdf', '-'], { cwd }).stdout).toContain('Made for EL-50');
});

test('the next numbers of a series go to a printer, and one label is filled in', async () => {
  const page = await open();
  await page.getByRole('button', { name: 'Next numbers' }).click();
  await page.getByLabel('The first number').fill('&:9991012070433201632');
  await page.getByLabel('How many').fill('2');
  await looksSound(page, '10-series');
  await button(page, 'Issue the next numbers').click();
  await says(page, '2 labels ready');
  await button(page, 'Print').click();
  await page.getByLabel('Send to').selectOption('Ward');
  await button(page, 'Print on Ward').click();
  await says(page, 'Ward has taken 2 labels');
  expect(printer.received.match(/\^FX GRID/g)).toHaveLength(2);

  await button(page, 'List').click();
  await button(page, 'Another list').click();
  await page.getByRole('button', { name: 'Fill in one label' }).click();
  await page.getByLabel(/^GTIN/).fill('9521234543213');
  await page.getByLabel(/^Lot/).fill('L1');
  await looksSound(page, '11-one');
  await button(page, 'Make the label').click();
  await page.getByAltText('The label for (01)09521234543213(10)L1').waitFor();
});

test('of 10,000 pasted rows only those in view are drawn, and their job can be cancelled', async () => {
  const values = Array.from(series(imei.verify('004400001234564'), 10_000), ({ value }) => value);
  const page = await open();
  await page.evaluate(
    (text) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData('text/plain', text);
      document.body.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true }));
    },
    `Model\tIMEI\n${values.map((value) => `Pocket\t${value}`).join('\n')}`,
  );
  await says(page, '10,000 labels ready');
  await tabTo(page, page.locator('[role=gridcell][tabindex="0"]'));
  await page.keyboard.press('Control+End');
  await page.getByAltText(imei.verify(values.at(-1)).display).waitFor();
  expect(await page.getByRole('row').count()).toBeLessThan(60);

  await button(page, 'Print').click();
  await button(page, 'Download the PDF').click();
  await says(page, /Proving label (?!1 )/);
  await looksSound(page, '12-progress');
  await button(page, 'Cancel').click();
  await says(page, 'Cancelled. Nothing was printed.');
  expect(cli('history', values[0], '--register', 'r.db').stdout).toBe('');
});

test('a template from a page cannot name a file', async () => {
  const template = {
    version: 1,
    name: 'x',
    size: { width: 50, height: 20 },
    elements: [{ type: 'image', file: 'page.png' }],
  };
  const body = JSON.stringify({
    labels: [{ row: 1, identifier: imei.verify('004400001234564'), columns: {} }],
    template,
  });
  expect((await fetch(`${studio.url}studio/jobs`, { method: 'POST', body })).status).toBe(400);
});

test('a version 1 set-up, with every member, runs', () => {
  writeFileSync(
    join(cwd, 'boxes.csv'),
    Buffer.from('Day,Nr.,Checked,Ort\n03/04/2030,007,x,Köln\n03/04/2030,007,x,Köln', 'latin1'),
  );
  const { stderr } = cli(
    'sheet',
    'boxes.csv',
    '--setup',
    resolve('test/fixtures/version-1/setup.json'),
    '-o',
    'boxes.pdf',
  );
  expect(stderr).toContain('4 labels, proofed');
  expect(run('pdftotext', ['boxes.pdf', '-'], { cwd }).stdout).toMatch(/300403007.*Rack 7/s);
});

test.each([
  ['de', '', 'Das Prüfzeichen stimmt nicht'],
  ['fr', '?lang=fr', 'La clé de contrôle ne correspond pas'],
  ['es', '?lang=es', 'El carácter de control no coincide'],
])('it speaks %s, by the browser or the address', async (language, query, fault) => {
  const say = translator(PHRASES, language);
  const page = await open(`${query}#one`, { locale: 'de-AT' });
  expect(await page.locator('html').getAttribute('lang')).toBe(language);
  await page.locator('[name=gtin]').fill('09521234543214');
  await page.getByRole('textbox', { name: new RegExp(`^${fieldName('lot', language)} `) }).fill('L1');
  await button(page, say('Make the label')).click();
  await says(page, fault);
  await looksSound(page, `${language}-fault`);

  await button(page, say('Another list')).click();
  await button(page, say('Try a sample list')).click();
  await says(page, say('{count} label ready|{count} labels ready', { count: 12 }));
  for (const name of ['Next: the design', 'Edit the template', 'Print']) {
    await button(page, say(name)).click();
    await page.locator('img.label, .surface img').first().waitFor();
    if (language === 'fr') await looksSound(page, `${language}-${name.split(' ').at(-1)}`);
  }
});
