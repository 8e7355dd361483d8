// Checks the same texts with labelproof and with its npm peers, in turns, and prints nanoseconds of CPU time a call.
// An argument, such as UDI, picks one check.
import bwipjs from 'bwip-js';
import { luhn as cdigitLuhn } from 'cdigit';
import fastLuhn from 'fast-luhn';
import { checkVAT, countries } from 'jsvat';
import { parse } from 'mrz';
import { stdnum } from 'stdnum';
import validator from 'validator';
import { luhn } from '../dist/checks.js';
import { gs1, gtin, imei, mrz, vat, verify } from '../dist/index.js';

const COUNT = 2000;
const ROUNDS = 9;

let state = 1;
const random = (below) => (state = (state * 48271) % 2147483647) % below;
const digits = (length) => Array.from({ length }, () => random(10)).join('');
const many = (make) => Array.from({ length: COUNT }, (_, index) => make(index));

/** One text in five has a wrong last digit, since a list that is checked has some. */
const withErrors = (texts) =>
  texts.map((text, index) => (index % 5 ? text : text.replace(/\d(?=\D*$)/, (digit) => (Number(digit) + 1) % 10)));

/** Each country's shape, with # for a random digit, and its VAT module in stdnum. */
const VAT_SHAPES = [
  ['AT', 'U#######?', stdnum.AT.uid],
  ['BE', '04######??', stdnum.BE.vat],
  ['DE', '1#######?', stdnum.DE.vat],
  ['DK', '2######?', stdnum.DK.cvr],
  ['ES', 'B#######?', stdnum.ES.nif],
  ['FI', '#######?', stdnum.FI.alv],
  ['HR', '##########?', stdnum.HR.oib],
  ['IT', '1######05#?', stdnum.IT.iva],
  ['PL', '5########?', stdnum.PL.nip],
  ['PT', '5#######?', stdnum.PT.nif],
];

function vatNumber(index) {
  const [country, shape] = VAT_SHAPES[index % VAT_SHAPES.length];
  for (;;) {
    const body = shape.replace(/#/g, () => random(10));
    const number = country + body.replace(/\?/g, () => random(10));
    if (vat.isValid(number)) return number;
  }
}

const zone = (index) =>
  mrz.build({
    format: ['TD3', 'TD1', 'TD2'][index % 3],
    issuer: 'NLD',
    nationality: 'NLD',
    surname: 'Eriksson',
    givenNames: 'Anna Maria',
    documentNumber: `L${digits(8)}`,
    birthDate: `19${70 + random(30)}-08-1${random(10)}`,
    sex: 'F',
    expiryDate: `203${random(8)}-04-15`,
  }).value;

const stdnumVat = Object.fromEntries(VAT_SHAPES.map(([country, , module]) => [country, module]));
const jsvatCountry = Object.fromEntries(countries.map((country) => [country.codes[0], [country]]));
const withLuhn = (body) => body + luhn.compute(body);

const udi = () =>
  gs1.build({
    gtin: gtin.build({ number: `952${digits(9)}` }).value,
    expiryDate: `203${random(8)}-04-15`,
    lot: `L${digits(6)}`,
    serial: digits(12),
  }).value;

/** Its GS1 checks come before its encoding, which a size that does not exist cuts short. */
function bwipCheck(text, options) {
  try {
    return bwipjs.raw('gs1datamatrix', text, { rows: 1, columns: 1, ...options });
  } catch (error) {
    return error.message.startsWith('bwipp.datamatrix');
  }
}

// Each peer gets its quickest way in: its own country alone, and a zone already in lines.
const CASES = [
  ['IMEI', withErrors(many(() => withLuhn(digits(14)))), imei.isValid, { validator: (text) => validator.isIMEI(text) }],
  [
    'Luhn',
    withErrors(many(() => withLuhn(digits(15)))),
    luhn.isValid,
    { 'fast-luhn': fastLuhn, validator: validator.isLuhnNumber, cdigit: (text) => cdigitLuhn.validate(text) },
  ],
  [
    'VAT',
    withErrors(many(vatNumber).sort(() => random(3) - 1)),
    vat.isValid,
    {
      jsvat: (text) => checkVAT(text, jsvatCountry[text.slice(0, 2)]).isValid,
      stdnum: (text) => stdnumVat[text.slice(0, 2)].validate(text.slice(2)).isValid,
    },
  ],
  // "unchecked" is the same call with the checks off, so the difference is their cost alone.
  [
    'UDI',
    many(udi).slice(0, 200),
    (text) => verify(text).valid,
    { 'bwip-js': bwipCheck, unchecked: (text) => bwipCheck(text, { dontlint: true }) },
  ],
  ['MRZ', withErrors(many(zone)), (text) => mrz.verify(text).valid, { mrz: (lines) => parse(lines).valid }],
];

function time(check, texts) {
  const start = process.cpuUsage();
  let [calls, accepted, spent] = [0, 0, 0];
  for (; spent < 60_000; calls += texts.length) {
    for (const text of texts) if (check(text)) accepted++;
    const { user, system } = process.cpuUsage(start);
    spent = user + system;
  }
  return { nanoseconds: (spent * 1000) / calls, share: accepted / calls };
}

console.log('check  package      ns a call  valid  times our time');
for (const [name, made, ours, peers] of CASES.filter(([name]) => name === (process.argv[2] ?? name))) {
  // As from a file: flat strings, and not the ropes that joining leaves.
  const texts = JSON.parse(JSON.stringify(made));
  const runners = Object.entries({ labelproof: ours, ...peers }).map(([who, check]) => ({ who, check, runs: [] }));
  const lines = texts.map((text) => text.split('\n'));
  for (let round = 0; round < ROUNDS; round++) {
    for (const { who, check, runs } of runners) runs.push(time(check, who === 'mrz' ? lines : texts));
  }
  const medians = runners.map(({ runs }) => runs.sort((a, b) => a.nanoseconds - b.nanoseconds)[ROUNDS >> 1]);
  runners.forEach(({ who }, index) => {
    const { nanoseconds, share } = medians[index];
    const ratio = (nanoseconds / medians[0].nanoseconds).toFixed(1);
    const figures = [
      nanoseconds.toFixed(0).padStart(9),
      `${(100 * share).toFixed(0)}%`.padStart(5),
      ratio.padStart(14),
    ];
    console.log([name.padEnd(5), who.padEnd(11), ...figures].join('  '));
  });
}
