import PDFDocument from 'pdfkit';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { grade } from '../../src/grade/index.js';
import { imei, series } from '../../src/index.js';
import { renderLabel, renderSheet } from '../../src/label/index.js';
import { ImageError, scan } from '../../src/scan/index.js';
import { openPages } from '../../src/scan/open-image.js';
import { scanFiles } from '../../src/scan/scan.js';
import { startThreads } from '../../src/scan/threads.js';

const phones = [...series(imei.verify('004400001234564'), 3)];
const pictures = await Promise.all(phones.map((phone) => renderLabel(phone, { format: 'png' })));
const expected = phones.map(({ payload }, index) => ({ text: payload, page: index + 1 }));

async function pdfOfScans(options = {}) {
  const document = new PDFDocument({ autoFirstPage: false, ...options });
  for (const picture of pictures) document.addPage({ size: [200, 100] }).image(picture, 10, 10, { width: 162 });
  document.end();
  return Buffer.concat(await document.toArray());
}

async function pdfOfPhoto(side) {
  const document = new PDFDocument({ size: [side, side] }).image(pictures[0], 99, 99, { width: 1200 });
  document.end();
  return Buffer.concat(await document.toArray());
}

test('a page with a point for each pixel of a photo is drawn smaller, unless a dpi is given', async () => {
  const pdf = await pdfOfPhoto(3500);
  expect(await scan(pdf, { effort: 'fast' })).toMatchObject([expected[0]]);
  await expect(scan(pdf, { dpi: 300 })).rejects.toThrow(/at 300 dpi, has 14583 x 14583 pixels/);
});

test('a symbol in a form field is read', async () => {
  const document = new PDFDocument({ size: [200, 100] }).font('Helvetica').initForm();
  const picture = document.openImage(pictures[0]);
  picture.embed(document);
  const look = document.ref({
    Subtype: 'Form',
    BBox: [0, 0, 162, 80],
    Resources: { XObject: { Symbol: picture.obj } },
  });
  look.end(`162 0 0 ${(162 * picture.height) / picture.width} 0 0 cm /Symbol Do`);
  document.annotate(10, 10, 162, 80, {
    Subtype: 'Widget',
    FT: 'Btn',
    Ff: 0x10000,
    F: 4,
    T: Buffer.from('code'),
    AP: { N: look },
  });
  document._root.data.AcroForm.data.Fields.push(document.page.annotations[0]);
  delete document._root.data.AcroForm.data.NeedAppearances;
  document.end();
  expect(await scan(Buffer.concat(await document.toArray()))).toMatchObject([expected[0]]);
});

test('threads give what one thread gives, in order', async () => {
  const pdf = await renderSheet(series(phones[0], 20), { stock: 'zebra-2x1' });
  const reads = await scan(pdf, { threads: 3 });
  expect(reads.map(({ page }) => page)).toEqual(Array.from({ length: 20 }, (_, index) => index + 1));
  expect(reads).toEqual(await scan(pdf, { threads: 1 }));
  expect(await grade(await pdfOfScans(), { threads: 2 })).toEqual(await grade(await pdfOfScans()));
  await expect(scan(pdf, { threads: 0 })).rejects.toThrow(/threads/);
});

test('with threads, a bad file or page is named in its place, and the other files are read', async () => {
  const document = new PDFDocument({ autoFirstPage: false });
  for (const side of [200, 14_000, 200])
    document.addPage({ size: [side, side] }).image(pictures[0], 9, 9, { width: 162 });
  document.end();
  const files = [pictures[0], Buffer.concat(await document.toArray()), 'absent.png', await pdfOfScans()];
  const items = [];
  for await (const { file, page, error } of scanFiles(files, { threads: 2 })) items.push([file, error ?? page]);
  const refusal = (message) => expect.objectContaining({ name: 'ImageError', message: expect.stringMatching(message) });
  expect(items).toEqual([
    [0, undefined],
    [1, 1],
    [1, refusal(/page 2/)],
    [2, refusal(/absent/)],
    [3, 1],
    [3, 2],
    [3, 3],
  ]);
});

test('the threads do the reading themselves', async () => {
  const [threads, pages] = [await startThreads(2, 1), await openPages(await pdfOfScans())];
  try {
    expect(await threads.sight(pages, 1, {})).toMatchObject({ sightings: [{ text: phones[1].payload }] });
  } finally {
    await threads.close();
  }
});

test('every page of a PDF is read, and numbered', async () => {
  expect(await scan(await pdfOfScans())).toMatchObject(expected);
});

test('every page of a TIFF is read, and a single image has no page', async () => {
  const tiff = await sharp(await Promise.all(pictures.map((png) => sharp(png).toColourspace('srgb').toBuffer())), {
    join: { animated: true },
  })
    .tiff({ compression: 'lzw' })
    .toBuffer();
  expect(await scan(tiff)).toMatchObject(expected);
  expect((await scan(pictures[0]))[0]).not.toHaveProperty('page');
});

test.each([
  ['is cut short', async () => (await pdfOfScans()).subarray(0, 300), /damaged PDF, or cut short/],
  ['has a password', () => pdfOfScans({ userPassword: 'secret' }), /has a password/],
  ['has a huge page', () => pdfOfPhoto(14_000), /page 1, at 72 dpi, has 14000 x 14000 pixels/],
])('a PDF that %s is refused with the cause', async (_name, make, message) => {
  const attempt = scan(await make());
  await expect(attempt).rejects.toThrow(ImageError);
  await expect(attempt).rejects.toThrow(message);
});

test.each([1, 2])('an abort stops a scan on %i threads', async (threads) => {
  const pdf = await renderSheet(phones, { stock: 'zebra-2x1', copies: 1000 });
  await expect(scan(pdf, { threads, signal: AbortSignal.timeout(500) })).rejects.toMatchObject({
    name: 'TimeoutError',
  });
});
