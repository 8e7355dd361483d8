// The zones are published specimens, but for the Russian one and those from `card`, which are made up.
import { parse } from 'mrz';
import { expect, test } from 'vitest';
import { icao731 } from '../../src/checks/index.js';
import { mrz, verify } from '../../src/index.js';
import { codes } from '../support/verdicts.js';

const THEN = { referenceDate: '2026-01-01' };
const FRENCH_CARD = 'IDFRABERTHIER<<<<<<<<<<<<<<<<<<<<<<<\n9409923102854CORINNE<<<<<<<6512068F4';
const FRENCH_LICENCE = 'D1FRA13AA000026181231MARTIN<<9';
const SWISS_LICENCE = 'AAA001D<<\nFACHE305142128097<<800126<<<<<\nMARCHAND<<FABIENNE<<<<<<<<<<<<';
const RUSSIAN = 'PNRUSWUKIN<<7RIQ<IL9I3<<<<<<<<<<<<<<<<<<<<<<\n0001234565RUS8001014M<<<<<<<0150301770001<94';
const PASSPORT = mrz.build({
  issuer: 'IND',
  nationality: 'IND',
  surname: 'Anna',
  documentNumber: 'L898902C3',
  birthDate: '1974-08-12',
  expiryDate: '2032-04-15',
}).value;
const replaced = (text, at, characters) => text.slice(0, at) + characters + text.slice(at + characters.length);

function card(start, sex, expiry = `321231${icao731.compute('321231')}`) {
  const [first, second] = [`${start}1234567897<<0000000000001`, `7408122${sex}${expiry}${start.slice(2)}<02<<12345<`];
  const composite = icao731.compute(first.slice(5) + second.slice(0, 7) + second.slice(8, 15) + second.slice(18));
  return `${first}\n${second}${composite}\nERIKSSON<<ANNA<<<<<<<<<<<<<<<<`;
}

test.each([
  [
    'an older Belgian card',
    'IDBEL000590240<6013<<<<<<<<<<<\n8512017F1311048BEL851201002007\nREINARTZ<<ULRIKE<KATIA<E<<<<<<',
    { documentNumber: '000590240601', optionalData2: '85120100200' },
    ['nonstandard:documentNumber', 'expired:expiryDate'],
  ],
  [
    'a newer Belgian card',
    'IDBEL600001795<0152<<<<<<<<<<<\n1301014F2311207BEL130101987398\nSPECIMEN<<SPECIMEN<<<<<<<<<<<<',
    { documentNumber: '600001795015' },
    ['expired:expiryDate'],
  ],
  [
    'a Portuguese card',
    'I<PRT007777779<ZZ92<<<<<<<<<<<\n8303143M3405282PRT<<<<<<<<<<<2\nCACADOR<DE<ARAUJO<<ANDRE<ESTEV',
    { documentNumber: '007777779ZZ9' },
    [],
  ],
  [
    'a Spanish card',
    'IDESPBAA000589599999999R<<<<<<\n8001014F2501017ESP<<<<<<<<<<<7\nESPANOLA<ESPANOLA<<CARMEN<<<<<',
    { documentNumber: 'BAA000589', optionalData: '99999999R' },
    ['expired:expiryDate'],
  ],
  [
    'a French card from before 2021',
    FRENCH_CARD,
    {
      format: 'FRA-ID',
      surname: 'BERTHIER',
      givenNames: 'CORINNE',
      documentNumber: '940992310285',
      birthDate: '1965-12-06',
      sex: 'F',
      expiryDate: '',
    },
    ['nonstandard:format'],
  ],
  [
    'a French driving licence',
    FRENCH_LICENCE,
    { format: 'FRA-DL', surname: 'MARTIN', documentNumber: '13AA00002', expiryDate: '2018-12-31', birthDate: '' },
    ['nonstandard:format', 'expired:expiryDate'],
  ],
  [
    'a Swiss driving licence',
    SWISS_LICENCE,
    {
      format: 'CHE-DL',
      surname: 'MARCHAND',
      givenNames: 'FABIENNE',
      documentNumber: 'AAA001D',
      birthDate: '1980-01-26',
    },
    ['nonstandard:format', 'unchecked'],
  ],
  [
    'a Russian internal passport',
    RUSSIAN,
    {
      format: 'TD3',
      surname: 'ЩУКИН',
      givenNames: 'ЮРИЙ ИЛЬИЧ',
      documentNumber: '000123456',
      expiryDate: '',
      optionalData: '0150301770001',
    },
    ['nonstandard:documentCode'],
  ],
  [
    'an Indian passport with no surname',
    replaced(PASSPORT, 5, '<<ANNA'),
    { surname: '', givenNames: 'ANNA' },
    ['nonstandard:surname'],
  ],
  [
    'a residence permit with the code RP',
    'RPESTBAA000589599999999R<<<<<<\n8001014F2501017ESP<<<<<<<<<<<7\nESPANOLA<ESPANOLA<<CARMEN<<<<<',
    { documentCode: 'RP' },
    ['expired:expiryDate', 'nonstandard:documentCode'],
  ],
  ["a woman's Mexican voter card", card('IDMEX', 'M'), { sex: 'F' }, ['nonstandard:sex']],
  ["a man's Mexican voter card", card('IDMEX', 'H'), { sex: 'M' }, ['nonstandard:sex']],
  ["a man's card of another state", card('IDUTO', 'M'), { sex: 'M' }, []],
  [
    'a card with no expiry',
    card('IDMDA', 'F', '<<<<<<0'),
    { expiryDate: '', birthDate: '1974-08-12' },
    ['nonstandard:expiryDate'],
  ],
  ['and with a filler for its check', card('IDMDA', 'F', '<<<<<<<'), { expiryDate: '' }, ['nonstandard:expiryDate']],
])('%s', (_document, zone, fields, warnings) => {
  const verdict = verify(zone, THEN);
  expect(verdict).toMatchObject({ valid: true, scheme: 'mrz', value: zone, fields });
  expect(codes(verdict.warnings)).toEqual(warnings);
  expect(verify(verdict.payload, THEN)).toEqual(verdict);
});

test.each([FRENCH_CARD, FRENCH_LICENCE, SWISS_LICENCE])(
  'the mrz package finds the same number and name in %j',
  (zone) => {
    const { documentNumber, lastName } = parse(zone.split('\n')).fields;
    // Of the French card's 12 digits, it calls only the last 5 the number.
    expect(verify(zone).fields).toMatchObject({
      documentNumber: expect.stringContaining(documentNumber),
      surname: lastName,
    });
  },
);

test.each([
  [replaced(FRENCH_CARD, 6, 'A'), ['check:composite']],
  [replaced(FRENCH_CARD, 38, '5'), ['check:documentNumber', 'check:composite']],
  [replaced(FRENCH_LICENCE, 16, '9'), ['check:composite']],
  [replaced(SWISS_LICENCE, 31, '13'), ['field:birthDate']],
  [SWISS_LICENCE.replace('<\nF', '\n<F'), ['length']],
  [replaced(RUSSIAN, 74, '2'), ['check:optionalData', 'check:composite']],
  [card('IDMDA', 'F', '<<<<<<1'), ['check:expiryDate']],
  [card('IDMDA', 'F', '32<<<<7'), ['field:expiryDate']],
  [replaced(PASSPORT, 65, 'H'), ['field:sex']],
  [replaced(RUSSIAN, 5, '5'), ['character:surname']],
  [
    replaced(RUSSIAN, 0, 'P<').replace(/WUKIN\S+/, (name) => name.replace(/\d/g, 'A')),
    ['field:expiryDate', 'check:expiryDate'],
  ],
])('a failed check or a broken structure is still invalid: %#', (zone, issues) => {
  expect(codes(verify(zone).issues)).toEqual(issues);
});

test('a Mexican voter card is built as it is read, and a Mexican passport follows ICAO', () => {
  for (const zone of [card('IDMEX', 'H'), card('IDMEX', 'M')]) expect(mrz.build(verify(zone).fields).value).toBe(zone);
  expect(verify(replaced(replaced(PASSPORT, 2, 'MEX'), 65, 'M')).fields.sex).toBe('M');
});

test('a French card that follows ICAO is a TD2', () => {
  const fields = {
    format: 'TD2',
    documentCode: 'ID',
    issuer: 'FRA',
    nationality: 'FRA',
    surname: 'Martin',
    documentNumber: '1',
  };
  expect(mrz.build({ ...fields, birthDate: '1974-08-12', expiryDate: '2032-04-15' }).fields.format).toBe('TD2');
  expect(mrz.build({ ...fields, birthDate: 'XXXX-XX-XX', expiryDate: '2032-04-15' }).fields.format).toBe('TD2');
});

test('a birth on 29 February of a common year is a warning, and other impossible days are faults', () => {
  const visaBorn = (digits) =>
    `V<UTOERIKSSON<<ANNA<<<<<<<<<<<<<<<<<\nL8988901C4XXX${digits}${icao731.compute(digits)}F321210${icao731.compute('321210')}<<<<<<<<`;
  expect(verify(visaBorn('110229'), THEN)).toMatchObject({
    fields: { birthDate: '2011-02-XX' },
    warnings: [{ code: 'nonstandard' }],
  });
  expect(codes(verify(visaBorn('110230'), THEN).issues)).toEqual(['field:birthDate']);
});
