import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { mrz, verify } from '../../src/index.js';
import { mrzInputs } from '../support/arbitraries.js';
import { codes, refusal } from '../support/verdicts.js';

const today = { referenceDate: '2026-06-01' };
const anna = {
  issuer: 'UTO',
  surname: 'Eriksson',
  givenNames: 'Anna Maria',
  nationality: 'UTO',
  birthDate: '1974-08-12',
  sex: 'F',
  expiryDate: '2012-04-15',
  documentNumber: 'L898902C3',
};
const visa = { ...anna, documentNumber: 'L898902C', birthDate: '1969-08-06', expiryDate: '1994-06-23' };
const stevenson = {
  format: 'TD1',
  surname: 'Stevenson',
  givenNames: 'Peter John',
  birthDate: '1934-07-12',
  sex: 'M',
  expiryDate: '1995-07-12',
};
const PASSPORT = 'P<UTOERIKSSON<<ANNA<MARIA<<<<<<<<<<<<<<<<<<<\nL898902C36UTO7408122F1204159ZE184226B<<<<<10';
const build = (fields) => mrz.build({ ...anna, ...fields }, today);
const replaced = (text, position, characters) =>
  text.slice(0, position) + characters + text.slice(position + characters.length);

describe.each([
  ['TD3', { documentCode: 'P', optionalData: 'ZE184226B' }, PASSPORT],
  ['TD3 as amended', { optionalData: 'ZE184226B' }, PASSPORT.replace('P<', 'PP')],
  [
    'TD3 of Germany',
    {
      documentCode: 'P',
      issuer: 'D',
      nationality: 'D',
      surname: 'Mustermann',
      givenNames: 'Erika',
      documentNumber: 'C01X0006H',
      birthDate: '1964-08-12',
      expiryDate: '2017-10-31',
    },
    'P<D<<MUSTERMANN<<ERIKA<<<<<<<<<<<<<<<<<<<<<<\nC01X0006H1D<<6408125F1710319<<<<<<<<<<<<<<<0',
  ],
  [
    'TD3 with unknown parts',
    { birthDate: '1974-XX-XX', sex: 'X' },
    'PPUTOERIKSSON<<ANNA<MARIA<<<<<<<<<<<<<<<<<<<\nL898902C36UTO74<<<<1<1204159<<<<<<<<<<<<<<<6',
  ],
  [
    'TD2',
    { format: 'TD2', documentNumber: 'D23145890' },
    'I<UTOERIKSSON<<ANNA<MARIA<<<<<<<<<<<\nD231458907UTO7408122F1204159<<<<<<<6',
  ],
  [
    'TD2 with a long number',
    { format: 'TD2', documentNumber: 'D23145890734' },
    'I<UTOERIKSSON<<ANNA<MARIA<<<<<<<<<<<\nD23145890<UTO7408122F12041597349<<<2',
  ],
  [
    'TD1',
    { format: 'TD1', documentNumber: 'D23145890' },
    'I<UTOD231458907<<<<<<<<<<<<<<<\n7408122F1204159UTO<<<<<<<<<<<6\nERIKSSON<<ANNA<MARIA<<<<<<<<<<',
  ],
  [
    'TD1 with a long number',
    { ...stevenson, documentNumber: 'D23145890734' },
    'I<UTOD23145890<7349<<<<<<<<<<<\n3407127M9507122UTO<<<<<<<<<<<2\nSTEVENSON<<PETER<JOHN<<<<<<<<<',
  ],
  [
    'MRV-A',
    { ...visa, format: 'MRV-A', optionalData: 'ZE184226B' },
    'V<UTOERIKSSON<<ANNA<MARIA<<<<<<<<<<<<<<<<<<<\nL898902C<3UTO6908061F9406236ZE184226B<<<<<<<',
  ],
  [
    'MRV-B',
    { ...visa, format: 'MRV-B', optionalData: 'ZE184226' },
    'V<UTOERIKSSON<<ANNA<MARIA<<<<<<<<<<<\nL898902C<3UTO6908061F9406236ZE184226',
  ],
])('the specimen %s', (_name, changes, zone) => {
  const fields = { ...anna, ...changes };
  test('is built', () => {
    expect(mrz.build(fields, today)).toMatchObject({ value: zone, payload: zone.replaceAll('\n', '') });
    expect(codes(mrz.build(fields, today).warnings)).toEqual(['expired:expiryDate']);
  });
  test('is parsed, with LF, CRLF or no line breaks', () => {
    const expected = { ...fields, surname: fields.surname.toUpperCase(), givenNames: fields.givenNames.toUpperCase() };
    for (const text of [zone, `${zone.replaceAll('\n', '\r\n')}\r\n`, zone.replaceAll('\n', '')]) {
      expect(verify(text, today)).toMatchObject({ valid: true, scheme: 'mrz', value: zone, fields: expected });
    }
  });
});

test.each([
  ['3, TD3', 'P<YTOERIKSSON<<ANNA<<<<<<<<<<<<<<<<<<<<<<<<<\nHA672242<6YTO5802254M9601086<<<<<<<<<<<<<<08'],
  ['4, TD1', 'I<YTOD231458907<<<<<<<<<<<<<<<\n3407127M9507122YTO<<<<<<<<<<<2\nERIKSSON<<ANNA<<<<<<<<<<<<<<<<'],
  ['5, TD2', 'I<YTOERIKSSON<<ANNA<<<<<<<<<<<<<<<<<\nHA672242<6YTO5802254M9601086<<<<<<<8'],
])('ICAO check digit example %s is valid, and its unknown state a warning', (_name, zone) => {
  const verdict = mrz.verify(zone, today);
  expect(verdict.issues).toEqual([]);
  expect(codes(verdict.warnings)).toEqual(['unknown-code:issuer', 'unknown-code:nationality', 'expired:expiryDate']);
});

describe('document numbers', () => {
  const older = 'IDBEL000590240<6013<<<<<<<<<<<\n8512017F1311048BEL851201002007\nREINARTZ<<ULRIKE<KATIA<E<<<<<<';
  const newer = 'IDBEL600001795<0152<<<<<<<<<<<\n1301014F2311207BEL130101987398\nSPECIMEN<<SPECIMEN<<<<<<<<<<<<';

  test.each([
    [older, '000590240601', 'with-filler', ['nonstandard:documentNumber', 'expired:expiryDate']],
    [newer, '600001795015', 'icao', ['expired:expiryDate']],
  ])('a long one is read and built under both check rules (%#)', (zone, documentNumber, longNumberCheck, warnings) => {
    const verdict = mrz.verify(zone, today);
    expect(verdict.fields.documentNumber).toBe(documentNumber);
    expect(codes(verdict.warnings)).toEqual(warnings);
    expect(mrz.build({ ...verdict.fields, longNumberCheck }, today).value).toBe(zone);
  });

  test('a long one that fails both rules is invalid', () => {
    expect(codes(mrz.verify(replaced(newer, 18, '7')).issues)).toContain('check:documentNumber');
  });

  test.each([
    ['TD1', 22],
    ['TD2', 14],
    ['TD3', 9],
    ['MRV-A', 9],
    ['MRV-B', 9],
  ])('%s takes %i characters', (format, limit) => {
    expect(build({ format, documentNumber: '7'.repeat(limit) }).fields.documentNumber).toHaveLength(limit);
    expect(codes(refusal(() => build({ format, documentNumber: '7'.repeat(limit + 1) })))).toEqual([
      'length:documentNumber',
    ]);
  });

  test('optional data follows a long one, as far as there is room', () => {
    const fields = { format: 'TD1', documentNumber: 'D23145890734' };
    expect(build({ ...fields, optionalData: 'AB12345678' }).fields.optionalData).toBe('AB12345678');
    expect(codes(refusal(() => build({ ...fields, optionalData: 'AB123456789' })))).toEqual(['length:optionalData']);
  });

  test('punctuation becomes a filler', () => {
    expect(build({ documentNumber: 'ab-12 34' }).value).toContain('\nAB<12<34<');
    expect(codes(refusal(() => build({ format: 'TD1', documentNumber: '1234567890-1' })))).toEqual([
      'character:documentNumber',
    ]);
  });
});

describe('dates', () => {
  test.each([
    ['1974-08', '7408<<7', '1974-08-XX'],
    ['1974', '74<<<<1', '1974-XX-XX'],
    ['XXXX-XX-XX', '<<<<<<0', 'XXXX-XX-XX'],
  ])('the birth date %s is %s', (birthDate, printed, parsed) => {
    const { value } = build({ birthDate });
    expect(value.slice(58, 65)).toBe(printed);
    expect(mrz.verify(value, today).fields.birthDate).toBe(parsed);
  });

  test('a birth is never after the reference date, nor after the expiry', () => {
    const { value } = build({ birthDate: '2026-06-01', expiryDate: '2031-01-01' });
    expect(mrz.verify(value, today).fields.birthDate).toBe('2026-06-01');
    expect(mrz.verify(value, { referenceDate: new Date('2026-05-31') }).fields.birthDate).toBe('1926-06-01');
    expect(codes(build({ birthDate: '1920-01-01' }).warnings)).toEqual(['expired:expiryDate']);
  });

  test('a document is good to the end of its last day', () => {
    const warningsOn = (referenceDate) => codes(mrz.verify(PASSPORT, { referenceDate }).warnings);
    expect([warningsOn('2012-04-15'), warningsOn('2012-04-16')]).toEqual([[], ['expired:expiryDate']]);
  });

  test('an expiry lies from 49 years back to 50 ahead', () => {
    expect(build({ expiryDate: '2076-01-01' }).warnings).toEqual([]);
    expect(mrz.verify(build({ expiryDate: '2077-01-01' }).value, today).fields.expiryDate).toBe('1977-01-01');
  });

  test('build keeps a century that the zone loses, and says so', () => {
    const verdict = build({ birthDate: '1921-03-04', expiryDate: '2030-01-01' });
    expect(verdict.fields.birthDate).toBe('1921-03-04');
    expect(verdict.warnings).toMatchObject([{ code: 'century', found: '2021-03-04' }]);
  });

  test.each(['1974-02-30', '12/08/1974', '74-08-12', '1974-00-00', '2013-01-01'])(
    'build refuses the birth date %s',
    (birthDate) => {
      expect(codes(refusal(() => build({ birthDate })))).toEqual(['field:birthDate']);
    },
  );

  test('an impossible day is invalid, and 00 is unknown', () => {
    const visaZone = build({ format: 'MRV-B' }).value;
    expect(codes(mrz.verify(replaced(visaZone, 50, '7402304')).issues)).toContain('field:birthDate');
    expect(mrz.verify(replaced(visaZone, 50, '7400001'), today)).toMatchObject({
      fields: { birthDate: '1974-XX-XX' },
      warnings: [{ code: 'nonstandard' }, { code: 'expired' }],
    });
  });

  test('a malformed reference date is misuse', () => {
    expect(() => mrz.verify(PASSPORT, { referenceDate: '1/6/2026' })).toThrow(RangeError);
  });
});

describe('document codes', () => {
  test.each(['PP', 'PE', 'PD', 'PO', 'PR', 'PT', 'PS', 'PL', 'PM', 'PU'])('%s is harmonised', (documentCode) => {
    expect(build({ documentCode, expiryDate: '2040-01-01' }).warnings).toEqual([]);
  });

  test('older passport codes are accepted, with a warning where one is due', () => {
    expect(build({ documentCode: 'P', expiryDate: '2037-12-31' }).warnings).toEqual([]);
    expect(codes(build({ documentCode: 'P', expiryDate: '2038-01-01' }).warnings)).toEqual([
      'nonstandard:documentCode',
    ]);
    expect(codes(build({ documentCode: 'PA', expiryDate: '2032-04-15' }).warnings)).toEqual([
      'nonstandard:documentCode',
    ]);
  });

  test.each([
    ['TD1', 'IV'],
    ['TD1', 'AI'],
    ['TD2', 'V'],
    ['TD3', 'I'],
    ['MRV-A', 'P'],
  ])('%s is not built with %s', (format, documentCode) => {
    expect(codes(refusal(() => build({ format, documentCode })))).toEqual(['field:documentCode']);
  });

  test('DEU is written D<<', () => {
    expect(build({ issuer: 'DEU' }).value).toMatch(/^PPD<<ERIKSSON/);
  });
});

describe('faults', () => {
  test('each failed check is named, at its place', () => {
    expect(mrz.verify(replaced(replaced(PASSPORT, 46, '9'), 63, '4')).issues).toMatchObject([
      { code: 'check', field: 'documentNumber', position: 54 },
      { code: 'check', field: 'birthDate', position: 64 },
      { code: 'check', field: 'composite', position: 88 },
    ]);
  });

  test.each([
    ['a lost filler', PASSPORT.replace('<<<\n', '<<\n'), 'length'],
    ['a line break in the wrong place', PASSPORT.replace('<\nL', '\n<L'), 'length'],
    ['a foreign character', PASSPORT.replace('ANNA', 'ÄNNA'), 'character'],
    ['a digit in the name', PASSPORT.replace('ERIKSSON', 'ERIKSS0N'), 'character:surname'],
    ['a digit in the state', PASSPORT.replace('6UTO', '6UT0'), 'character:nationality'],
    ['an unknown sex', PASSPORT.replace('2F1', '2E1'), 'field:sex'],
    ['a filler as the check of optional data', PASSPORT.replace('<10', '<<9'), 'check:optionalData'],
  ])('%s is detected and invalid', (_name, zone, code) => {
    const verdict = verify(zone);
    expect(verdict.scheme).toBe('mrz');
    expect(codes(verdict.issues)).toEqual([code]);
  });
});

test('any fields are parsed back from the zone that they build', () => {
  fc.assert(
    fc.property(mrzInputs, (input) => {
      const built = mrz.build(input, today);
      const { fields } = mrz.verify(built.payload, today);
      const { surname, givenNames, ...rest } = input;
      expect(fields).toMatchObject(rest);
      if (codes(built.warnings).includes('truncated:surname')) expect(fields.nameMayBeTruncated).toBe(true);
      else expect(fields).toMatchObject({ surname, givenNames });
    }),
    { numRuns: 500 },
  );
});
