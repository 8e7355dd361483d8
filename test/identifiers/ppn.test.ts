import bwipjs from 'bwip-js';
import { expect, test } from 'vitest';
import { iccbbaBasicUdi, ppn, udiOf, verify } from '../../src/index.js';
import { renderLabel } from '../../src/label/index.js';
import { readList } from '../../src/lists/index.js';
import { proof } from '../../src/proof/index.js';
import { scan } from '../../src/scan/index.js';
import { codes, refusal } from '../support/verdicts.js';

const THEN = { referenceDate: '2015-01-01' };
const inEnvelope = (...fields) => `[)>\x1e06\x1d${fields.join('\x1d')}\x1e\x04`;
// The example of IFA's PPN-Code Specification, appendix C.
const PACK = inEnvelope('9N111234567842', '1T1A234B5', 'D151231', 'S1234567890123456');
const FIELDS = {
  ppn: '111234567842',
  pzn: '12345678',
  lot: '1A234B5',
  expiryDate: '2015-12-31',
  serial: '1234567890123456',
};

test("IFA's examples", () => {
  expect(verify(PACK, THEN)).toMatchObject({ scheme: 'ppn', payload: PACK, fields: FIELDS, warnings: [] });
  expect(ppn.build(FIELDS, THEN).payload).toBe(PACK);
  expect(ppn.build({ pzn: 'PZN - 03752864' }).fields.ppn).toBe('110375286414');
  expect(verify('PPN: 110375286414').fields.pzn).toBe('03752864');
  expect(verify(inEnvelope('D210600', '9N110375286414'))).toMatchObject({
    fields: { expiryDate: '2021-06-30' },
    warnings: [{ code: 'expired' }],
  });
  const { ppn: deviceIdentifier, lot, serial, expiryDate } = FIELDS;
  expect(udiOf(verify(PACK))).toStrictEqual({ agency: 'IFA', deviceIdentifier, lot, serial, expiryDate });
});

test("it is read from BWIPP's Macro 06, and from our own label", async () => {
  const theirs = await bwipjs.toBuffer({
    bcid: 'datamatrix',
    text: PACK,
    scale: 3,
    padding: 4,
    backgroundcolor: 'FFFFFF',
  });
  for (const png of [theirs, await renderLabel(verify(PACK), { format: 'png', proof })]) {
    expect((await scan(png))[0].verdict).toMatchObject({ scheme: 'ppn', payload: PACK });
  }
});

test('a scanner that drops the envelope, and a field that we do not know, give a warning', () => {
  for (const text of [PACK.replace(/[\x1e\x04]/g, ''), PACK.slice(7, -2)]) {
    expect(verify(text, THEN)).toMatchObject({ payload: PACK, warnings: [{ code: 'nonstandard' }] });
  }
  expect(codes(verify(inEnvelope('9N111234567842', 'Q12')).warnings)).toEqual(['unchecked:otherElements']);
});

test.each([
  [['9N111234567843'], 'check:ppn'],
  [['9N111234567953'], 'check:ppn'],
  [['9N111234567842', 'D151331'], 'field:expiryDate'],
  [['9N111234567842', '1TA B'], 'character:lot'],
  [['9N111234567842', 'S'], 'length:serial'],
  [['9N111234567842', 'S1', 'S2'], 'field:serial'],
  [['9N111234567842', '8P04150123456783'], 'check:otherElements'],
  [['9N111234567842', '1234'], 'field'],
])('%j is at fault', (fields, code) => expect(codes(verify(inEnvelope(...fields)).issues)).toEqual([code]));

test.each([
  [{ lot: 'A' }, 'field:ppn'],
  [{ pzn: '12345679' }, 'check:pzn'],
  [{ pzn: '12345678', ppn: '110375286414' }, 'field:pzn'],
  [{ pzn: '12345678', lot: 'A\x1dSB' }, 'character:lot'],
  [{ pzn: '12345678', expiryDate: '2100-01' }, 'century:expiryDate'],
])('%j is refused', (fields, code) => expect(codes(refusal(() => ppn.build(fields)))).toEqual([code]));

test('a list builds it from a PPN, a lot and an expiry', async () => {
  const values = [];
  for await (const { identifier } of readList(Buffer.from('PPN,Charge,Verfall\n111234567842,A1,2035-12\n'))) {
    values.push(identifier.value);
  }
  expect(values).toEqual(['(9N)111234567842(1T)A1(D)351231']);
});

test("ICCBBA's Basic UDI-DI, by the example of ST-017", () => {
  expect(iccbbaBasicUdi.build({ ppic: 'a9990 abc123 t0480' }).value).toBe('A9990ABC123T048008');
  expect(verify('A9990ABC123T048008')).toMatchObject({ valid: true, scheme: 'iccbba-basic-udi' });
  expect(codes(iccbbaBasicUdi.verify('A9990ABC123T048009').issues)).toEqual(['check:check']);
});
