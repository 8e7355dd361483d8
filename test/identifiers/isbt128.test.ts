import { describe, expect, test } from 'vitest';
import { grid, identify, isbt128, udiOf, verify } from '../../src/index.js';
import { codes, refusal } from '../support/verdicts.js';

const THEN = { referenceDate: '2017-01-01' };
const DIN = '=A99991712345600';
const GRID = '&:9991012070433201632';

test.each([
  [DIN, { din: 'A999917123456', flags: '00' }],
  ['=%6200', { bloodGroupCode: '6200' }],
  ['=<S12954A0', { productCode: 'S12954A0' }],
  ['=>026076', { expiryDate: '2026-03-17' }],
  ['=>019032', { expiryDate: '2019-02-01' }],
  ['=>024366', { expiryDate: '2024-12-31' }],
  ['&>0260762359', { expiryDate: '2026-03-17', expiryTime: '23:59' }],
  ['=*026073', { collectionDate: '2026-03-14' }],
  ['&*0260730930', { collectionDate: '2026-03-14', collectionTime: '09:30' }],
  ['=}026073', { productionDate: '2026-03-14' }],
  ['&}0260731415', { productionDate: '2026-03-14', productionTime: '14:15' }],
  ['=;A99990000000395421746', { donorNumber: 'A99990000000395421746' }],
  ['=#0119740812', { patientBirthDate: '1974-08-12', patientBirthDateLocation: '01' }],
  ['&#0107MRN1234', { patientNumber: 'MRN1234', patientNumberLocation: '01' }],
  ['=(2001202603172359', { flexibleDates: 'expiry 2026-03-17T23:59Z' }],
  ['=,000012', { divisions: '000012' }],
  ['&+A9999AB3456', { processingFacility: 'A9999AB3456' }],
  ['=/A9997XYZ100T0479', { ppic: 'A9997XYZ100T0479' }],
  ['&,1000000000000XYZ123', { lot: '000000000000XYZ123' }],
  ['&/CHA999926123456', { chainOfIdentity: 'CHA999926123456' }],
  [`${DIN}=%6200`, { din: 'A999917123456', bloodGroupCode: '6200', framing: 'concatenated' }],
  [
    `=+04000${DIN}=%6200=<S12954A0&>0260762359`,
    {
      din: 'A999917123456',
      bloodGroupCode: '6200',
      productCode: 'S12954A0',
      expiryDate: '2026-03-17',
      expiryTime: '23:59',
    },
  ],
  [`=+02000${DIN}${GRID}`, { din: 'A999917123456', grid: GRID.slice(2) }],
  [
    `=+04035=/A9997XYZ100T0479=,000012${DIN}=>019031`,
    { ppic: 'A9997XYZ100T0479', divisions: '000012', din: 'A999917123456', expiryDate: '2019-01-31', sequence: '035' },
  ],
  [
    '=+06000=/A9999XYZ100T0476=,000025=A99971712345600=>019032=}017032&,1000000000000XYZ123',
    {
      ppic: 'A9999XYZ100T0476',
      divisions: '000025',
      din: 'A999717123456',
      expiryDate: '2019-02-01',
      productionDate: '2017-02-01',
      lot: '000000000000XYZ123',
    },
  ],
])('%s is detected, read and built', (payload, fields) => {
  const verdict = verify(payload, THEN);
  expect(verdict).toMatchObject({ valid: true, scheme: 'isbt128', payload, fields });
  expect(isbt128.build(fields).payload).toBe(payload);
  expect(isbt128.build(verdict.fields).payload).toBe(payload);
  const withoutHeader = payload.replace(/^=\+\d{5}/, '');
  expect(verify(verdict.display, THEN)).toEqual(verify(withoutHeader, THEN));
});

test('a lot and a donor number are padded as the standard says', () => {
  expect(isbt128.build({ lot: 'XYZ123' }).payload).toBe('&,1000000000000XYZ123');
  expect(isbt128.build({ donorNumber: 'A9999 395421746' }).display).toBe('=;A99990000000395421746 [3]');
  expect(codes(verify('=;A99990000000395421746 [4]').issues)).toEqual(['check:checkCharacter']);
});

describe('the donation number', () => {
  test.each([
    ['G123417654321', 'A', '=G12341765432170'],
    ['A999917123456', '9', '=A99991712345669'],
    ['W000009123456', 'G', '=W00000912345676'],
    ['A999926000088', '*', '=A99992600008896'],
  ])('%s has the keyboard check %s, which type 3 flags carry', (din, checkCharacter, payload) => {
    expect(isbt128.build({ din, flags: 'checksum' })).toMatchObject({
      payload,
      fields: { checkCharacter, flagsText: '' },
    });
    expect(isbt128.verify(din + checkCharacter).value).toBe(`=${din}00`);
    expect(codes(isbt128.verify(`${din}B`).issues)).toEqual(['check:checkCharacter']);
    expect(codes(verify(`${payload.slice(0, -2)}61`).issues)).toEqual(['check:flags']);
  });

  test('it is typed as it is printed, and never without its check', () => {
    expect(verify('=A99991712345607')).toMatchObject({
      display: 'A9999 17 123456 07 [9]',
      fields: { flagsMeaning: 'Test tube' },
    });
    for (const typed of ['a9999 17 123456 9', 'A9999 171 234 56 00 9', 'A9999 17 123456 [9]']) {
      expect(isbt128.verify(typed).value).toBe(DIN);
    }
    for (const typed of ['A999917123456', 'A99991712345600']) expect(isbt128.isValid(typed)).toBe(false);
    expect(isbt128.verify('A999917123456').issues[0].message).toContain('box');
  });

  test.each([
    ['=O99991712345600', 1],
    ['=099991712345600', 1],
    ['=A99991712X45600', 10],
    ['=A9999171234560Z', 15],
    ['=a99991712345600', 1],
  ])('%s has a foreign character at %i', (text, position) => {
    expect(verify(text).issues).toMatchObject([{ code: 'character', position }]);
  });
});

test.each([
  ['6200', { bloodGroup: 'A RhD positive' }],
  ['9100', { bloodGroup: 'O RhD negative', intendedUse: 'Directed only' }],
  ['5400', { bloodGroup: 'O RhD positive', intendedUse: 'Autologous, biohazard' }],
  ['0300', { bloodGroup: 'A RhD negative', intendedUse: 'Emergency only' }],
  ['1900', { bloodGroup: 'B RhD negative', intendedUse: 'Autologous only' }],
  ['7200', { bloodGroup: 'B RhD positive', intendedUse: 'Directed, crossover allowed' }],
  ['2900', { bloodGroup: 'AB RhD negative', intendedUse: 'Autologous, crossover allowed' }],
  ['8200', { bloodGroup: 'AB RhD positive', intendedUse: 'Directed, biohazard' }],
  ['55E0', { bloodGroup: 'O', phenotype: 'C- c+ E+ e+ K-' }],
  ['C8Z0', { bloodGroup: 'AB', intendedUse: 'Autologous only', phenotype: 'C- E- K+' }],
  ['H620', { bloodGroup: 'Bombay RhD positive', phenotype: 'C+ c+ E- e+' }],
  ['Mq00', { bloodGroup: 'Quarantine' }],
])('blood group %s', (code, meaning) => {
  expect(verify(`=%${code}`).fields).toEqual({ bloodGroupCode: code, ...meaning, order: '002' });
});

test.each([
  '=%1000',
  '=%6201',
  '=%MQ00',
  '=%P600',
  '=<S12954aA',
  '=<T12954A0',
  '=<X1295001',
  '=>023366',
  '=>026000',
  '=>999001',
  '&>0260762400',
  '=#0119740230',
  '=(3001202603172359',
  '=(2007202603172359',
  '&/XXA999926123456',
])('%s has a value that is not allowed', (text) => expect(verify(text).issues).toMatchObject([{ code: 'field' }]));

test('a product code says what its last three characters mean', () => {
  expect(verify('=<S12954Aa').fields).toMatchObject({
    productDescriptionCode: 'S1295',
    collectionType: 'Designated',
    division: 'Aa',
  });
  expect(verify('=<T0479012').fields.division).toBe('012');
  expect(codes(verify('=<S1295499').warnings)).toEqual(['incomplete:divisions']);
});

const WITH_RULES = { '=\\': '9'.repeat(18), '=]': '203512', '&"': '0'.repeat(18) };

test('the other structures are stepped over and kept', () => {
  const fixed = '&(5 ={18 =\\18 &\\18 &{18 =[18 ="18 =)10 &)10 =\'11 =-10 &-10 =]6 &"18 =$16'.split(' ');
  const structures = [
    ...fixed.map((entry) => entry.slice(0, 2) + (WITH_RULES[entry.slice(0, 2)] ?? '7'.repeat(Number(entry.slice(2))))),
    `&$02${'01000100250000'.repeat(2)}`,
    `&%003${'0040010301'.repeat(3)}`,
    `&,2${'7'.repeat(18)}`,
    `&,3${'7'.repeat(19)}`,
    '&,4PL001499A999917123456A00T041600300000000',
  ];
  for (const other of structures) {
    expect(verify(`=+02000${other}${DIN}`).fields).toMatchObject({ otherStructures: other, din: 'A999917123456' });
    expect(codes(verify(`=+02000${other}7${DIN}`).issues)).toEqual(['length']);
  }
  expect(verify(`${DIN}&aLOCAL1`)).toMatchObject({ valid: true, fields: { otherStructures: '&aLOCAL1' } });
  expect(verify(`=+02000${DIN}&aLOCAL1`).issues[0].message).toContain('not allowed in a compound message');
});

describe('a GRID', () => {
  test('alone it stays grid, and with other data it is isbt128', () => {
    expect(verify(GRID).scheme).toBe('grid');
    expect(verify(GRID, { schemes: ['isbt128', 'grid'] })).toEqual(verify(GRID));
    expect(identify(GRID).map(({ scheme }) => scheme)).toEqual(['grid']);
    expect(verify(GRID + DIN)).toMatchObject({ scheme: 'isbt128', fields: { order: '039 001', grid: GRID.slice(2) } });
    expect(verify(`${GRID}=A9999`).scheme).toBe('isbt128');
  });

  test('its checksum is held in a compound message', () => {
    expect(verify(`=+02000${DIN}&:9991012070433201633`).issues).toMatchObject([
      { code: 'check', field: 'grid', position: 42 },
    ]);
    expect(codes(refusal(() => isbt128.build({ din: 'A999917123456', grid: '9991012070433201633' })))).toEqual([
      'check:grid',
    ]);
  });

  test('its issuer is held against a database, alone or not', () => {
    const ionDatabase = { 9991: { name: 'Utopia Registry', active: false }, 9992: { name: 'Other', active: true } };
    expect(codes(verify(GRID, { ionDatabase }).warnings)).toContain('inactive:ion');
    expect(codes(verify(DIN + GRID, { ionDatabase }).warnings)).toContain('inactive:grid');
    const warningsOf = (ion) => codes(grid.build({ ion, rdi: '0120704332016' }, { ionDatabase }).warnings);
    expect(warningsOf('9992')).toEqual(['test-value:ion']);
    expect(warningsOf('9993')).toEqual(['test-value:ion', 'unknown-code:ion']);
    expect(() => verify(GRID, { ionDatabase: Promise.resolve({}) })).toThrow(/ionDatabase/);
  });
});

test.each([
  [`=+04000${DIN}=%6200=<S12954A0&>02607623`, 39, /Structure 005 .* at character 40 needs 10 .* has 8/],
  [`=+02000=A9999171234=%6200`, 7, /Structure 001 .* at character 8 needs 15 .* has 11/],
  [`${DIN}7`, 16, /Structure 001 .* from character 17 is extra/],
  [`=+03000${DIN}=%6200`, 28, /Structure 023 .* announces 3 .* after structure 002, at character 29/],
  [`=+01000${DIN}=%6200`, 23, /Structure 002 .* is extra, at character 24/],
  ['=+04000', 6, /announces 4 structures, but the message has 0/],
  ['&#0107MRN123', 0, /Structure 025 .* needs 11/],
])('%s is truncated or overlong at %i', (text, position, message) => {
  expect(verify(text).issues).toMatchObject([{ code: 'length', position, message: expect.stringMatching(message) }]);
});

test('no part of a compound message passes for the whole', () => {
  const message = '=+06000=/A9999XYZ100T0476=,000025=A99971712345600=>019032=}017032&,1000000000000XYZ123';
  for (let end = 1; end < message.length; end++)
    expect(isbt128.verify(message.slice(0, end)).issues[0].code).toBe('length');
});

test('a known sequence is held to its order, and two structures may not disagree', () => {
  expect(codes(verify(`=+03034=,000012=/A9997XYZ100T0479${DIN}`).issues)).toEqual(['field:sequence']);
  expect(codes(verify(`=+02003${DIN}=%6200`).warnings)).toEqual(['unknown-code:sequence']);
  expect(codes(verify(`${DIN}=A99991712345700`).issues)).toEqual(['field:din']);
  expect(codes(verify('=>026076&>0260772359').issues)).toEqual(['field:expiryDate']);
  expect(verify(`${DIN}=+01000=%6200`).valid).toBe(false);
});

test('expiry is judged from the reference date, whichever structure gives it', () => {
  const warningsOn = (text, referenceDate) => codes(verify(text, { referenceDate }).warnings);
  for (const text of ['=>026076', '&>0260762359', '=(1001202603172359']) {
    expect(warningsOn(text, '2026-03-17')).toEqual([]);
    expect(warningsOn(text, '2026-03-18')).toEqual(['expired:expiryDate']);
  }
  expect(warningsOn('&>0260760900', '2026-03-17')).toEqual(['expires-today:expiryDate']);
  expect(warningsOn('=]202603', '2026-04-01')).toEqual(['expired:expiryDate']);
  expect(verify('=(2001202603172359').fields).toMatchObject({ expiryDate: '2026-03-17', expiryTime: '23:59Z' });
});

test('its UDI view', () => {
  expect(
    udiOf(verify('=+06000=/A9999XYZ100T0476=,000025=A99971712345600=>019032=}017032&,1000000000000XYZ123')),
  ).toStrictEqual({
    agency: 'ICCBBA',
    deviceIdentifier: 'A9999XYZ100T0476',
    lot: '000000000000XYZ123',
    serial: '000025',
    expiryDate: '2019-02-01',
    manufactureDate: '2017-02-01',
    donationNumber: 'A999717123456',
  });
  for (const verdict of [verify(DIN), verify('=/A9997'), verify(GRID), null]) expect(udiOf(verdict)).toBeNull();
});

test.each([
  [{}, 'field:din'],
  [{ din: 'A99991712345' }, 'length:din'],
  [{ lot: 'X=%6200' }, 'character:lot'],
  [{ expiryTime: '10:00' }, 'field:expiryDate'],
  [{ expiryDate: '17/03/2026' }, 'field:expiryDate'],
  [{ expiryDate: '2026-03-17', expiryTime: '9' }, 'field:expiryTime'],
  [{ expiryDate: '2026-03-17', expiryTime: '23:59Z' }, 'field:expiryTime'],
  [{ expiryDate: '2026-03-14', collectionDate: '2026-03-17' }, 'field:expiryDate'],
  [{ patientNumber: 'MRN1' }, 'field:patientNumber'],
  [{ din: 'A999917123456', lot: '1', order: '001' }, 'field:order'],
  [{ din: 'A999917123456', sequence: '035' }, 'field:order'],
  [{ otherStructures: '=%6200' }, 'field:otherStructures'],
])('%j is refused', (fields, code) => expect(codes(refusal(() => isbt128.build(fields)))).toContain(code));

test('every collection type of ST-001 is known, and no other', () => {
  const known = [...'0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZdrs'].filter((type) => verify(`=<E0195${type}00`).valid);
  expect(known.join('')).toBe('012345678ABCDEFGHJLPQRSTVXdrs');
});

test('a blood container has a UDI', () => {
  const container = { agency: 'ICCBBA', deviceIdentifier: '1TE123456A' };
  expect(udiOf(verify('=)1TE123456A&)RZ12345678'))).toStrictEqual({ ...container, lot: 'RZ12345678' });
  expect(udiOf(verify('=+02000=)1TE123456A=]203503'))).toStrictEqual({ ...container, expiryDate: '2035-03' });
  expect(udiOf(verify('&)RZ12345678'))).toBeNull();
  expect(udiOf(verify('=)1TE123456A=)1TE123456B'))).toBeNull();
});
