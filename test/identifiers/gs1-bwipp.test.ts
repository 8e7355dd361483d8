// Good and damaged values of every AI, pairs and links, held against the GS1 checks inside bwip-js.
import bwipjs from 'bwip-js';
import { expect, test } from 'vitest';
import { gs1Mod10, mod1021_32 } from '../../src/checks/index.js';
import { formatOf } from '../../src/identifiers/gs1/application-identifiers.js';
import { gs1, verify } from '../../src/index.js';
import { CAPITALS, DIGITS, SET_82 } from '../support/arbitraries.js';

const ROUNDS = Number(process.env.ROUNDS ?? 1);
const THEN = { referenceDate: '2026-01-01' };

let state = 15;
const below = (limit) => Math.floor(((state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32) * limit);
const pick = (choices) => choices[below(choices.length)];
const run = (alphabet, length) => Array.from({ length }, () => pick(alphabet)).join('');
const range = (length, width) => Array.from({ length }, (_, number) => String(number).padStart(width, '0'));

const CANDIDATES = [...range(100, 2), ...range(1000, 3), ...range(10000, 4)];
const AIS = CANDIDATES.filter(formatOf);
// bwip-js cannot take a parenthesis in a value.
const ALPHABETS = {
  N: DIGITS,
  X: SET_82.replace(/[()]/g, ''),
  Y: `${DIGITS}${CAPITALS}#-/`,
  Z: `${DIGITS}${CAPITALS}az-_`,
};
const SAMPLES = {
  month: ['271231', '280229', '270200'],
  day: ['271231', '280229', '250430'],
  time: ['0000', '2359', '1230'],
  hour: ['00', '23'],
  sixty: ['00', '59'],
  country: ['276', '004', '894'],
  country999: ['276', '999'],
  countryLetters: ['DE', 'ZW'],
  currency: ['978', '840'],
  percent: ['A%20b', 'Caf%c3%A9'],
  latitude: ['1800000000', '0279085848'],
  longitude: ['3600000000', '3015297971'],
  flag: ['0', '1'],
  minus: ['-'],
  importer: ['_', 'a', '-'],
  package: ['BX', '8', '200'],
  medium: ['01', '10', '80'],
  sex: ['0', '2', '9'],
  birthOrder: ['1/2', '3/3'],
  winding: ['0', '1', '9'],
  zero: ['0'],
  piece: ['0102', '9999'],
  iban: ['GB82WEST12345698765432', 'DE89370400440532013000'],
  unpadded: ['0', '10', '123456789012'],
  coupon: [
    '106141416543213500110000310123196000',
    '1061414165432131501101201211014092110256100126663101231',
    '0952123654321211110000327123142701015012345661952123496211',
  ],
  offer: ['009521236543210123456', '119521234654321212345678'],
};

function componentOf({ set, min, max, checks }) {
  const sample = checks.find((check) => SAMPLES[check]);
  if (sample) return (sample === 'day' && max === 8 ? '20' : '') + pick(SAMPLES[sample]);
  const length = pick([min, max, min + below(max - min + 1)]);
  if (checks.includes('positive')) return run('123456789', length);
  if (checks.includes('digit')) return ((body) => body + gs1Mod10.compute(body))(run(DIGITS, length - 1));
  if (!checks.includes('prefix')) return run(ALPHABETS[set], length);
  const body = `9521234A${run(ALPHABETS[set], Math.max(0, length - 10))}`;
  return checks.includes('pair') ? body + mod1021_32.compute(body) : body;
}

function goodValue(ai) {
  const { components } = formatOf(ai);
  const count = Math.max(components.filter(({ isOptional }) => !isOptional).length, 1 + below(components.length));
  return components.slice(0, count).map(componentOf).join('');
}

function damaged(value, ai) {
  const swapped = (character, at = below(value.length)) => value.slice(0, at) + character + value.slice(at + 1);
  const hasRules = formatOf(ai).components.some(({ checks }) => checks.length > 0);
  return [
    value.slice(0, -1),
    `${value}0`,
    `${value}=`,
    value.padEnd(formatOf(ai).max + 1, '1'),
    swapped(pick('Aa%-/=_')),
    swapped(pick('#$@~')),
    ...(hasRules ? [...value.slice(0, 60)].map((_, at) => swapped(pick(DIGITS), at)) : []),
  ];
}

/** What bwip-js objects to. Its checks come before the encoding, which a size that does not exist cuts short. */
function objectionTo(text, options = {}) {
  try {
    bwipjs.raw(/^http/i.test(text) ? 'gs1dldatamatrix' : 'gs1datamatrix', text, { rows: 1, columns: 1, ...options });
  } catch (error) {
    return /^bwipp\.datamatrix/.test(error.message) ? undefined : error.message;
  }
  throw new Error('bwip-js made a symbol of one module.');
}

/** Where bwip-js is wrong, and by what. */
const EXCEPTIONS = [
  // General Specifications, "GS1 Company Prefix": it has 4 to 12 digits. bwip-js looks at two.
  (text, { issues }) => issues.length > 0 && issues.every(({ message }) => message.includes('at least 4 digits')),
  // The syntax dictionary lets (03) stand for (01) beside more AIs, and bars it beside (235), (7240), (8006) and (8026).
  (text, { issues }, objection = '') =>
    text.includes('(03)') &&
    (/missingAIs/.test(objection) || (issues.length === 1 && /\((?:235|7240|80[02]6)\)/.test(issues[0].message))),
  // RFC 3986, 2.1 and 2.4: a % is followed by two hexadecimal digits. bwip-js does not look at the end of a value.
  (text, { issues }) => issues.length === 1 && issues[0].message.includes('A % itself is %25'),
  // ISO 4217 has the codes 924 (ZWG) and 926 (VED).
  (text, { valid }) => valid && /^\(39[13]\d\)92[46]/.test(text),
  // UN/ECE Recommendation 21 has AT, and GS1 adds APE. The list in bwip-js joins them as "APE/AT".
  (text, { valid }) => valid && /^\(7041\)(?:AT|APE)$/.test(text),
];

function disagreements(texts, { withPartners = false } = {}) {
  const counts = { valid: 0, invalid: 0 };
  const found = texts.flatMap((text) => {
    const verdict = gs1.verify(text, THEN);
    const passes = verdict.valid && !(withPartners && verdict.warnings.some(({ code }) => code === 'pairing'));
    counts[passes ? 'valid' : 'invalid']++;
    const objection = objectionTo(text, { lintreqs: withPartners });
    if (passes === !objection || EXCEPTIONS.some((applies) => applies(text, verdict, objection))) return [];
    return `${text}: ${objection ?? verdict.issues[0]?.message ?? 'pairing'}`;
  });
  if (process.env.ROUNDS) console.log(counts);
  expect(Math.min(counts.valid, counts.invalid)).toBeGreaterThan(0);
  return found;
}

const repeated = (make) => Array.from({ length: ROUNDS }, make).flat();
const elementOf = (ai) => `(${ai})${goodValue(ai)}`;
/** The AIs that differ only in their decimal places have one row. */
const ROWS = AIS.filter((ai) => !/^3\d\d[1-9]$/.test(ai));

test('the same AIs are assigned', () => {
  const near = CANDIDATES.filter(
    (ai) =>
      !formatOf(ai) && (ai.length === 2 || AIS.some((known) => known.length === ai.length && Math.abs(known - ai) < 2)),
  );
  expect(near.filter((ai) => !/Unrecognised AI/.test(objectionTo(`(${ai})1`)))).toEqual([]);
  expect(near.filter((ai) => gs1.isValid(`(${ai})1`))).toEqual([]);
  expect(AIS.map(elementOf).filter((text) => !gs1.isValid(text) || objectionTo(text, { lintreqs: false }))).toEqual([]);
}, 600_000);

test('damaged values', () => {
  const texts = repeated(() => ROWS.flatMap((ai) => damaged(goodValue(ai), ai).map((value) => `(${ai})${value}`)));
  expect(disagreements(texts)).toEqual([]);
}, 600_000);

test('code lists', () => {
  const pairs = [...CAPITALS].flatMap((first) => [...CAPITALS].map((second) => first + second));
  const texts = [
    ...range(1000, 3).flatMap((code) => [`(422)${code}`, `(3910)${code}1`]),
    ...pairs.flatMap((code) => [`(4307)${code}`, `(7041)${code}`]),
    ...range(100, 2).map((code) => `(7241)${code}`),
  ];
  expect(disagreements(texts.filter(() => ROUNDS > 1 || below(8) === 0))).toEqual([]);
}, 600_000);

const anyOf = (pattern) => pick(AIS.filter((ai) => new RegExp(`^${pattern}$`).test(ai)));

test('pairs that exclude or need each other', () => {
  const texts = repeated(() =>
    ROWS.flatMap((ai) => {
      const { needs, excludes } = formatOf(ai);
      const groups = [[], [pick(AIS)], ...needs.flat(), ...excludes.map((other) => [...(needs[0]?.[0] ?? []), other])];
      return groups.map((group) => [...new Set([ai, ...group.map(anyOf)])].map(elementOf).join(''));
    }),
  );
  expect(disagreements(texts, { withPartners: true })).toEqual([]);
  const rivals = repeated(() =>
    ROWS.flatMap((ai) =>
      [pick(ROWS), ...formatOf(ai).excludes.map(anyOf)].map((other) => elementOf(other) + elementOf(ai)),
    ),
  );
  expect(disagreements(rivals)).toEqual([]);
}, 600_000);

const KEYS = AIS.filter((ai) => formatOf(ai).qualifiers);
const escaped = (ai) => encodeURIComponent(goodValue(ai));

test('links', () => {
  const link = (key, path, query) =>
    `${pick(['https://example.org', 'HTTP://EXAMPLE.ORG/a/01/b', 'https://example.org:8443/shop'])}${[key, ...path].map((ai) => `/${ai}/${escaped(ai)}`).join('')}` +
    `?${[...query.map((ai) => `${ai}=${escaped(ai)}`), 'linkType=all'].join('&')}${pick(['', '#top'])}`;
  const texts = repeated(() => [
    ...ROWS.map((ai) => link(pick(['00', '01']), [], [ai])),
    ...ROWS.map((ai) => link(ai, [], [])),
    ...KEYS.flatMap((key) =>
      range(12, 1).map(() => {
        const own = [...formatOf(key).qualifiers.flat(), pick(['10', '17', '21'])];
        const path = [...new Set(own.filter(() => below(2)))];
        return link(
          key,
          below(4) ? path : path.reverse(),
          [...new Set(own)].filter((ai) => !path.includes(ai) && !below(4)),
        );
      }),
    ),
    ...[
      '/',
      '/10/A%2',
      '/10/A%2f',
      '/10/A+B',
      '/10/',
      '?240=A+B',
      '?230=1',
      '?17=',
      '?17=271231&17=271231',
      '?17=271231&17=281231',
      '/10/A?10=A',
      '/10/A?10=B',
      '?x&&17=271231',
      '0',
    ].map((tail) => `https://example.org/01/09521234543213${tail}`),
    'https://example.org/01/9521234543213',
    'https://example.org/00/095212345678901235?01=9521234543213',
  ]);
  expect(disagreements(texts)).toEqual([]);
}, 600_000);

test('a link that we build passes, and holds what was given', () => {
  for (const key of KEYS) {
    const ais = [key, ...pick(formatOf(key).qualifiers), '99'];
    const fields = { otherElements: ais.map(elementOf).join('') };
    const { payload } = gs1.build({ ...fields, link: 'https://example.org/id/' }, THEN);
    expect([payload, objectionTo(payload, { lintreqs: false })]).toEqual([payload, undefined]);
    expect(verify(payload, THEN).fields).toEqual(gs1.build(fields, THEN).fields);
  }
});
