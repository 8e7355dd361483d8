import { readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import Ajv from 'ajv';
import * as cdigit from 'cdigit';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import * as checks from '../../src/checks/index.js';
import { declareScheme, defineScheme, identify, imei, plain, series, suggest, verify } from '../../src/index.js';
import { renderLabel, renderSheet } from '../../src/label/index.js';
import { readList } from '../../src/lists/index.js';
import { proof } from '../../src/proof/index.js';
import { scan } from '../../src/scan/index.js';
import { jsonLines, labelproof, scratchFolder } from '../support/files.js';

const jsonIn = (path) => JSON.parse(readFileSync(path, 'utf8'));
const [TUBE, SLIDE] = ['samples/tube.json', 'test/fixtures/version-1/every-part.scheme.json'].map(jsonIn);
const [tube, slide] = [TUBE, SLIDE].map((declaration) => declareScheme(declaration));
const of = (...parts) => declareScheme({ version: 1, id: 'x', parts });
const FIRST = `BB-AB${cdigit.damm.generate('000123')}`;
const valuesOf = (verdicts) => [...verdicts].map(({ value }) => value);
async function listed(text, options) {
  const values = [];
  for await (const { identifier, faults } of readList(Buffer.from(text), options))
    values.push(identifier.value ?? faults[0].message);
  return values;
}

describe('a declared scheme', () => {
  test('builds what an independent check gives, and forgives case and outer spaces', () => {
    const built = tube.build({ site: 'ab', serial: '000123' });
    expect(built).toMatchObject({ scheme: 'tube', value: FIRST, fields: { site: 'AB', serial: '000123' } });
    expect(verify(` ${FIRST.toLowerCase()}\n`, { schemes: ['grid', tube] })).toStrictEqual(built);
    expect(verify(FIRST).scheme).toBe(null);
  });

  test('version 1, with every kind of part, gives the same value as ever', () => {
    const fields = { stain: 'P', site: 'AB', cut: '2030-02-01', block: 'AK', serial: '042' };
    // 30032042 weighted 3, 1, ... is 9 + 3 + 6 + 12 + 2 = 32.
    const value = `HP-AB30032AK0422${cdigit.mod37_36.compute('HPABAK2')}`;
    expect(slide.build(fields)).toMatchObject({ value, fields: { ...fields, inner: '2' } });
  });

  test('whatever it builds reads back as the same fields', () => {
    const run = (alphabet, minLength, maxLength) =>
      fc.string({ unit: fc.constantFrom(...alphabet), minLength, maxLength });
    const day = fc.date({ min: new Date('2010-01-01'), max: new Date('2060-01-01'), noInvalidDate: true });
    const fields = fc.record({
      stain: fc.constantFrom('HE', 'PAS', 'P'),
      site: run('ASP', 1, 3),
      cut: day.map((date) => date.toISOString().slice(0, 10)),
      block: run('ACEFHK', 2, 2),
      serial: run('0159', 3, 5),
    });
    fc.assert(
      fc.property(fields, (given) => void expect(slide.verify(slide.build(given).payload).fields).toMatchObject(given)),
    );
    fc.assert(fc.property(fc.string(), (junk) => slide.verify(`HP${junk}`).issues.length > 0));
  });

  test.each([
    ['BX-AB0001234', { code: 'character', position: 1 }],
    ['BB-A10001234', { code: 'character', field: 'site', position: 4 }],
    [' BB-AB00O1234', { code: 'character', field: 'serial', position: 8 }],
    ['BB-AB001234', { code: 'length', expected: '12', found: '11' }],
    [FIRST.replace('123', '132'), { code: 'check', position: 11 }],
  ])('%s names its fault', (text, issue) => expect(tube.verify(text).issues).toMatchObject([issue]));

  test('build names the field at fault, and refuses a date that would be read in another century', () => {
    expect(() => tube.build({ site: 'A', serial: '12x456' })).toThrow(/site needs 2 letters.*serial takes only digits/);
    expect(() => of({ name: 'day', date: 'YYMMDD' }).build({ day: '1901-01-01' })).toThrow(/read as 2001/);
    expect(of({ name: 'day', date: 'DD.MM.YYYY' }).verify('31.02.2030').issues[0].message).toMatch(/no date/);
  });

  test.each(Object.entries(checks).filter(([, exported]) => typeof exported === 'object'))(
    'can name %s',
    (name, algorithm) => {
      const body = algorithm.alphabet.slice(1, 3);
      for (const check of [name, algorithm.id]) {
        const scheme = of({ name: 'body', characters: body, length: 2 }, { check });
        expect(scheme.build({ body }).value).toBe(body + algorithm.compute(body));
      }
    },
  );

  const N = { name: 'n', digits: 3 };
  test.each([
    [[{ text: 'A' }, { name: 'n', digits: 0 }], /parts\[1\]\.digits must be a whole number/],
    [[N, { name: 'p', pattern: '(a+)+' }], /parts\[1\]\.pattern has no meaning/],
    [[{ digits: 2 }], /parts\[0\] needs a name/],
    [[N, N], /parts\[1\]\.name/],
    [[N, { check: 'crc' }], /parts\[1\]\.check is "crc", but the checks are luhn/],
    [[N, { check: 'luhn', of: ['m'] }], /parts\[1\]\.of names "m"/],
    [[{ name: 'a', letters: 1 }, N, { check: 'luhn' }], /parts\[2\] covers a, which may hold "A"/],
    [
      [
        { name: 'a', digits: [1, 2] },
        { name: 'b', digits: [1, 2] },
      ],
      /parts\[0\] could end in several places/,
    ],
    [
      [
        { name: 'a', choice: ['A', 'AB'] },
        { name: 'b', letters: [1, 2] },
      ],
      /parts\[0\] could end/,
    ],
    [[{ name: 'a', characters: 'A-Z', length: 1 }], /no ranges/],
    [[{ name: 'd', date: 'MMDD' }], /parts\[0\]\.date/],
    [[{ name: 'json', digits: 1 }], /reserved/],
    [[null], /parts\[0\] must be an object/],
  ])('a fault in a declaration names its place (%#)', (parts, message) => expect(() => of(...parts)).toThrow(message));

  test('a built-in id and a later version are refused', () => {
    expect(() => declareScheme({ ...TUBE, id: 'imei' })).toThrow(/id is "imei"/);
    expect(() => declareScheme({ ...TUBE, version: 2, more: 1 })).toThrow(/reads version 1/);
  });

  test('the published schema takes what we take, and refuses each stray member that we refuse', () => {
    const isValid = new Ajv().compile(jsonIn('templates/scheme.schema.json'));
    expect([isValid(TUBE), isValid(SLIDE)]).toEqual([true, true]);
    const members = Object.entries(Object.assign({}, ...SLIDE.parts));
    for (const [index, part] of SLIDE.parts.entries()) {
      for (const [key, value] of members.filter(([key]) => !(key in part) && key !== 'name')) {
        const changed = { ...SLIDE, parts: SLIDE.parts.with(index, { ...part, [key]: value }) };
        if (!isValid(changed)) expect(() => declareScheme(changed), key).toThrow(RangeError);
        else expect(['description', 'counts', 'options']).toContain(key);
      }
    }
  });
});

describe('is a full citizen', () => {
  test('of suggest, identify and analyse', () => {
    expect(suggest(FIRST.replace('0', 'O'), { schemes: [tube] }).candidates[0].text).toBe(FIRST);
    expect(identify(FIRST, { schemes: [imei, tube] }).map(({ scheme }) => scheme)).toEqual(['tube']);
    expect(checks.analyse(tube).unguarded).toEqual(['site']);
    const { errors } = checks.analyse(of({ name: 'n', digits: 5 }, { check: 'luhn' }));
    expect([errors.single.undetected, errors.transposition.undetected > 0]).toEqual([0, true]);
  });

  test('of series, which never wraps, and passes over a value that has no check', () => {
    expect([...series(tube.verify(FIRST), 2)][1].fields).toEqual({ site: 'AB', serial: '000124' });
    expect(() => series(tube.build({ site: 'AB', serial: '999999' }), 2)).toThrow(/room for 1/);
    expect(valuesOf(series(of({ name: 'a', letters: 2, counts: true }).verify('AZ'), 2))).toEqual(['AZ', 'BA']);
    expect(valuesOf(series(of({ name: 'n', digits: [1, 2], counts: true }).verify('9'), 2))).toEqual(['9', '10']);
    expect(valuesOf(series(of({ name: 'n', digits: 20, counts: true }).verify('9'.repeat(19) + '8'), 2))[1]).toBe(
      '9'.repeat(20),
    );
    const eleven = of(
      { name: 'n', digits: 2, counts: true },
      { check: 'weightedSum', options: { weights: [2, 1], modulus: 11 } },
    );
    expect(valuesOf(series(eleven.build({ n: '17' }), 2))).toEqual(['179', '190']);
  });

  test('of lists, by its fields or whole, where a repeat is refused', async () => {
    expect(await listed('Site,S/N\nAB,000123\nAB,000123\nAB,123', { schemes: [tube] })).toEqual([
      FIRST,
      expect.stringMatching(/repeated/),
      expect.stringMatching(/leading zeros/),
    ]);
    for (const list of [`Tube,Note\n${FIRST},x`, `Probe,Note\n${FIRST},x`, FIRST])
      expect(await listed(list, { schemes: [tube] })).toEqual([FIRST]);
  });

  test('of templates and scan', async () => {
    const verdict = tube.verify(FIRST);
    const [read] = await scan(await renderLabel(verdict, { format: 'png', proof }), { schemes: [tube] });
    expect(read.verdict).toEqual(verdict);
    const elements = [{ type: 'text', text: '{title} {fields.site}', size: 6 }];
    for (const schemes of [['tube'], [tube], ['samples/tube.json']]) {
      const template = { version: 1, name: 't', schemes, size: { width: 50, height: 20 }, elements };
      expect(await renderLabel(read.verdict, { template })).toContain('Biobank tube AB');
      await expect(renderLabel(verify('004400001234564'), { template })).rejects.toThrow(/tube/);
    }
  });

  test('of the print gate, which needs the scheme for a stored verdict', async () => {
    const stored = JSON.parse(JSON.stringify(tube.verify(FIRST)));
    await expect(renderSheet([stored])).rejects.toThrow(/pass the scheme in "schemes"/);
    expect(await renderLabel(stored, { schemes: [tube] })).toContain(FIRST);
    await expect(renderLabel({ ...stored, payload: FIRST.replace('123', '124') }, { schemes: [tube] })).rejects.toThrow(
      /does not match/,
    );
  });

  test('of the command line', () => {
    const cwd = scratchFolder();
    const file = resolve('samples/tube.json');
    const run = (...args) => labelproof(args, { cwd });
    expect(run('build', file, '--site', 'AB', '--serial', '000123').stdout).toBe(`${FIRST}\n`);
    writeFileSync(join(cwd, 'list.txt'), run('series', FIRST, '-n', '3', '-s', file).stdout);
    expect(run('sheet', 'list.txt', '-s', file, '-o', 'x.pdf').status).toBe(0);
    expect(run('scan', 'x.pdf', '-s', file, '--expect', 'list.txt')).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('3 identifiers'),
    });
    expect(run('verify', 'BB-AB0001230', '-s', file)).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('INVALID Biobank tube'),
    });
    expect(jsonLines(run('analyse', file, '--json').stdout)[0].unguarded).toEqual(['site']);
    writeFileSync(join(cwd, 'bad.json'), JSON.stringify({ ...TUBE, parts: [{ text: 'A' }, {}] }));
    expect(run('verify', 'A', '-s', 'bad.json')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('bad.json: parts[1]'),
    });
  });
});

test('a scheme from code has the same standing, and cannot refuse without a reason', async () => {
  const room = defineScheme({
    id: 'room',
    title: 'Room',
    inputs: [{ name: 'number', description: 'digits', required: true, kind: 'digits' }],
    counter: { field: 'number' },
    read: ({ text }) =>
      /^R\d\d$/.test(text)
        ? { value: text, payload: text, display: text, fields: { number: text.slice(1) } }
        : undefined,
    compose: ({ number }) => `R${number}`,
  });
  expect(await renderSheet(series(room.verify('R09'), 2), { format: 'zpl' })).toContain('^FX R10');
  expect(room.verify('X').issues).toHaveLength(1);
});

describe('plain', () => {
  test.each(['202611300012345', 'DE123456789', 'Freezer 3', '+44 20 7946 0000', '(see note)', ']C0x', 'Müller ^ Ω ２'])(
    'prints %s as it is',
    async (text) => {
      const [read] = await scan(
        await renderLabel(plain.build({ text }), {
          format: 'png',
          proof,
          template: {
            version: 1,
            name: 't',
            size: { width: 90, height: 20 },
            elements: [{ type: 'symbol', symbology: ['code128', 'datamatrix'], text: '{value}' }],
          },
        }),
        { schemes: ['plain'] },
      );
      expect([read.text, read.verdict.value]).toEqual([text, text]);
    },
  );

  test.each([
    '&:9991012070433201633',
    'GRID: 9991 0120 7043 3201 633',
    '(01)09521234543214',
    '+A99912340X',
    '=A9999171234',
    'IMEI: 004400001234565',
  ])('does not hide the broken %s', (text) => expect(plain.verify(text).issues[0].message).toMatch(/^By its prefix/));

  test('is never detected, and takes only what no other named scheme claims', () => {
    expect([verify('Freezer 3').scheme, identify('Freezer 3')]).toEqual([null, []]);
    const schemes = ['plain', tube];
    expect([FIRST, 'BB-AB0001230', 'Freezer 3'].map((text) => verify(text, { schemes }))).toMatchObject([
      { valid: true, scheme: 'tube', warnings: [] },
      { valid: false, scheme: 'tube' },
      { valid: true, scheme: 'plain' },
    ]);
  });

  test('in a list, no line is lost and no header is printed', async () => {
    const schemes = ['plain'];
    expect(await listed('Freezer\nShelf\nBox 12345', { schemes })).toEqual(['Freezer', 'Shelf', 'Box 12345']);
    expect(await listed('Sample\nA1\n A2 ', { schemes })).toEqual(['A1', 'A2']);
    expect(await listed('Ward,Sample\nNorth,A1', { schemes, columns: { identifier: 'Sample' } })).toEqual(['A1']);
    expect(await listed('Ward,Sample\nNorth,A1', { schemes, columns: { identifier: 'B' } })).toEqual(['A1']);
    await expect(listed('Ward,Sample\nNorth,A1', { schemes })).rejects.toThrow(/--column identifier=/);
  });
});
