import { mkdirSync, readFileSync, symlinkSync, writeFileSync, copyFileSync } from 'node:fs';
import { join } from 'node:path';
import Ajv from 'ajv';
import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { grid, IdentifierError, mrz, verify } from '../../src/index.js';
import { TEMPLATE_NAMES } from '../../src/label/template/built-in-templates.js';
import { LabelError, renderLabel } from '../../src/label/index.js';
import { proof } from '../../src/proof/index.js';
import { scan } from '../../src/scan/index.js';
import { scratchFolder } from '../support/files.js';
import { pdfPages } from '../support/pdf.js';
import { greyOf, inkBox, PICTURES } from '../support/pictures.js';

const json = (path) => JSON.parse(readFileSync(path, 'utf8'));
const SAMPLES = json('samples/labels.json');
const donor = grid.build({ ion: '9991', rdi: '0120704332016' });
const templateOf = (elements, more = {}) => ({
  version: 1,
  name: 'test',
  size: { width: 60, height: 30 },
  elements,
  ...more,
});
const textOf = (text, more = {}) => ({ type: 'text', text, size: 8, ...more });

/** The lines that a label shows. */
async function linesOf(elements, label = donor, more = {}) {
  const svg = await renderLabel(label, { template: templateOf(elements, more) });
  return [...svg.matchAll(/aria-label="([^"]*)"/g)].map(([, line]) => line);
}

describe.each(TEMPLATE_NAMES)('the built-in template %s', (template) => {
  test.each(['svg', 'png', 'pdf', 'zpl'])('passes its proof, and every symbol scans back from %s', async (format) => {
    expect(SAMPLES, 'samples/labels.json needs an example of each template').toHaveProperty(template);
    const { text, columns } = SAMPLES[template];
    const identifier = verify(text);
    let meant;
    const spy = (label) => ((meant = label.symbols), proof(label));
    const output = await renderLabel({ identifier, columns }, { template, format, proof: spy });
    const reads = await scan(await PICTURES[format](output), { symbologies: meant.map(({ symbology }) => symbology) });
    const listed = (symbols) => symbols.map((symbol) => `${symbol.symbology} ${symbol.text}`).sort();
    expect(listed(reads)).toEqual(listed(meant));
    expect(reads.map(({ verdict }) => verdict?.value)).toContain(identifier.value);
  });
});

test.each(['svg', 'png', 'pdf', 'zpl'])('hostile text stays text in %s', async (format) => {
  const hostile = '^XZ</svg>&>0~JR)Tj_5E';
  const template = templateOf(
    [
      { type: 'symbol', symbology: 'code128', text: '{columns.x}', height: 8 },
      { type: 'symbol', symbology: 'datamatrix', text: '{columns.x}', y: 9, height: 13 },
      textOf('{columns.x} {columns.y}', { y: 23, height: 4 }),
    ],
    { size: { width: 80, height: 30 } },
  );
  const output = await renderLabel({ identifier: donor, columns: { x: hostile, y: '{value}' } }, { template, format });
  const picture = await PICTURES[format](output);
  expect((await scan(picture)).map(({ text }) => text)).toEqual([hostile, hostile]);
  if (format === 'svg') expect(output.match(/<\/svg>/g)).toHaveLength(1);
  if (format === 'pdf') expect(picture.text).toBe(`${hostile} {value}`);
  if (format === 'zpl') expect(output.match(/\^XZ|~/g)).toEqual(['^XZ']);
});

describe('the JSON Schema', () => {
  const published = json('templates/template.schema.json');
  const isValid = new Ajv({ strict: false }).compile(published);

  test('takes every built-in template, and refuses a mistake inside a group', () => {
    for (const name of TEMPLATE_NAMES) expect(isValid(json(`templates/${name}.json`)), name).toBe(true);
    expect(isValid(templateOf([{ type: 'group', elements: [{ type: 'box', colour: 'red' }] }]))).toBe(false);
  });
});

test.each([
  [[{ type: 'symbol', symbology: 'qr' }], {}, /\$\.elements\[0\]\.symbology must be "code128"/],
  [[{ type: 'box' }, { type: 'circle' }], {}, /\$\.elements\[1\]\.type must be one of "symbol"/],
  [
    [{ type: 'group', elements: [{ type: 'box', colour: 1 }] }],
    {},
    /\$\.elements\[0\]\.elements\[0\]\.colour is not part/,
  ],
  [[{ type: 'text', text: 'x' }], {}, /\$\.elements\[0\]\.size is missing/],
  [[textOf('x', { size: '8' })], {}, /size must be of type number, but is "8"/],
  [[textOf('x', { x: '5mm' })], {}, /\.x must be millimetres/],
  [[textOf('{dispaly}')], {}, /\.text names "dispaly"/],
  [[textOf('{display')], {}, /\.text has a stray "\{"/],
  [[textOf('x', { when: 'field.lot' })], {}, /\.when names "field.lot"/],
  [[textOf('x', { font: 'arial' })], {}, /\.font names "arial", but the fonts are mono/],
  [[{ type: 'symbol', symbology: 'code128', identifier: 'two' }], {}, /\.identifier names "two"/],
  [[{ type: 'path', d: 'L1', viewBox: { width: 1, height: 1 } }], {}, /\.d is not SVG path data/],
  [[{ type: 'path', d: 'M0 0L2 1', viewBox: { width: 1, height: 1 } }], {}, /\.d leaves the viewBox/],
  [[{ type: 'path', d: 'M0 0L1e999 1', viewBox: { width: 1, height: 1 } }], {}, /\.d leaves the viewBox/],
  [[{ type: 'box' }], { version: 2 }, /\$\.version is 2, but this release/],
  [[{ type: 'box' }], { schemes: ['gird'] }, /\$\.schemes names "gird"/],
  [[{ type: 'box' }], { size: { width: -1, height: 9 } }, /\$\.size\.width must be at least 1, but is -1/],
  [[{ type: 'box', x: 40, width: 30 }], {}, /\$\.elements\[0\]: It lies partly outside/],
  [[textOf('{fields.lot}')], {}, /nothing to put in \{fields.lot\}/],
  [[textOf('{columns.Site}')], {}, /no column to put in \{columns.Site\}/],
  [[textOf('{fields.constructor}')], {}, /nothing to put in/],
  [[textOf('x'.repeat(60), { minSize: 6 })], {}, /needs 76.2 x 2.5 mm at its smallest size \(6 pt\), but has 57 x 27/],
  [[textOf('word '.repeat(99), { wrap: 'words' })], {}, /at its smallest size/],
  [[textOf('血')], {}, /The font mono has no "血" \(U\+8840\)/],
  [[textOf('कि')], {}, /Only Arabic and Hebrew are shaped/],
  [[textOf('x', { color: 'red' })], {}, /\.color must be "black", "white", or/],
  [[textOf('x')], { fallbackFonts: ['cjk'] }, /\$\.fallbackFonts names "cjk"/],
  [[{ type: 'mark', name: 'ce' }], {}, /\.name must be one of "md"/],
  [[{ type: 'mark', name: 'lot', height: 0.5 }], {}, /The mark lot needs/],
])('%j %j is refused, and the message says where and why', async (elements, more, message) => {
  const attempt = renderLabel(donor, { template: templateOf(elements, more) });
  await expect(attempt).rejects.toThrow(LabelError);
  await expect(attempt).rejects.toThrow(message);
});

test('a template nested without end is refused', async () => {
  const group = { type: 'group', elements: [] };
  group.elements.push(group);
  await expect(renderLabel(donor, { template: templateOf([group]) })).rejects.toThrow(/nested more than/);
});

describe('text', () => {
  test('is bound to fields, columns, alternatives and dates', async () => {
    const zone = mrz.verify(SAMPLES.mrz.text);
    const text = '{title}\n{fields.lot|columns.lot no}\n{fields.birthDate:DD MMM YYYY} {{x}}';
    expect(await linesOf([textOf(text)], { identifier: zone, columns: { LOT_NO: 'L7' } })).toEqual([
      'Machine readable zone',
      'L7',
      '12 AUG 1974 {x}',
    ]);
  });

  test('wraps at spaces, and inside a word only when asked', async () => {
    const narrow = { width: 20, minSize: 8 };
    expect(await linesOf([textOf('{display}', { ...narrow, wrap: 'words' })])).toEqual([
      'GRID: 9991',
      '0120 7043',
      '3201 632',
    ]);
    expect(await linesOf([textOf('{value}', { ...narrow, wrap: 'anywhere' })])).toEqual(['99910120704', '33201632']);
    expect(await linesOf([textOf('(17)2712(10)LOT42', { ...narrow, wrap: 'anywhere' })])).toEqual([
      '(17)2712',
      '(10)LOT42',
    ]);
    await expect(linesOf([textOf('{value}', { ...narrow, wrap: 'words' })])).rejects.toThrow(LabelError);
  });

  test('shrinks to stay inside its box', async () => {
    const template = templateOf([textOf('{display}', { size: 30, minSize: 4, x: 10, width: 30 })], { margin: 0 });
    const { left, right } = inkBox(await greyOf(await renderLabel(donor, { template, format: 'png', dpi: 254 })));
    expect([left >= 100, left < 105, right > 395, right <= 400]).toEqual([true, true, true, true]);
  });

  test('may be Latin, Greek or Cyrillic, and can be searched for in a PDF', async () => {
    const text = 'Dvořák Łódź Αθήνα Ђорђе Київ';
    const pdf = await renderLabel(donor, { template: templateOf([textOf(text.normalize('NFD'))]), format: 'pdf' });
    expect((await pdfPages(pdf, 20))[0].text).toBe(text);
  });
});

test.each([
  ['60x30', 0, { left: 10, right: 590, top: 10, bottom: 290 }],
  ['60x100', 0, { left: 10, right: 590, top: 310, bottom: 690 }],
  ['100x60', 90, { left: 310, right: 690, top: 10, bottom: 590 }],
])('on %s turned by %i, a template stretches no further than its maxHeight', async (stock, rotate, ink) => {
  const template = templateOf([{ type: 'box', fill: true }], { margin: 1, maxHeight: 40 });
  const png = await renderLabel(donor, { template, stock, rotate, format: 'png', dpi: 254 });
  expect(inkBox(await greyOf(png))).toMatchObject(ink);
});

test('hidden elements leave no gap in a flow', async () => {
  const rows = ['a', 'b', 'c'].map((name) => ({ type: 'box', fill: true, height: 5, when: `columns.${name}` }));
  const template = templateOf([{ type: 'group', flow: 'down', elements: rows }], { margin: 0 });
  const png = await renderLabel(
    { identifier: donor, columns: { a: '', b: '1', c: '1' } },
    { template, format: 'png', dpi: 254 },
  );
  expect(inkBox(await greyOf(png))).toMatchObject({ top: 0, bottom: 100 });
  const choice = [
    textOf('is', { when: 'scheme=grid' }),
    textOf('is not', { unless: ['fields.lot', 'fields.ion=9991'] }),
  ];
  expect(await linesOf(choice)).toEqual(['is']);
});

test.each([0, 90, 180, 270])('turned by %i, every kind of element is the same in PNG, SVG and PDF', async (rotate) => {
  const logo = await sharp({ create: { width: 8, height: 4, channels: 3, background: '#000' } })
    .png()
    .toBuffer();
  const elements = [
    { type: 'box', radius: 3, lineWidth: 0.5 },
    { type: 'symbol', symbology: 'datamatrix', x: 1, y: 1, width: 12, height: 12 },
    { type: 'box', fill: true, x: 14, y: 2, width: 12, height: 8 },
    textOf('Rh', { color: 'white', size: 16, x: 14, y: 2, width: 12, height: 8 }),
    { type: 'line', y: 14, lineWidth: 0.4 },
    {
      type: 'path',
      d: 'M3 1h4q2 3-4 6a3 3 0 0 1 0-6z',
      viewBox: { width: 8, height: 8 },
      lineWidth: 0.5,
      x: 4,
      y: 16,
      width: 9,
      height: 9,
    },
    { type: 'image', file: `data:image/png;base64,${logo.toString('base64')}`, x: 16, y: 17, width: 8, height: 8 },
  ];
  const design = (turn) =>
    templateOf([{ type: 'group', rotate: turn, elements }], { size: { width: 30, height: 30 }, margin: 1 });
  const render = (format, turn = rotate) => renderLabel(donor, { template: design(turn), format, dpi: 254 });
  const expected = await greyOf(
    await sharp(await render('png', 0))
      .rotate(rotate)
      .toBuffer(),
  );
  const svg = Buffer.from((await render('svg')).replace(/width="30mm" height="30mm"/, 'width="300" height="300"'));
  const [page] = await pdfPages(await render('pdf'), 254);
  const pdf = await sharp(page.data, { raw: { width: page.width, height: page.height, channels: 4 } })
    .png()
    .toBuffer();
  for (const picture of [await render('png'), svg, pdf]) {
    const { data } = await greyOf(picture);
    expect(data.filter((grey, index) => Math.abs(grey - expected.data[index]) > 160).length).toBeLessThan(20);
  }
});

describe('several identifiers', () => {
  const phone = verify('004400001234564');
  const dual = (columns) => renderLabel({ identifier: phone, columns }, { template: 'imei-dual' });

  test('each is verified', async () => {
    await expect(dual({ imei2: '004400001234573' })).rejects.toThrow(/^imei2: The check digit/);
    await expect(dual({ imei2: { ...phone, payload: '004400001234573' } })).rejects.toThrow(IdentifierError);
    await expect(dual({ imei2: donor })).rejects.toThrow(/imei2 is for imei, not for grid/);
    await expect(dual({})).rejects.toThrow(/needs imei2/);
  });

  test('one may be optional, or come from other values', async () => {
    const identifiers = { donor: { schemes: ['grid'], from: '{columns.ion}{columns.rest}', optional: true } };
    const elements = [textOf('{donor.display}', { when: 'donor' })];
    const columns = { ion: '9991', rest: '012070433201632' };
    expect(await linesOf(elements, { identifier: phone, columns }, { identifiers })).toEqual([donor.display]);
    expect(await linesOf(elements, phone, { identifiers })).toEqual([]);
  });

  test('free text in a symbol is no way round the check', async () => {
    const elements = [{ type: 'symbol', symbology: 'datamatrix', text: '&:9991012070433201633' }];
    await expect(linesOf(elements)).rejects.toThrow(IdentifierError);
  });
});

describe('a template file', () => {
  function folderWith(file) {
    const root = scratchFolder();
    const folder = join(root, 'design');
    mkdirSync(folder);
    copyFileSync('fonts/OCRB.otf', join(root, 'outside.otf'));
    copyFileSync('fonts/OCRB.otf', join(folder, 'own.otf'));
    symlinkSync(join(root, 'outside.otf'), join(folder, 'link.otf'));
    writeFileSync(join(folder, 'cut.otf'), readFileSync('fonts/OCRB.otf').subarray(0, 500));
    const path = join(folder, 'label.json');
    writeFileSync(
      path,
      `\ufeff${JSON.stringify(templateOf([textOf('{value}', { font: 'own' })], { fonts: { own: file } }))}`,
    );
    return path;
  }

  test('brings its own font', async () => {
    const pdf = await renderLabel(donor, { template: folderWith('own.otf'), format: 'pdf' });
    expect(Buffer.from(pdf).toString('latin1')).toContain('+OCRB');
    expect((await pdfPages(pdf, 20))[0].text).toBe(donor.value);
  });

  test.each([
    ['../outside.otf', /outside the template's folder/],
    ['link.otf', /outside the template's folder/],
    ['none.otf', /\$\.fonts\.own: cannot read none.otf: there is no such file/],
    ['label.json', /not a TrueType or OpenType font/],
    ['cut.otf', /font is damaged/],
  ])('cannot use %s', (file, message) =>
    expect(renderLabel(donor, { template: folderWith(file) })).rejects.toThrow(message),
  );

  test('that is not JSON is told by its line', async () => {
    const template = join(scratchFolder(), 'bad.json');
    writeFileSync(template, '{\n"version": 1,\n}');
    await expect(renderLabel(donor, { template })).rejects.toThrow(/bad\.json: it is not JSON .*comma.* on line 2/);
  });
});
