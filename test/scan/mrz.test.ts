import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import bwip from 'bwip-js';
import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { mrz, verify } from '../../src/index.js';
import { renderLabel } from '../../src/label/index.js';
import { scan } from '../../src/scan/index.js';
import { zoneTextOf } from '../../src/scan/mrz-text.js';
import { ALPHABET, Network } from '../../symbologies/ocr-b/network.js';
import { CONDITIONS, encode, photograph, seededRandom } from '../support/camera.mjs';
import { run, scratchFolder } from '../support/files.js';
import { PICTURES } from '../support/pictures.js';
import { drawZone, FORMATS, photographZone, randomHolder, ZONE_CONDITIONS } from '../support/zones.mjs';

/** The specimen of ICAO Doc 9303, part 4. */
const ZONE = 'P<UTOERIKSSON<<ANNA<MARIA<<<<<<<<<<<<<<<<<<<\nL898902C36UTO7408122F1204159ZE184226B<<<<<10';
const OCR = { symbologies: ['ocr-b'] };

const changed = (text, index, character) => text.slice(0, index) + character + text.slice(index + 1);
const read = async (text, marks) => scan(await drawZone(text, marks).png().toBuffer(), OCR);
const HIDDEN_LETTER = '<rect x="7" y="0" width="1" height="1" fill="#fff"/>';

describe('pictures', () => {
  test.each(FORMATS)('our own %s label gives the same zone from its text as from its Data Matrix', async (format) => {
    const zone = mrz.build(randomHolder(format, seededRandom(FORMATS.indexOf(format))));
    const reads = await scan(await renderLabel(zone, { format: 'png' }), { symbologies: ['datamatrix', 'ocr-b'] });
    expect(reads).toMatchObject([
      { symbology: 'datamatrix', text: zone.payload, verdict: zone },
      { symbology: 'ocr-b', text: zone.value, verdict: zone, uncertain: [] },
    ]);
    expect(reads[0]).not.toHaveProperty('uncertain');
  });

  test.each(['svg', 'pdf', 'zpl'])('and so does a label in %s, drawn by another renderer', async (format) => {
    const picture = await PICTURES[format](await renderLabel(verify(ZONE), { format }));
    expect(await scan(picture, OCR)).toMatchObject([{ text: ZONE, uncertain: [] }]);
  });

  test.each(['F', 'M'])("the H or M of Mexico's voter card is read as printed: sex %s", async (sex) => {
    const holder = {
      ...randomHolder('TD1', seededRandom(1)),
      issuer: 'MEX',
      documentCode: 'ID',
      documentNumber: '123456789',
      sex,
    };
    const { value } = mrz.build(holder);
    expect(await read(value)).toMatchObject([{ text: value, uncertain: [], verdict: { fields: { sex } } }]);
  });

  test("another cut of OCR-B is read: bwip-js's", async () => {
    const lines = await Promise.all(
      ZONE.split('\n').map((alttext) =>
        bwip.toBuffer({ bcid: 'raw', text: '1', height: 0.1, alttext, textxalign: 'left', textsize: 12, scale: 2 }),
      ),
    );
    const page = sharp({ create: { width: 1000, height: 160, channels: 3, background: '#fff' } });
    const picture = page.composite(lines.map((input, row) => ({ input, left: 40, top: 30 + 45 * row })));
    expect(await scan(await picture.png().toBuffer(), OCR)).toMatchObject([{ text: ZONE }]);
  });

  test.each(Object.keys(ZONE_CONDITIONS))('%s: zones are read, and no wrong character is unmarked', async (name) => {
    const random = seededRandom(name.length);
    let exact = 0;
    for (const format of ['TD1', 'TD3', 'MRV-B']) {
      const { value } = mrz.build(randomHolder(format, random));
      const reads = await scan(await photographZone(value, ZONE_CONDITIONS[name](random), random), OCR);
      for (const { text, uncertain } of reads) {
        expect([...text].map((character, at) => (uncertain.includes(at) ? value[at] : character)).join('')).toBe(value);
        exact += Number(text === value);
      }
    }
    expect(exact).toBeGreaterThanOrEqual(2);
  });

  test('corners begin at the top left of the zone itself, and two documents are two reads', async () => {
    const other = mrz.build(randomHolder('TD1', seededRandom(1))).value;
    const layers = [
      { input: await drawZone(ZONE).png().toBuffer(), left: 0, top: 0 },
      { input: await drawZone(other).rotate(180).png().toBuffer(), left: 0, top: 300 },
    ];
    const page = sharp({ create: { width: 1000, height: 500, channels: 3, background: '#fff' } }).composite(layers);
    const reads = await scan(await page.png().toBuffer(), OCR);
    const firstCorners = Object.fromEntries(reads.map(({ text, corners }) => [text, corners[0]]));
    const near = (x, y) => ({ x: expect.closeTo(x, -1), y: expect.closeTo(y, -1) });
    expect(reads).toHaveLength(2);
    expect(firstCorners).toEqual({ [ZONE]: near(40, 38), [other]: near(640, 429) });
  });

  test.each([
    ['a wrong check digit', changed(ZONE, 54, '7')],
    ['a letter O that spoils the check', changed(ZONE, 50, 'O')],
    ['a B that spoils the check', changed(ZONE, 46, 'B')],
    ['a letter in a date', changed(ZONE, 59, 'A')],
  ])('%s comes back as printed, and invalid', async (_, text) => {
    expect(await read(text)).toMatchObject([{ text, verdict: { scheme: 'mrz', valid: false } }]);
  });

  test('digits in a name come back as printed', async () => {
    const text = ZONE.replace('<'.repeat(6) + '\n', '932013\n');
    expect(await read(text)).toMatchObject([{ text }]);
  });

  test.each([
    ['the older French card', 'IDFRADUPONT<<<<<<<<<<<<<<<<<<<750000\n0001750000106ODILE<<OLGA<<<8001014F5'],
    [
      "Russia's internal passport",
      'PNRUSIVANOV<<IL9I3<<<<<<<<<<<<<<<<<<<<<<<<<<\n0000000000RUS8001014M<<<<<<<0000101000000<00',
    ],
  ])('the layout of %s is known', async (_, text) => {
    expect(await read(text)).toMatchObject([{ text, uncertain: [] }]);
  });

  test('a hidden letter of the name and its neighbours are uncertain, although the verdict is valid', async () => {
    expect(await read(ZONE, HIDDEN_LETTER)).toMatchObject([{ verdict: { valid: true }, uncertain: [6, 7, 8] }]);
  });

  test('an E whose foot fades is uncertain before it is an F', async () => {
    let stages = '';
    for (const fade of [0, 0.6, 0.7, 0.8, 0.9, 1]) {
      const foot = `<rect x="5.36" y="0.6" width="0.6" height="0.2" fill="#fff" fill-opacity="${fade}"/>`;
      const [{ text, uncertain }] = await read(ZONE, foot);
      stages += uncertain.includes(5) ? '?' : text[5];
    }
    expect(stages).toMatch(/^E+\?+F*$/);
  });

  test('the end of a line that is a character too long is uncertain', async () => {
    expect(await read(ZONE.replace('\n', '<\n'))).toMatchObject([{ text: ZONE, uncertain: [43] }]);
  });

  test('a place in the second line is counted with the line break', async () => {
    const [{ uncertain }] = await read(ZONE, '<rect x="20" y="1" width="1" height="1" fill="#fff"/>');
    expect(uncertain).toEqual([-1, 0, 1].map((side) => ZONE.indexOf('F') + side));
  });

  test.each([
    ['one line', ZONE.slice(45)],
    ['a zone without its last five columns', ZONE.replace(/.{5}$/gm, '')],
    ['a passport with its last eight columns covered', ZONE.replace(/.{8}$/gm, '')],
    ['a passport with its first eight columns covered', ZONE.replace(/^.{8}/gm, '')],
    ['other text of the same shape', 'THE<QUICK<BROWN<FOX<JUMPS<OVER<A<DOG\nPACK<MY<BOX<WITH<FIVE<DOZEN<OLD<JUGS'],
    ['a table of figures', `${'1234567890'.repeat(3)}\n`.repeat(3).trim()],
  ])('%s is no zone', async (_, text) => {
    expect(await read(text)).toEqual([]);
  });

  test.each([35, 36, 37, 38])('nor is a large visa of which the picture holds %i columns', async (columns) => {
    const visa = await drawZone(mrz.build(randomHolder('MRV-A', seededRandom(3))).value)
      .png()
      .toBuffer();
    const part = sharp(visa).extract({ left: 0, top: 0, width: 20 * (2 + columns), height: 150 });
    expect(await scan(await part.toBuffer(), OCR)).toEqual([]);
  });

  test('nor is a barcode, clutter, or a picture too small to hold one', async () => {
    const random = seededRandom(2);
    for (const bcid of ['code128', 'datamatrix', 'pdf417']) {
      const { image } = photograph(encode(bcid, ZONE.slice(45)), CONDITIONS.handheld(0.3, random), random);
      expect(await scan(image, OCR)).toEqual([]);
    }
    for (const [width, height] of [
      [1, 1],
      [500, 1],
      [1, 500],
      [300, 300],
    ]) {
      const data = Uint8Array.from({ length: width * height }, () => random.below(256));
      expect(await scan({ data, width, height }, OCR)).toEqual([]);
    }
  });

  test('a zone is read only on request', async () => {
    expect(await scan(await drawZone(ZONE).png().toBuffer())).toEqual([]);
  });

  test('the command line names the doubtful places', async () => {
    const file = join(scratchFolder(), 'passport.png');
    writeFileSync(file, await drawZone(ZONE, HIDDEN_LETTER).png().toBuffer());
    const command = (...flags) =>
      run(process.execPath, ['dist/cli.js', 'scan', file, '--symbology', 'ocr-b', ...flags]);
    expect(command().stdout).toMatch(
      /\(ocr-b\): valid Machine[^]+uncertain: line 1, character 7; line 1, character 8; line 1, character 9\./,
    );
    expect(JSON.parse(command('--json').stdout)).toMatchObject({ file, symbology: 'ocr-b', uncertain: [6, 7, 8] });
  });

  test('a weights file of the wrong size is refused', () => {
    expect(() => new Network(new Uint8Array(10))).toThrow(/weights have 10 bytes/);
  });
});

describe('from candidates to text', () => {
  const PAYLOAD = ZONE.replace('\n', '');
  /** Every cell is clear, but for one whose runner-up is `gap` behind. */
  const decide = (index, [best, second], gap) =>
    zoneTextOf(
      [...changed(PAYLOAD, index, best)].map((shown, at) => ({
        isWhole: true,
        scores: Float32Array.from(ALPHABET, (one) => (one === shown ? 0 : at === index && one === second ? -gap : -30)),
      })),
    );

  test.each([
    ['the layout settles a 0 in a name', 11, '0O', 1, 'O', []],
    ['but a plain 0 there stays in doubt', 11, '0O', 3, 'O', [11]],
    ['the layout settles an I in a date', 61, 'I1', 1, '1', []],
    ['check digits settle an O in a number', 49, 'O0', 1.5, '0', []],
    ['check digits settle a B, but leave a doubt', 45, 'B8', 3, '8', [45]],
    ['check digits never overrule a clear character', 45, '38', 8, '3', []],
    ['nor one that is fairly clear, though it is then in doubt', 45, '38', 4, '3', [45]],
    ['check digits confirm a character', 45, '83', 1, '8', []],
    ['but not against one of the same value', 44, 'LB', 1, 'L', [44]],
    ['nothing checks a name', 5, 'EF', 2, 'E', [5]],
    ['a close choice in a name goes to the commoner letter, in doubt', 5, 'FE', 1, 'E', [5]],
    ['but not a clear one', 5, 'FE', 5, 'F', []],
    ['nothing checks the sex', 64, 'FM', 2, 'F', [64]],
  ])('%s', (_, index, pair, gap, character, uncertain) => {
    expect(decide(index, pair, gap)).toEqual({ text: changed(PAYLOAD, index, character), uncertain });
  });
});
