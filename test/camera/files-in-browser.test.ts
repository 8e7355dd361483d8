// Lists, PNG and PDF in Chromium, and a site's own scheme through the worker.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { verify } from '../../src/index.js';
import { renderLabel } from '../../src/label/index.js';
import { scan } from '../../src/scan/index.js';
import { serve, STRICT, useChromium } from './browser.js';

const open = useChromium();
const APP = `
  import { scanInWorker } from './camera.js';
  import { declareScheme, verify } from './index.js';
  import { renderLabel, renderSheet } from './label.js';
  import { readList } from './lists.js';
  globalThis.work = async ({ files, declaration }) => {
    const pdfs = [];
    for (const file of files) pdfs.push([...(await renderSheet(readList(new File([new Uint8Array(file)], 'list'))))]);
    const png = [...(await renderLabel(verify('004400001234564'), { format: 'png' }))];
    const tube = declareScheme(declaration);
    const label = await renderLabel(tube.build({ site: 'AB', serial: '000123' }), { format: 'png' });
    const [{ verdict }] = await scanInWorker(new Blob([label]), { schemes: [tube] });
    return { pdfs, png, fields: verdict.fields, path: await readList('list.csv').next().catch(String) };
  };`;

test('a page reads a list and writes PDF and PNG, as Node does', async () => {
  const pages = { '/index.html': '<script type="module" src="app.js"></script>', '/app.js': APP };
  const page = await open(`${await serve('dist/browser', STRICT, pages)}/index.html`);
  const files = ['samples/devices.csv', 'test/fixtures/workbooks/libreoffice.xlsx'].map((path) => [
    ...readFileSync(path),
  ]);
  const declaration = JSON.parse(readFileSync('samples/tube.json', 'utf8'));
  const { pdfs, png, fields, path } = await page.evaluate((given) => globalThis.work(given), { files, declaration });

  const valuesIn = async (file) => new Set((await scan(Uint8Array.from(file))).map(({ verdict }) => verdict.value));
  expect(await valuesIn(pdfs[0])).toContain('(01)09521234543220(17)341225(10)L2612C(21)B0001');
  expect(await valuesIn(pdfs[1])).toEqual(new Set(['490154203237518', '490154203237526']));
  expect(await scan(Uint8Array.from(png))).toEqual(
    await scan(await renderLabel(verify('004400001234564'), { format: 'png' })),
  );
  expect([fields, path]).toEqual([{ site: 'AB', serial: '000123' }, expect.stringMatching(/a browser has no paths/)]);
});
