import { expect, test } from 'vitest';
import { isbt128, verify } from '../../src/index.js';
import { renderLabel } from '../../src/label/index.js';
import { codes } from '../support/verdicts.js';

const THEN = { referenceDate: '2017-01-01' };
// The example of ST-012, figure 2.
const SEC = '&,4PL001499Z549917123456A00T041600320171231';
const UDI = '=/A9997XYZ100T0479=,000012=A99991712345669=>019031';

test.each([
  ['=\\620000000000000000', []],
  ['=\\999999999999915399', []],
  ['=\\699999999999999992', ['unknown-code:otherStructures']],
  ["='A999900395A", []],
  ['=]203512', []],
  ['&"321000000300000000', []],
  ['=$A999917123450102', []],
  ['&$0101000100250000', []],
  ['&$0101999900250000', ['unknown-code:otherStructures']],
  ['&%0010040010301', ['unchecked:otherStructures']],
  ['&(N0008', ['unchecked:otherStructures']],
  [SEC, []],
  [SEC.replace('20171231', '00000000'), []],
  ['=+02000=<S1295499=,000012', []],
])('%s is valid', (text, warnings) => {
  const verdict = verify(text, THEN);
  expect([verdict.issues, codes(verdict.warnings)]).toEqual([[], warnings]);
});

test.each([
  ['=\\62000000000000000A', /only digits/],
  ['=\\699999999999915399', /given by itself/],
  ["='O999900395A", /without O/],
  ['=]203513', /a month/],
  ['&"921000000000000000', /0 to 8/],
  ['&"321000000100000000', /HEV/],
  ['&"321000000000000001', /zeros/],
  ['=$A999917123450302', /total/],
  ['&$0107000100250000', /comparison/],
  ['&$0101000100250600', /decimal places/],
  ['&$0101000100250001', /needs 00/],
  ['&%0010040010701', /result from/],
  ['&%0010040010300', /history/],
  ['&%00200400103010040010401', /agrees/],
  [SEC.replace('PL', '12'), /country/],
  [SEC.replace('A00T', 'C00T'), /coding system/],
  [SEC.replace('1231', '1331'), /date/],
  [`=+02000${SEC}=>017364`, /expiry date 2017-12-31/],
  [`=+02000${SEC}=A99991712345600`, /donation number Z5499/],
  ['=+02000=<S12954A0=,000012', /99/],
  ['=+03000=A99991712345600=/A9997XYZ100T0479=,000012', /begin with structure 034/],
])('%s is at fault', (text, message) =>
  expect(verify(text, THEN).issues).toMatchObject([{ message: expect.stringMatching(message) }]),
);

test('the expiry inside a Single European Code is kept and judged, and makes no structure of its own', () => {
  const { fields, warnings } = verify(SEC, { referenceDate: '2018-01-01' });
  expect([fields.expiryDate, codes(warnings)]).toEqual(['2017-12-31', ['expired:expiryDate']]);
  expect(isbt128.build(fields).payload).toBe(SEC);
});

test('the text for people has no header and no type 3 flags, also on the label of a stored verdict', async () => {
  const device = verify(`=+04035${UDI}`);
  expect(device.display).toBe('=/A9997XYZ100T0479 =,000012 A9999 17 123456 [9] =>019031');
  const stored = { ...device, display: '=+04035 =/A9997XYZ100T0479 =,000012 A9999 17 123456 69 [9] =>019031' };
  expect(await renderLabel(stored)).toEqual(await renderLabel(device));
});
