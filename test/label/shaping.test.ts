import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import * as hb from 'harfbuzzjs';
import { beforeAll, expect, test } from 'vitest';
import { verify } from '../../src/index.js';
import { renderLabel } from '../../src/label/index.js';
import { Font, loadFont } from '../../src/label/template/fonts.js';
import { loadBidi, Typeface } from '../../src/label/template/typeface.js';
import { run, scratchFolder } from '../support/files.js';
import { pdfPages } from '../support/pdf.js';
import { greyOf, inkBox, PICTURES } from '../support/pictures.js';

const bytes = readFileSync('node_modules/dejavu-fonts-ttf/ttf/DejaVuSans.ttf');
const dejavu = new Font('dejavu', bytes);
const alone = new Typeface(dejavu, []);
const harfbuzz = new hb.Font(new hb.Face(new hb.Blob(bytes)));
beforeAll(loadBidi);

function render(text, format, more = {}) {
  const template = {
    version: 1,
    name: 'names',
    size: { width: 70, height: 20 },
    fonts: { own: `data:font/ttf;base64,${bytes.toString('base64')}` },
    fallbackFonts: ['own'],
    elements: [{ type: 'text', text: '{columns.name}', font: 'sans', size: 14, ...more }],
  };
  return renderLabel({ identifier: verify('004400001234564'), columns: { name: text } }, { template, format });
}

function expectAsHarfBuzz(word) {
  const buffer = new hb.Buffer();
  buffer.addText(word);
  buffer.guessSegmentProperties();
  hb.shape(
    harfbuzz,
    buffer,
    ['-liga', '-clig'].map((feature) => hb.Feature.fromString(feature)),
  );
  let pen = 0;
  const positions = buffer.getGlyphPositions();
  const theirs = buffer.getGlyphInfos().map(({ codepoint }, index) => {
    const { xAdvance, xOffset, yOffset } = positions[index];
    return [codepoint, (pen += xAdvance) - xAdvance + xOffset, yOffset];
  });
  const drawn = (glyphs) => glyphs.filter(([id]) => dejavu.face.getGlyph(id).path.commands.length > 0);
  const [{ glyphs }] = alone.runsOf(word, word);
  expect(drawn(glyphs.map(({ id, x, y }) => [id, x, y])), word).toEqual(drawn(theirs));
}

test.each(['محمد', 'عبدالله', 'السلام', 'مُحَمَد', 'فاطمة', 'علی\u200cرضا', 'پژمان', 'שלום', 'דָוִד', 'q\u0301'])(
  '%s has the glyphs and places that HarfBuzz gives',
  expectAsHarfBuzz,
);

test('so have random Arabic and Hebrew words', () => {
  for (const letters of ['ءآأؤإئابةتثجحخدذرزسشصضطظعغفقكلمنهوىيپچژکگی', 'אבגדהוזחטיךכלםמןנסעףפץצקרשת']) {
    const words = fc.string({ unit: fc.constantFrom(...letters), minLength: 1, maxLength: 8 });
    fc.assert(fc.property(words, expectAsHarfBuzz), { seed: 1, numRuns: 300 });
  }
});

/** From left to right. */
const seen = (line) =>
  alone
    .runsOf(line, line)
    .map(({ text, glyphs }) => glyphs?.map((glyph) => glyph.text).join('') ?? text)
    .join('');

test.each([
  ['Name: אב גד', 'Name: דג בא'],
  ['אב Anna גד', 'דג Anna בא'],
  ['אב (גד)', '(דג) בא'],
  ['(אב 12)', '(12 בא)'],
  ['אב: 12', '12 :בא'],
  ['مد ١٢٣', '١٢٣ دم'],
])('%s is put in order', (line, order) => expect(seen(line)).toBe(order));

test.each([
  '9991 0120 7043 3201 632',
  '2035-12-31',
  '(01)09521234543213(10)LOT42',
  '+A99912345/$$3351231LOT42%',
  '=%6200',
  '&:9991012070433201632',
  '++A999MODELIDENTIFIER11S8',
  'L898902C36UTO<<ffi<<',
])('%s keeps its order and a glyph for each character beside right-to-left text', (code) => {
  for (const line of [`محمد ${code}`, `${code} שלום`, `שלום ${code} محمد`]) {
    expect(
      alone.runsOf(line, line).find(({ text, glyphs }) => !glyphs && text.includes(code)),
      line,
    ).toBeDefined();
  }
});

test('each character comes from the first font that has it', async () => {
  const runs = new Typeface(await loadFont('sans'), [await loadFont('mono'), dejavu]).runsOf('A→ა שלום', 'A');
  expect(runs.map(({ font, text }) => `${font.name} ${text}`)).toEqual([
    'sans A→',
    'dejavu ა',
    'sans  ',
    'dejavu שלום',
  ]);
});

test.each([
  ['血', {}, /None of the fonts sans, own has "血"/],
  ['محمد 血', {}, /None of the fonts/],
  ['שלום \u202e123', {}, /would reorder the text/],
  ['น้ำ', {}, /Only Arabic and Hebrew/],
])('%s is refused', (text, more, message) => expect(render(text, 'svg', more)).rejects.toThrow(message));

test('PDFium and Poppler find the names in a PDF', async () => {
  const names = ['محمد', 'السلام', 'שלום', 'LOT42'];
  const pdf = await render(names.join(' ').replace(' L', '\nL'), 'pdf');
  const file = join(scratchFolder(), 'names.pdf');
  writeFileSync(file, pdf);
  expect(run('qpdf', ['--check', file]).status).toBe(0);
  const texts = [(await pdfPages(pdf, 20))[0].text, run('pdftotext', [file, '-']).stdout];
  for (const text of texts) for (const name of names) expect(text).toContain(name);
});

test.each(['pdf', 'zpl'])('shaped text in %s is as in PNG', async (format) => {
  const text = 'مُحَمَد 12 דָוִד';
  const png = await greyOf(await render(text, 'png'));
  const drawn = await PICTURES[format](await render(text, format));
  const other = drawn.data ? drawn : await greyOf(drawn);
  const step = other.data.length / (other.width * other.height);
  const { left, top, right, bottom } = inkBox(png);
  let [ink, differing] = [0, 0];
  for (let y = top; y < bottom; y++) {
    for (let x = left; x < right; x++) {
      ink += Number(png.data[y * png.width + x] < 128);
      differing += Number(Math.abs(png.data[y * png.width + x] - other.data[(y * other.width + x) * step]) > 200);
    }
  }
  expect(differing / ink).toBeLessThan(0.03);
});

test.each(['sans', 'sans-bold'])('%s has a slashed zero, serifs on I, and digits of one width', async (name) => {
  const font = await loadFont(name);
  const count = (character, wanted) =>
    font.glyph(character, '').path.commands.filter(({ command }) => command === wanted).length;
  expect(count('0', 'moveTo')).toBeGreaterThan(count('O', 'moveTo'));
  expect(count('I', 'lineTo')).toBeGreaterThan(4);
  expect(count('l', 'quadraticCurveTo')).toBeGreaterThan(0);
  expect(new Set([...'0123456789'].map((digit) => font.widthOf(digit))).size).toBe(1);
  expect(font.has('Dvořák Łódź Nguyễn Şişli Αθήνα Ђорђе Київ €°µ±®')).toBe(true);
});
