import bwipjs from 'bwip-js';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { gs1, gs1Gmn, udiOf, verify } from '../../src/index.js';
import { renderLabel } from '../../src/label/index.js';
import { scan } from '../../src/scan/index.js';
import { codes, refusal } from '../support/verdicts.js';

const THEN = { referenceDate: '2026-01-01' };
const GTIN = '09521234543213';
const PRINTED = `(01)${GTIN}(17)271231(10)LOT42(21)SN001`;
const PAYLOAD = `01${GTIN}1727123110LOT42\x1d21SN001`;
const FIELDS = { gtin: GTIN, expiryDate: '2027-12-31', lot: 'LOT42', serial: 'SN001' };

test.each([
  PRINTED,
  PRINTED.replace(/[()]/g, ' $& ').replace(/\( (\d+) \)/g, '($1)'),
  PAYLOAD,
  `]d2${PAYLOAD}\r\n`,
  `]C1${PAYLOAD}`,
  `\x1d${PAYLOAD}`,
  `]d201${GTIN}\x1d17271231\x1d10LOT42\x1d21SN001\x1d`,
])('%j is one UDI', (text) =>
  expect(verify(text, THEN)).toMatchObject({
    scheme: 'gs1',
    value: PRINTED,
    payload: PAYLOAD,
    fields: FIELDS,
    warnings: [],
  }),
);

test('it is built with the fixed fields first, from a GTIN of any length', () => {
  expect(gs1.build({ ...FIELDS, gtin: '9521234543213' }).payload).toBe(PAYLOAD);
  expect(gs1.build({ gtin: '614141999996', lot: 'a', otherElements: '(240)R(3103)001250' }).value).toBe(
    '(01)00614141999996(3103)001250(10)a(240)R',
  );
  expect(udiOf(gs1.build(FIELDS))).toStrictEqual({
    agency: 'GS1',
    deviceIdentifier: GTIN,
    lot: 'LOT42',
    serial: 'SN001',
    expiryDate: '2027-12-31',
  });
});

test.each([
  '(00)095212345678901235',
  `(01)${GTIN}(3103)001250(30)12(15)270101(20)07(240)REF-7(10)A`,
  `(01)${GTIN}(7003)2712312359(422)276(8012)v1.2(8013)1987654Ad4X4bL5ttr2310c2K(91)x`,
  `(01)${GTIN}(410)9521234543213(8008)27123123(710)12345(7006)270101(21)9`,
  '(253)9521234543213AB(8010)9521234#1(400)PO/1',
])("%s from BWIPP's encoder is stepped through and kept", async (printed) => {
  const png = await bwipjs.toBuffer({
    bcid: 'gs1datamatrix',
    text: printed,
    scale: 3,
    padding: 4,
    backgroundcolor: 'FFFFFF',
  });
  const [{ text, verdict }] = await scan(png);
  expect(verdict).toMatchObject({ valid: true, scheme: 'gs1', value: printed, payload: text });
});

test('other AIs are there by number', () => {
  expect(verify(`]C101${GTIN}3012\x1d7240new\x1d10A`).fields).toMatchObject({
    gtin: GTIN,
    lot: 'A',
    otherElements: '(30)12(7240)new',
    byAi: { 30: '12', 7240: 'new' },
  });
});

test('a symbol without FNC1 needs a sound key, and has a warning', async () => {
  const read = async (bcid, text) =>
    (await scan(await bwipjs.toBuffer({ bcid, text, padding: 12, backgroundcolor: 'FFFFFF' })))[0].verdict;
  expect((await read('gs1-128', `(01)${GTIN}`)).scheme).toBe('gs1');
  expect(codes((await read('code128', `01${GTIN}17271231`)).warnings)).toEqual(['nonstandard']);
  expect(await read('code128', '010952123454321417271231')).toBeNull();
  expect(codes(gs1.verify(`]C001${GTIN}`).warnings)).toEqual(['nonstandard']);
  expect(verify(`01${GTIN}17271231`).scheme).toBe('gs1');
});

test('parentheses in a value cannot pass for an AI', () => {
  const built = gs1.build({ gtin: GTIN, lot: 'A(21)B(1)' });
  expect(built).toMatchObject({ value: `(01)${GTIN}(10)A\\(21)B(1)`, payload: `01${GTIN}10A(21)B(1)` });
  expect(verify(built.value).fields.elements).toMatchObject([{ text: GTIN }, { text: 'A(21)B(1)' }]);
  const lots = fc
    .array(fc.constantFrom('(', ')', '21', '(10)', 'A'), { minLength: 1, maxLength: 5 })
    .map((parts) => parts.join(''));
  fc.assert(fc.property(lots, (lot) => verify(gs1.build({ gtin: GTIN, lot, serial: lot }).value).fields.lot === lot));
});

test('the day 00, the century and expiry', () => {
  const read = (element, referenceDate = '2026-01-01') => verify(`(01)${GTIN}${element}`, { referenceDate });
  expect(read('(17)280200').fields.expiryDate).toBe('2028-02-29');
  expect(read('(11)250200').fields.manufactureDate).toBe('2025-02');
  expect(['(17)761231', '(17)770101'].map((element) => read(element).fields.expiryDate)).toEqual([
    '2076-12-31',
    '1977-01-01',
  ]);
  expect(codes(read('(17)280200', '2028-02-29').warnings)).toEqual([]);
  expect(codes(read('(17)280200', '2028-03-01').warnings)).toEqual(['expired:expiryDate']);
  expect(codes(read('(7003)2512311200').warnings)).toEqual(['expired:expiryDate']);
  expect(codes(verify('(17)271231(10)A', THEN).warnings)).toEqual(['incomplete:gtin', 'pairing']);
});

test.each([
  [`]d201${GTIN}172712`, 'length:expiryDate', 21, /AI \(17\), at character 22 needs 6 characters, but has 4/],
  [`]d201${GTIN}10LOT4221SN00000000000001`, 'length:lot', 21, /AI \(10\).* dropped a separator/],
  [`]d201${GTIN}1`, 'length', 19, /After AI \(01\), "1" at character 20/],
  [`]d201${GTIN}10`, 'length:lot', 21, /cut short/],
  [`(01)${GTIN}0`, 'length:gtin', 4, /needs 14 characters, but has 15/],
  ['(01)09521234543214', 'check:gtin', 17, /check digit/],
  [`(01)${GTIN}(17)270229`, 'field:expiryDate', 22, /not a date/],
  [`(01)${GTIN}(10)A$`, 'character:lot', 23, /character 24/],
  [`(01)${GTIN}(10)A(10)B`, 'field:lot', 27, /another value/],
  [`(01)${GTIN}(05)1`, 'field', 18, /no application identifier \(05\)/],
  [`(01)${GTIN}(8013)12345ANK`, 'check:gmn', 30, /check pair/],
])('%s is at fault', (text, code, position, message) => {
  const { issues } = verify(text, THEN);
  expect(codes(issues)).toEqual([code]);
  expect(issues[0]).toMatchObject({ position, message: expect.stringMatching(message) });
});

test.each([
  [{}, 'field:gtin'],
  [{ gtin: '0952123454321' }, 'check:gtin'],
  [{ gtin: '9521234543' }, 'length:gtin'],
  [{ gtin: GTIN, lot: 'LOT 42' }, 'character:lot'],
  [{ gtin: GTIN, lot: 'A\x1d21B' }, 'character:lot'],
  [{ gtin: GTIN, otherElements: '(240)A B' }, 'character:otherElements'],
  [{ gtin: GTIN, otherElements: '240A' }, 'field'],
  [{ gtin: GTIN, otherElements: ']C1' }, 'field'],
  [{ gtin: GTIN, expiryDate: '2090-01-01' }, 'century:expiryDate'],
  [{ gtin: GTIN, expiryDate: '2026-01-01', manufactureDate: '2027-01-01' }, 'field:expiryDate'],
])('%j is refused', (fields, code) => expect(codes(refusal(() => gs1.build(fields, THEN)))).toEqual([code]));

test.each([
  `01${GTIN}`,
  '00095212345678901235',
  `10LOT42\x1d01${GTIN}`,
  `1727123101${GTIN}10LOT42`,
  `(10)LOT42(01)${GTIN}`,
  '(414)9521234543213',
  ...[']J1', ']Q3', ']e0', ']z1'].map((aim) => `${aim}01${GTIN}`),
])('%j needs no scheme named', (text) =>
  expect(verify(text, THEN)).toMatchObject({ valid: true, scheme: 'gs1', warnings: [] }),
);

test.each([
  ['3103', '001250', 1.25, 'kg'],
  ['3622', '000115', 1.15, 'qt (US)'],
  ['3371', '000015', 1.5, 'kg/m²'],
  ['3932', '9781999', 19.99, 'EUR'],
  ['3941', '0125', 12.5, '%'],
  ['4331', '001850-', -18.5, '°C'],
  ['30', '012', 12],
  ['4321', '1', true],
  ['4300', 'Caf%C3%A9%20A', 'Café A'],
  ['4309', '02790858483015297971', '-62.0914152,-58.4702029'],
  ['15', '280200', '2028-02-29'],
  ['7007', '250101250131', '2025-01-01/2025-01-31'],
  ['7251', '197408122359', '1974-08-12T23:59'],
  ['8008', '25043012', '2025-04-30T12:00'],
  ['8008', '250430120159', '2025-04-30T12:01:59'],
])('(%s)%s means %j', (ai, text, value, unit) =>
  expect(gs1.verify(`(${ai})${text}`, THEN).fields.elements).toEqual([
    { ai, title: expect.stringMatching(/^[A-Z]/), text, value, unit },
  ]),
);

test('an expiry month is written with its last day, and edited fields build again', () => {
  const { value, fields } = gs1.build({ gtin: GTIN, expiryDate: '2028-02' }, THEN);
  expect(value).toBe(`(01)${GTIN}(17)280229`);
  expect(gs1.build({ ...fields, lot: 'A' }, THEN).value).toBe(`${value}(10)A`);
});

test('a verdict that the first release stored still prints, and an edited one does not', async () => {
  const stored = { ...gs1.build(FIELDS), fields: FIELDS };
  expect(await renderLabel(stored)).toEqual(await renderLabel(gs1.build(FIELDS)));
  await expect(renderLabel({ ...stored, fields: { ...FIELDS, lot: undefined } })).rejects.toThrow(/does not follow/);
});

describe('a Digital Link', () => {
  const LINK = `https://example.org/shop/01/${GTIN}/10/LOT42/21/SN001?17=271231`;

  test('has the value and fields of its element string, and is its own payload', () => {
    const other = `${LINK}&linkType=gs1:pip#top`;
    expect(verify(`]Q1${other}`, THEN)).toEqual({ ...verify(PRINTED, THEN), payload: other });
    expect(gs1.build({ ...FIELDS, link: 'https://example.org/shop/' }).payload).toBe(LINK);
    expect(gs1.build({ gtin: GTIN, lot: 'A/(1)%', link: 'http://a.example' }).payload).toMatch(/10\/A%2F%281%29%25$/);
  });

  test('is printed with no FNC1', async () => {
    const [read] = await scan(await renderLabel(verify(LINK), { format: 'png' }), { symbologies: ['qrcode'] });
    expect(read).toMatchObject({ text: LINK, verdict: { valid: true, value: PRINTED } });
  });

  test('says where it is at fault', () => {
    expect(verify(LINK.replace('LOT42', 'A%2F%20')).issues).toMatchObject([{ code: 'character', position: 50 }]);
    expect(codes(refusal(() => gs1.build({ lot: 'A', link: 'https://example.org' })))).toEqual(['field:link']);
    expect(codes(refusal(() => gs1.build({ gtin: GTIN, link: 'example.org' })))).toEqual(['field:link']);
  });
});

describe('the Global Model Number', () => {
  test.each([
    ['1987654Ad4X4bL5ttr2310c', '2K'],
    ['12345A', 'NJ'],
    ['12345678901234567890123', 'NT'],
  ])('%s takes %s', (model, check) => {
    expect(gs1Gmn.build({ model }).value).toBe(model + check);
    expect(verify(model + check)).toMatchObject({ valid: true, scheme: 'gs1-gmn', fields: { model, check } });
  });

  test('case matters, and a failed one needs its caption or its scheme', () => {
    expect(verify('12345aNJ').scheme).toBeNull();
    expect(codes(verify('GMN: 12345aNJ').issues)).toEqual(['check:check']);
    expect(codes(refusal(() => gs1Gmn.build({ model: '123AB$' })))).toEqual([
      'character:model',
      'character:model',
      'character:model',
    ]);
    expect(codes(gs1Gmn.verify('1'.repeat(26)).issues)).toEqual(['length']);
  });
});
