import fc from 'fast-check';
import { gs1Mod10 } from '../../src/checks/index.js';
import * as labelproof from '../../src/index.js';

const { grid, hibcBasicUdi, imei, mrz } = labelproof;

export const DIGITS = '0123456789';
export const CAPITALS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ';
export const SET_82 = `!"%&'()*+,-./${DIGITS}:;<=>?${CAPITALS}_${CAPITALS.toLowerCase()}`;

export const text = (alphabet, minLength, maxLength = minLength) =>
  fc.string({ unit: fc.constantFrom(...alphabet), minLength, maxLength, size: 'max' });

const isoDate = (from, to) =>
  fc
    .date({ min: new Date(from), max: new Date(to), noInvalidDate: true })
    .map((date) => date.toISOString().slice(0, 10));

const name = fc.array(text(CAPITALS, 1, 12), { minLength: 1, maxLength: 3 }).map((words) => words.join(' '));

export const mrzInputs = fc.constantFrom('TD1', 'TD2', 'TD3', 'MRV-A', 'MRV-B').chain((format) =>
  fc.record({
    format: fc.constant(format),
    issuer: fc.constant('UTO'),
    surname: name,
    givenNames: fc.oneof(name, fc.constant('')),
    documentNumber: text(DIGITS + CAPITALS, 1, { TD1: 22, TD2: 14 }[format] ?? 9),
    nationality: fc.constant('UTO'),
    birthDate: isoDate('1980-01-01', '2020-01-01'),
    sex: fc.constantFrom('F', 'M', 'X'),
    expiryDate: isoDate('2021-01-01', '2037-12-31'),
  }),
);

const HEX = `${DIGITS}ABCDEF`;
const ALPHANUMERIC = DIGITS + CAPITALS;
const digits = (minLength, maxLength = minLength) => text(DIGITS, minLength, maxLength);
const joined = (...parts) =>
  fc
    .tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part)))
    .map((texts) => texts.join(''));
const some = (always, sometimes) =>
  fc.record({ ...always, ...sometimes }, { requiredKeys: Object.keys(always), noNullPrototype: true });
const built = (scheme, fields) => fields.map((given) => scheme.build(given));

// Expiry dates stay inside the 50 years in which a two-digit year is read right, and after every date of making.
const expiryDate = isoDate('2026-01-01', '2060-12-31');
const madeDate = isoDate('2005-01-01', '2025-12-31');
const time = fc
  .tuple(fc.nat(23), fc.nat(59))
  .map((parts) => parts.map((part) => String(part).padStart(2, '0')).join(':'));
const gridValue = text(ALPHANUMERIC, 13).map((rdi) => grid.build({ ion: '9991', rdi }).value);
const gtin = joined('0952', digits(9)).map((body) => body + gs1Mod10.compute(body));
const hibcLot = text(`${ALPHANUMERIC}-.`, 1, 18);

export const isbt128Inputs = some(
  { din: joined('A9999', digits(8)) },
  {
    flags: fc.constantFrom('00', '01', '07', '45', 'checksum'),
    bloodGroupCode: fc.constantFrom('6200', '95A0', '5400', 'Mq00', 'G6U0'),
    productCode: joined('S', digits(4), fc.constantFrom('400', 'VA0', '1Aa')),
    expiryDate,
    collectionDate: madeDate,
    grid: gridValue,
  },
).chain((fields) =>
  fields.expiryDate ? some({}, { expiryTime: time }).map((more) => ({ ...fields, ...more })) : fc.constant(fields),
);

const isbt128Extras = some(
  {
    ppic: joined('A9999', text(ALPHANUMERIC, 6), 'T', digits(4)),
    divisions: text(ALPHANUMERIC, 6),
    din: joined('A9999', digits(8)),
  },
  {
    lot: text(ALPHANUMERIC, 1, 18),
    productionDate: madeDate,
    donorNumber: joined('A9999', digits(1, 16)),
    flexibleDates: joined(fc.constantFrom('expiry ', 'death '), expiryDate, 'T', time, fc.constantFrom('', 'Z')),
    otherStructures: joined('&(', text(ALPHANUMERIC, 5)),
    framing: fc.constantFrom('compound', 'concatenated'),
  },
);

const hibcExpiry = fc.oneof(
  fc.constant({}),
  some({ expiryDate }, { dateFormat: fc.constantFrom('MMDDYY', 'YYMMDD', 'YYJJJ', 'YYYYMMDD') }),
  fc.record({ expiryDate: expiryDate.map((date) => date.slice(0, 7)) }),
  some(
    { expiryDate, expiryHour: time.map((hhmm) => hhmm.slice(0, 2)) },
    { dateFormat: fc.constantFrom('YYMMDDHH', 'YYJJJHH') },
  ),
);
const hibcProduct = { lic: fc.constant('A999'), productNumber: text(ALPHANUMERIC, 1, 18), unitOfMeasure: digits(1) };

const hibcInputs = fc
  .tuple(some(hibcProduct, { lot: hibcLot, serial: hibcLot, manufactureDate: madeDate }), hibcExpiry)
  .map(([fields, expiry]) => ({ ...fields, ...expiry }));

const gs1Inputs = some(
  { gtin, lot: text(SET_82, 1, 20) },
  {
    serial: text(SET_82, 1, 20),
    expiryDate,
    manufactureDate: madeDate,
    otherElements: joined('(240)', text(ALPHANUMERIC, 1, 8)),
  },
);

/** With # for a digit. The check characters are computed. */
const VAT_SHAPES =
  `ATU#######? BE04######?? BG########? CY6#######? CZ2######? DE1#######? EE10######? EL########? ESX#######?
  ES########? XI000###1?? HR##########? HU#######? IE#######? IE#######?A IT1######05#? LT#######1? LU######?? MT1#####??
  PT5#######? RO1######? SE#########?01`.split(/\s+/);

/** Valid verdicts, by scheme id. */
export const identifiers = {
  grid: fc
    .record({
      ion: text(DIGITS, 1).map((last) => `999${last}`),
      rdi: fc.oneof(text(DIGITS, 13), text(DIGITS + CAPITALS, 13)),
    })
    .map((fields) => grid.build(fields)),
  'hibc-basic-udi': text(SET_82, 1, 17).map((model) => hibcBasicUdi.build({ lic: 'A999', model })),
  imei: fc.record({ tac: text(DIGITS, 8), serial: text(DIGITS, 6) }).map((fields) => imei.build(fields)),
  mrz: mrzInputs.map((fields) => mrz.build(fields)),
  isbt128: built(labelproof.isbt128, fc.oneof(isbt128Inputs, isbt128Extras)),
  hibc: built(
    labelproof.hibc,
    fc.oneof(
      { weight: 4, arbitrary: hibcInputs },
      {
        weight: 1,
        arbitrary: some({ ...hibcProduct, lot: hibcLot, structure: fc.constant('secondary') }, { expiryDate }),
      },
    ),
  ),
  gs1: built(labelproof.gs1, gs1Inputs),
  'gs1-gmn': built(
    labelproof.gs1Gmn,
    fc.record({ model: joined('952', digits(4), text(CAPITALS, 1), text(SET_82, 0, 15)) }),
  ),
  gtin: built(labelproof.gtin, fc.record({ number: joined('952', fc.oneof(digits(4), digits(8, 10))) })),
  ppn: built(
    labelproof.ppn,
    some(
      { pzn: fc.constantFrom('12345678', '03752864') },
      { lot: text(SET_82, 1, 20), serial: text(SET_82, 1, 20), expiryDate },
    ),
  ),
  'iccbba-basic-udi': built(
    labelproof.iccbbaBasicUdi,
    fc.record({ ppic: joined('A9999', text(ALPHANUMERIC, 6), 'T', digits(4)) }),
  ),
  imeisv: built(
    labelproof.imeisv,
    fc.record({ tac: digits(8), serial: digits(6), svn: digits(2).filter((svn) => svn !== '99') }),
  ),
  'imei-hex': built(
    labelproof.imeiHex,
    fc.record({ tac: text(HEX.slice(0, 15), 8), serial: text(HEX.slice(0, 15), 6) }),
  ),
  meid: built(
    labelproof.meid,
    fc.record({ region: text('ABCDEF9', 2), manufacturer: text(HEX, 6), serial: text(HEX, 6) }),
  ),
  iccid: built(labelproof.iccid, fc.record({ number: joined('89', digits(16, 17)) })),
  eid: built(labelproof.eid, fc.record({ number: digits(30) })),
  pan: built(labelproof.pan, fc.record({ iin: fc.oneof(digits(6), digits(8)), account: digits(1, 10) })),
  vat: fc
    .tuple(fc.constantFrom(...VAT_SHAPES), digits(12))
    .map(([shape, fill]) => shape.replace(/#/g, (_, place) => fill[place % 12]))
    .map((number) => labelproof.vat.build({ country: number.slice(0, 2), number: number.slice(2) })),
  'bg-eik': built(labelproof.bgEik, some({ number: digits(8) }, { branch: digits(3) })),
  'bg-egn': built(labelproof.bgEgn, fc.record({ birthDate: isoDate('1800-01-01', '2099-12-31'), serial: digits(3) })),
  'bg-lnch': built(labelproof.bgLnch, fc.record({ number: digits(9) })),
  selcall: built(labelproof.selcall, fc.record({ number: fc.oneof(digits(4, 5), digits(9)) })),
  'amtor-callsign': built(
    labelproof.amtorCallsign,
    fc.record({ callSign: joined(text(ALPHANUMERIC, 2), digits(1), text(CAPITALS, 0, 3)) }),
  ),
  plain: built(labelproof.plain, fc.record({ text: text(ALPHANUMERIC, 1, 12) })),
  tag: built(
    labelproof.tag,
    some(
      { index: fc.nat(78407).map(String) },
      { alphabet: fc.constantFrom('digits', 'letters'), groups: fc.constantFrom('2', '3', '4') },
    ),
  ),
};
