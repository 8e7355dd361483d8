import bwipjs from 'bwip-js';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { gtin, verify } from '../../src/index.js';
import { readList } from '../../src/lists/index.js';
import { DIGITS, text } from '../support/arbitraries.js';
import { codes, refusal } from '../support/verdicts.js';

test.each([
  ['9521234543213', '9521234543213'],
  [']E09521234543213', '9521234543213'],
  ['EAN-13: 9 521234 543213', '9521234543213'],
  ['614141999996', '614141999996'],
  ['96385074', '96385074'],
  [']E401234565', '01234565'],
  [']E001234565', '012345000065'],
  ['04252614', '042100005264'],
  ['10614141999993', '10614141999993'],
  [']I100440000123451', '00440000123451'],
])('%s is the GTIN %s', (scanned, value) =>
  expect(verify(scanned)).toMatchObject({
    scheme: 'gtin',
    value,
    payload: value,
    fields: { gtin: value.padStart(14, '0') },
    warnings: [],
  }),
);

test('what is in doubt is said', () => {
  expect(codes(verify('01234565').warnings)).toEqual(['ambiguous']);
  expect(verify(']E3952123454321312')).toMatchObject({ value: '9521234543213', warnings: [{ found: '12' }] });
  expect(codes(verify(']E09521234543214').issues)).toEqual(['check:checkDigit']);
  expect(codes(gtin.build({ number: '9521234543213' }).warnings)).toEqual(['ambiguous:number']);
});

test.each(['9521234543214', ']C09521234543213', ']I010614141999994', '00440000123451'])(
  '%s does not say that it is a GTIN',
  (digits) => expect(verify(digits).scheme).toBeNull(),
);

test.each([
  [{}, 'field:number'],
  [{ number: '95212345' }, 'length:number'],
  [{ gtin: '9521234543214' }, 'check:checkDigit'],
  [{ gtin: '96385074', number: '952123454321' }, 'field:gtin'],
])('%j is refused', (fields, code) => expect(codes(refusal(() => gtin.build(fields)))).toEqual([code]));

test('BWIPP draws the same UPC-E from the short form and from the GTIN-12', () => {
  const bars = (digits) => bwipjs.raw('upce', digits, {})[0].sbs;
  const property = fc.property(text(DIGITS, 6), (inner) => {
    const [{ value, fields }, ...others] = [...DIGITS]
      .map((check) => verify(`]E00${inner}${check}`))
      .filter(({ valid }) => valid);
    expect([others, bars(value)]).toEqual([[], bars(fields.upcE)]);
    expect(verify(`]E0${fields.upcE}`).value).toBe(value);
  });
  fc.assert(property, { seed: 1 });
});

test('bare lines are GTINs when nearly all of them are, and never one among others', async () => {
  const schemesOf = async (...lines) => {
    const found = [];
    for await (const { identifier } of readList(Buffer.from(lines.join('\n'))))
      found.push(identifier.valid && identifier.scheme);
    return found;
  };
  const sound = ['9521234543213', '9521234543220', '614141999996', '96385074'];
  expect(await schemesOf(...sound, '9521234543214')).toEqual(['gtin', 'gtin', 'gtin', 'gtin', false]);
  expect(await schemesOf('004400001234564', sound[0])).toEqual(['imei', false]);
  expect(await schemesOf('EAN', sound[0])).toEqual(['gs1']);
});
