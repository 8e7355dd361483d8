// The examples of the manual, and a project in which they have what they speak of.
import {
  chmodSync,
  copyFileSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import sharp from 'sharp';
import { afterAll } from 'vitest';
import writeXlsx from 'write-excel-file/node';
import { verify } from '../../src/index.js';
import { renderLabel, renderSheet } from '../../src/label/index.js';
import { readList } from '../../src/lists/index.js';

/** The pages whose examples run here. guides.test.ts follows the guides. */
export const PAGES = [
  'README.md',
  ...readdirSync('docs')
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

export const BLOCKS = PAGES.flatMap((page) => {
  const text = readFileSync(page, 'utf8');
  return [...text.matchAll(/^```(\w*)\n(.*?)^```$/gms)].map(({ 1: language, 2: code, index }) => ({
    place: `${page}:${text.slice(0, index).split('\n').length}`,
    language,
    code,
  }));
});

export const blocksIn = (language) => BLOCKS.filter((block) => block.language === language);

/** A folder with the built package installed, which goes after the tests of the file. */
export async function exampleProject() {
  const folder = mkdtempSync(join(tmpdir(), 'labelproof-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  for (const inner of ['node_modules/.bin', 'photos']) mkdirSync(join(folder, inner), { recursive: true });
  symlinkSync(resolve('.'), join(folder, 'node_modules/labelproof'));
  symlinkSync(resolve('node_modules/@types'), join(folder, 'node_modules/@types'));
  symlinkSync(resolve('node_modules/pdfkit'), join(folder, 'node_modules/pdfkit'));
  for (const name of ['donors.csv', 'phones.csv', 'tube.json']) copyFileSync(join('samples', name), join(folder, name));

  const samples = JSON.parse(readFileSync('samples/labels.json', 'utf8'));
  const [donor, zone, carton] = await Promise.all(
    ['donor', 'mrz', 'retail'].map((name) => renderLabel(verify(samples[name].text), { format: 'png', dpi: 600 })),
  );
  const workbookOf = (csv) =>
    writeXlsx(
      csv
        .trim()
        .split('\n')
        .map((line) => line.split(',')),
    ).toBuffer();
  const files = {
    'node_modules/.bin/labelproof': `#!/bin/sh\nexec "${process.execPath}" "${resolve('dist/cli.js')}" "$@"\n`,
    'donor.png': donor,
    'label.png': donor,
    'scan.png': donor,
    'scan.tif': await sharp(donor).tiff({ compression: 'lzw' }).toBuffer(),
    'photos/1.jpg': await sharp(donor).jpeg().toBuffer(),
    'carton.jpg': await sharp(carton).jpeg().toBuffer(),
    'passport.jpg': await sharp(zone).resize(1200).jpeg().toBuffer(),
    'run.pdf': await renderSheet(readList('samples/donors.csv')),
    'notes.txt': 'No image.',
    'devices.csv': 'Device no,Owner\n004400001234564,Ward 7\n',
    'donors.xlsx': await workbookOf(readFileSync('samples/donors.csv', 'utf8')),
    'phones.xlsx': await workbookOf(readFileSync('samples/phones.csv', 'utf8')),
    'issuers.xlsx': await workbookOf('ION,Issuing Organization Name,Status\n9991,Utopia Registry,Active'),
  };
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  chmodSync(join(folder, 'node_modules/.bin/labelproof'), 0o755);
  return folder;
}
