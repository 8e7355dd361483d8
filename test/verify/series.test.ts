import validator from 'validator';
import { expect, test } from 'vitest';
import { grid, hibcBasicUdi, IdentifierError, imei, series, verify } from '../../src/index.js';

test('IMEIs count up through a carry, each with its own check digit', () => {
  const values = [...series(imei.build({ tac: '00440000', serial: '099998' }), 4)].map(({ value }) => value);
  expect(values.map((value) => value.slice(0, 14))).toEqual(
    ['099998', '099999', '100000', '100001'].map((serial) => `00440000${serial}`),
  );
  expect(values.filter((value) => validator.isIMEI(value))).toHaveLength(4);
});

test('a GRID counts in the digits at the end of its RDI, and can be gone through twice', () => {
  const donors = series(grid.build({ ion: '9992', rdi: 'TS2437659A098' }), 3);
  expect([...donors].map(({ fields }) => fields.rdi)).toEqual(['TS2437659A098', 'TS2437659A099', 'TS2437659A100']);
  expect([...donors].every((donor) => verify(donor.payload).valid)).toBe(true);
});

test('it is lazy', () => {
  const [first] = series(grid.build({ ion: '9991', rdi: '0000000000000' }), 1e13);
  expect(first.fields.rdi).toBe('0000000000000');
});

test('overflow is refused before anything is made', () => {
  const last = imei.build({ tac: '00440000', serial: '999998' });
  expect([...series(last, 2)]).toHaveLength(2);
  expect(() => series(last, 3)).toThrow(/room for 2, up to 999999, but 3/);
  expect(() => series(grid.build({ ion: '9991', rdi: 'ABCDEFGHJKL99' }), 2)).toThrow(/room for 1/);
  expect(() => series(grid.build({ ion: '9991', rdi: 'ABCDEFGHJKLMN' }), 2)).toThrow(/room for 1/);
});

test('a wrong start or count is refused', () => {
  expect(() => series(verify('004400001234565'), 2)).toThrow(IdentifierError);
  expect(() => series(verify('004400001234564'), 1.5)).toThrow(/count must be/);
  expect(() => series(hibcBasicUdi.build({ lic: 'A999', model: '1' }), 2)).toThrow(/not of hibc-basic-udi/);
});

test('a GTIN or an SSCC counts after its company prefix', () => {
  const run = (text, count, companyPrefix) => [...series(verify(text), count, { companyPrefix })];
  expect(run('9521234543213', 2, '9521234')).toMatchObject([{}, { value: '9521234543220', warnings: [] }]);
  expect(run('614141999989', 2, '614141')[1].value).toBe('614141999996');
  expect(run('(00)095212345678901235(400)A', 2)[1]).toMatchObject({
    value: '(00)095212345678901242(400)A',
    warnings: [],
  });
  expect(run('https://example.org/00/095212345678901235', 2)[1].payload).toMatch(/org\/00\/095212345678901242$/);
  expect(() => run('614141999996', 2)).toThrow(/room for 1/);
  expect(() => run('9521234543213', 80, '9521234543')).toThrow(/room for 79/);
  expect(() => run('9521234543213', 2, '9529999')).toThrow(/does not have the company prefix/);
  expect(() => run('96385074', 2)).toThrow(/GTIN-8/);
  expect(() => run('(01)09521234543213', 2)).toThrow(/SSCC/);
});

test('with no prefix given, each further digit that changes is said once', () => {
  const doubts = [...series(verify('9521234543213'), 100)].flatMap(({ warnings }) => warnings);
  expect(doubts.map(({ message }) => /at most (\d+)/.exec(message)[1])).toEqual(['11', '10', '9']);
});
