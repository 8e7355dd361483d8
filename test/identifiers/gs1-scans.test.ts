import bwipjs from 'bwip-js';
import { describe, expect, test } from 'vitest';
import { gs1, verify } from '../../src/index.js';
import { renderLabel } from '../../src/label/index.js';
import { scan } from '../../src/scan/index.js';
import { flaggedOf, SHAPES } from '../support/lots.mjs';
import { codes } from '../support/verdicts.js';

const THEN = { referenceDate: '2026-01-01' };
const GTIN = '09521234543213';
const separatorOf = (verdict) => verdict.warnings.find(({ code }) => code === 'separator');

describe('a lost separator', () => {
  test.each([
    ['10COV010917220901', true, '(10)COV0109(17)220901'],
    ['1012345617351231', true, '(10)123456(17)351231'],
    ['21S11727120010L4', true, '(21)S1(17)271200(10)L4'],
    ['1727123110AB11250131', true, '(17)271231(10)AB(11)250131'],
    ['10A1125013117271231', true, '(10)A(11)250131(17)271231'],
    ['10LOT421727123121SERIAL0001', false, '(10)LOT42(17)271231(21)SERIAL0001'],
    ['10123456789017271231211234567', false, '(10)1234567890(17)271231(21)1234567'],
    ['10A<GS>17351231', true, '(10)A(17)351231'],
    ['10A%1d21B', true, '(10)A(21)B'],
    ['10A;21B', true, '(10)A(21)B'],
    ['<GS>10A', false, '(10)A'],
    ...['|', '~', ' ', '\t', '^]', '{GS}', '[FNC1]', '\\x1d', '␝', 'è'].map((mark) => [
      `10AY42${mark}17201231`,
      false,
      '(10)AY42(17)201231',
    ]),
  ])('%j has another reading', (tail, valid, reading) => {
    for (const prefix of ['', ']d2']) {
      const verdict = verify(`${prefix}01${GTIN}${tail}`, THEN);
      const expected = `(01)${GTIN}${reading}`;
      expect(verdict).toMatchObject({ scheme: 'gs1', valid });
      expect(separatorOf(verdict)).toMatchObject({ expected, message: expect.stringContaining(expected) });
    }
  });

  test('the fields stay as they were sent, and a hidden GTIN is found', () => {
    const verdict = gs1.verify(`10AB01${GTIN}`, THEN);
    expect(verdict.fields.elements).toMatchObject([{ ai: '10', text: `AB01${GTIN}` }]);
    expect(separatorOf(verdict)).toMatchObject({ expected: `(10)AB(01)${GTIN}`, position: 4 });
  });

  test.each(['1', '55', 'x', '10123456789012345678901'])('the broken tail %s is still GS1', (tail) => {
    const { scheme, issues } = verify(`01${GTIN}${tail}`, THEN);
    expect([scheme, issues[0].message]).toEqual(['gs1', expect.stringContaining('separator (GS)')]);
  });

  test.each([
    `(01)${GTIN}(10)A17351231`,
    `01${GTIN}10A17351231\x1d21B`,
    `01${GTIN}1727123110A17351231`,
    `01${GTIN}10A17351331`,
    `01${GTIN}1017351231`,
    `01${GTIN}10LOT2142`,
    `01${GTIN}10GS-21/10`,
  ])('%j is not in doubt', (text) => expect(verify(text, THEN)).toMatchObject({ valid: true, warnings: [] }));

  test('fields and decoded symbols are in doubt only where a separator is spelled out', async () => {
    for (const [lot, expected] of [
      ['A17351231', []],
      ['A<GS>17351231', ['separator']],
    ]) {
      const text = `(01)${GTIN}(10)${lot}`;
      const [read] = await scan(
        await bwipjs.toBuffer({ bcid: 'gs1-128', text, padding: 12, backgroundcolor: 'FFFFFF' }),
      );
      expect(codes(read.verdict.warnings)).toEqual(expected);
      expect(codes(gs1.build({ gtin: GTIN, lot }).warnings)).toEqual(expected);
    }
  });

  test('fewer than 1 in 400 ordinary lots and serials are flagged', () => {
    const flagged = SHAPES.reduce((sum, shape) => sum + flaggedOf(verify, shape, 1000), 0);
    expect(flagged / (SHAPES.length * 1000)).toBeLessThan(1 / 400);
  });
});

describe('bare digits', () => {
  test.each([
    ['4006381333931', 'field:gtin', /holds\. Write it as \(01\)04006381333931/],
    [']E04006381333931', 'field:gtin', /holds/],
    ['400-6381-33393-1', 'field:gtin', /holds/],
    ['96385074', 'field:gtin', /\(01\)00000096385074/],
    ['10614141999993', 'field:gtin', /holds/],
    ['4006381333932', 'check:gtin', /looks like a GTIN.*does not match/],
    ['912345678901', 'check:gtin', /does not match/],
    ['40063813339', 'field', /11 digits/],
    ['400638133393155', 'field', /15 digits/],
  ])('%s is no element string', (text, code, message) => {
    const { issues } = gs1.verify(text);
    expect([codes(issues), issues[0].message]).toEqual([[code], expect.stringMatching(message)]);
  });

  test.each([`01${GTIN}`, '00095212345678901235', '1727123110123456', ']C14006381333932', '\x1d17271231', '10LOT42'])(
    '%j is a real scan',
    (text) => expect(gs1.verify(text).valid).toBe(true),
  );

  test('an element string that is all digits prints and scans back', async () => {
    const [read] = await scan(await renderLabel(gs1.build({ lot: '123456' }), { format: 'png' }));
    expect(read.verdict).toMatchObject({ valid: true, value: '(10)123456' });
  });
});
