import bwipjs from 'bwip-js';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { mod43 } from '../../src/checks/index.js';
import { hibc, pairHibc, udiOf, verify } from '../../src/index.js';
import { identifiers } from '../support/arbitraries.js';
import { codes, refusal } from '../support/verdicts.js';

const THEN = { referenceDate: '2004-01-01' };
const PRIMARY = '+A123BJC5D6E71G';
const PRODUCT = { lic: 'A123', productNumber: 'BJC5D6E7', unitOfMeasure: '1' };
const A999 = { lic: 'A999', productNumber: '1234', unitOfMeasure: '5' };
const checked = (body) => body + mod43.compute(body);

function expectBothWays(text, fields) {
  const verdict = verify(text, THEN);
  expect(verdict).toMatchObject({ valid: true, scheme: 'hibc', value: text, fields });
  expect(hibc.build(fields, THEN).value).toBe(text);
  expect(verify(verdict.display, THEN)).toEqual(verdict);
}

test.each([
  [PRIMARY, PRODUCT],
  ['+H123ABC01234567890D', { lic: 'H123', productNumber: 'ABC0123456789', unitOfMeasure: '0' }],
  ['+A123BJC5D6E71/$$52001510X3C', { ...PRODUCT, expiryDate: '2020-01-15', dateFormat: 'YYJJJ', lot: '10X3' }],
  ['+A99912345/$$52001510X33', { ...A999, expiryDate: '2020-01-15', dateFormat: 'YYJJJ', lot: '10X3' }],
  [
    '+A99912345/$$52001510X3/16D20111212/S77DEFG457',
    {
      ...A999,
      expiryDate: '2020-01-15',
      dateFormat: 'YYJJJ',
      lot: '10X3',
      manufactureDate: '2011-12-12',
      serial: '77DEFG45',
    },
  ],
  [
    '+A99912345/$10X3/16D20111231/14D202001313',
    { ...A999, lot: '10X3', manufactureDate: '2011-12-31', expiryDate: '2020-01-31', dateFormat: 'YYYYMMDD' },
  ],
  [
    '+A99912349/$10X3/16D20111231/14D20200131/Q500Z',
    {
      ...A999,
      unitOfMeasure: '9',
      lot: '10X3',
      manufactureDate: '2011-12-31',
      expiryDate: '2020-01-31',
      dateFormat: 'YYYYMMDD',
      quantity: '500',
    },
  ],
  ['+05271GT', { link: 'G', expiryDate: '2005-09-28', dateFormat: 'plain-YYJJJ' }],
])('%s', expectBothWays);

test.each([
  ['+$3C001GQ', '+$+0001G9', {}],
  ['+$$09053C001G-', '+$$+09050001GJ', { expiryDate: '2005-09' }],
  ['+$$20928053C001G5', '+$$+20928050001GV', { expiryDate: '2005-09-28', dateFormat: 'MMDDYY' }],
  ['+$$30509283C001G6', '+$$+30509280001GW', { expiryDate: '2005-09-28' }],
  ['+$$4050928223C001GB', '+$$+4050928220001G.', { expiryDate: '2005-09-28', expiryHour: '22' }],
  ['+$$5052713C001G%', '+$$+5052710001GP', { expiryDate: '2005-09-28', dateFormat: 'YYJJJ' }],
  ['+$$605271223C001G4', '+$$+605271220001GU', { expiryDate: '2005-09-28', expiryHour: '22', dateFormat: 'YYJJJHH' }],
])('the secondary symbols %s and %s', (withLot, withSerial, expiry) => {
  expectBothWays(withLot, { ...expiry, lot: '3C001', link: 'G' });
  expectBothWays(withSerial, { ...expiry, serial: '0001', link: 'G' });
  expect(hibc.build({ ...PRODUCT, ...expiry, lot: '3C001', structure: 'secondary' }, THEN).value).toBe(withLot);
});

test.each([
  ['+$$73C001GT', { lot: '3C001' }, false],
  ['+$$+70001GC', { serial: '0001' }, false],
  ['+$$848GQ', { quantity: '48' }, true],
  ['+$$872404121523G2', { quantity: '72', expiryDate: '2004-12-15', expiryHour: '23' }, true],
  ['+$$9014407A1234G8', { quantity: '1440', lot: 'A1234' }, true],
  [
    '+E203PB414109/$$8243280112R00089525J',
    { lic: 'E203', quantity: '24', expiryDate: '2028-01-12', lot: 'R00089525' },
    true,
  ],
  [checked('+052713C001G'), { expiryDate: '2005-09-28', lot: '3C001' }, true],
])('%s is read, though never written', (text, fields, isDropped) => {
  const verdict = verify(text, THEN);
  expect(verdict).toMatchObject({ valid: true, scheme: 'hibc', fields });
  expect(verdict.warnings.some(({ code }) => code === 'nonstandard')).toBe(isDropped);
});

describe('awkward check characters', () => {
  test.each(['+A99910-', '+A99920.', '+A99930 ', '+A99940$', '+A99950/', '+A99960+', '+A99970%'])('%j', (text) => {
    expectBothWays(text, { lic: 'A999', productNumber: text[5], unitOfMeasure: '0', structure: 'primary' });
    expect(verify(`]C0${text}\r\n`).value).toBe(text);
    const secondary = hibc.build({ lot: '7', link: text[7].replace(' ', '_') });
    expect(pairHibc(text, secondary.value).value).toBe(checked(`${text.slice(0, -1)}/$7`));
  });

  test('a space is printed as an underscore', () => {
    expect(verify('*+A123XYZ8_*')).toMatchObject({ value: '+A123XYZ8 ', display: '*+A123XYZ8_*' });
    expect(verify('*+$A1234_9*')).toMatchObject({ value: '+$A1234 9', fields: { lot: 'A1234', link: '_' } });
  });

  test('a space that was trimmed or added is never repaired', () => {
    expect(verify('+A123XYZ8').issues.at(-1)).toMatchObject({
      code: 'check',
      message: expect.stringContaining('trimmed'),
    });
    expect(verify(`${PRIMARY} `).issues.at(-1)).toMatchObject({
      code: 'check',
      message: expect.stringContaining('space at its end'),
    });
  });

  test('BWIPP adds the same check character', () => {
    const property = fc.property(identifiers.hibc, ({ value }) => {
      const [theirs] = bwipjs.raw('hibcdatamatrix', value.slice(1, -1), {});
      expect(theirs.pixs).toEqual(bwipjs.raw('datamatrix', value, {})[0].pixs);
    });
    fc.assert(property, { numRuns: 30 });
  });
});

describe('pairing', () => {
  test('two symbols give their concatenated form, in either order', () => {
    const whole = verify('+A123BJC5D6E71/$$52001510X3C', THEN);
    expect(pairHibc(PRIMARY, '+$$52001510X3GD', THEN)).toEqual(whole);
    expect(pairHibc('+$$52001510X3GD', PRIMARY, THEN)).toEqual(whole);
    expect(udiOf(whole)).toStrictEqual({
      agency: 'HIBCC',
      deviceIdentifier: 'A123BJC5D6E71',
      lot: '10X3',
      expiryDate: '2020-01-15',
    });
    expect(udiOf(verify('+$$52001510X3GD'))).toBeNull();
  });

  test('a wrong pair is refused', () => {
    expect(codes(pairHibc('+H123ABC01234567890D', '+$$52001510X3GD').issues)).toEqual(['check:link']);
    expect(codes(pairHibc(PRIMARY, PRIMARY).issues)).toEqual(['field:structure']);
    expect(pairHibc(PRIMARY, '+$$52001510X3GE').issues[0].message).toMatch(/^Second symbol/);
  });

  test.each(['+$10X3/S77G', '+$10X3G/S77', '+$10X3/16D20111212G', '+$10X3G/16D20111212'])(
    'the primary settles where the link of %s stands',
    (body) => {
      const paired = pairHibc(PRIMARY, checked(body));
      expect(paired).toMatchObject({
        value: checked(`+A123BJC5D6E71/${body.slice(1).replace('G', '')}`),
        warnings: [],
      });
      expect(codes(verify(checked(body)).warnings).includes('ambiguous:link')).toBe(body.includes('/S'));
    },
  );
});

test.each([
  ['+A99912345/$$5200', 'length:expiryDate', 14, /expiry date \(YYJJJ\) needs 5 digits/],
  ['+A99912345/$10X3/16D201112', 'length:manufactureDate', 20, /needs 8 digits/],
  [`+A99912345/$${'1'.repeat(19)}`, 'length:lot', 12, /lot needs 1-18/],
  [`+A999${'1'.repeat(19)}0`, 'length:productNumber', 5, /product number/],
  ['+A9991/$1', 'length', 6, /primary data ends/],
  ['+A99912345/$$3230229', 'field:expiryDate', 14, /not a date/],
  ['+A99912345/$$42301012', 'length:expiryDate', 14, /YYMMDDHH/],
  ['+A99912345/$$423010124', 'field:expiryDate', 14, /not a date/],
  ['+A99912345/$1/S2/S3', 'field:serial', 17, /twice/],
  ['+A99912345/$$3230101/14D20230102', 'field:expiryDate', 21, /twice/],
  ['+A99912345/$1/Q5/S2', 'field:quantity', 14, /last/],
  ['+A99912345/$1/X5', 'field', 14, /supplemental/],
  ['+A999123-45', 'character:productNumber', 8, /character 9/],
])('%s is at fault, although its check holds', (body, code, position, message) => {
  const { issues } = verify(checked(body));
  expect(codes(issues)).toEqual([code]);
  expect(issues[0]).toMatchObject({ position, message: expect.stringMatching(message) });
});

test('a month is good to its end', () => {
  const warningsOn = (referenceDate) =>
    codes(hibc.build({ ...A999, expiryDate: '2026-02' }, { referenceDate }).warnings);
  expect([warningsOn('2026-02-28'), warningsOn('2026-03-01')]).toEqual([[], ['expired:expiryDate']]);
});

test.each([
  [{ lot: '1' }, 'field:lic'],
  [{ ...A999, productNumber: '12-34' }, 'character:productNumber'],
  [{ ...A999, lot: '1/S2' }, 'character:lot'],
  [{ ...A999, lot: '1', structure: 'primary' }, 'field:structure'],
  [{ ...A999, lot: '1', serial: '2', structure: 'secondary' }, 'field:structure'],
  [{ ...A999, lot: '1', link: 'Z' }, 'field:link'],
  [{ ...A999, expiryDate: '2026-01-15', dateFormat: 'MMYY' }, 'field:dateFormat'],
  [{ ...A999, expiryDate: '2026-01-15', expiryHour: '10', dateFormat: 'YYMMDD' }, 'field:dateFormat'],
  [{ ...A999, expiryDate: '2026-01-15', lot: '1', dateFormat: 'plain-YYJJJ' }, 'field:dateFormat'],
  [{ ...A999, expiryDate: '2099-01-15' }, 'century:expiryDate'],
])('%j is refused', (fields, code) => expect(codes(refusal(() => hibc.build(fields, THEN)))).toContain(code));

test.each([
  ['+EHWD3551419/$/Q100', { quantity: '100' }],
  ['+A99912349/$+/16D20200131', { manufactureDate: '2020-01-31' }],
  ['+A99912349/$$/S77', { serial: '77' }],
])('%s has no lot before its supplemental field', (body, fields) => {
  const verdict = verify(body + mod43.compute(body));
  expect(verdict).toMatchObject({ valid: true, scheme: 'hibc', fields });
  expect(verdict.fields).not.toHaveProperty('lot');
});

test('a flag with nothing after it is cut short', () => {
  expect(codes(verify(`+A99912349/$${mod43.compute('+A99912349/$')}`).issues)).toEqual(['length:lot']);
});
