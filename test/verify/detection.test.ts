import fc from 'fast-check';
import { expect, test } from 'vitest';
import { gs1Mod10 } from '../../src/checks/index.js';
import { SCHEMES } from '../../src/identifiers/registry.js';
import { identify, IdentifierError, suggest, verify } from '../../src/index.js';
import { DIGITS, identifiers, text } from '../support/arbitraries.js';
import { shownPartOf } from '../support/verdicts.js';

test.each(['grid', 'isbt128', 'hibc', 'hibc-basic-udi', 'gs1', 'gs1-gmn', 'ppn', 'imei', 'mrz', 'vat'])(
  'the payload of %s needs no scheme named',
  (id) => {
    fc.assert(
      fc.property(
        identifiers[id],
        ({ payload }) => void expect(verify(payload)).toMatchObject({ valid: true, scheme: id }),
      ),
    );
  },
);

test.each(SCHEMES.map(({ id }) => id).filter((id) => !['gtin', 'imei-hex', 'pan', 'plain', 'tag'].includes(id)))(
  'nor does the display of %s',
  (id) => {
    fc.assert(
      fc.property(
        identifiers[id],
        ({ display, value }) =>
          void expect(verify(display)).toMatchObject(id === 'isbt128' ? { valid: true } : { scheme: id, value }),
      ),
      { numRuns: 30 },
    );
  },
);

test.each([
  'LOT-CR6MWIT',
  'https://example.org/2026/01/15',
  '+4915112345678',
  '+1 555 0100',
  '+hello',
  '(030) 123456',
  '(02) 1234 5678',
  '(11) 91234-5678',
  '=SUM(A1:A9)',
  '=A1+B2',
  '=(1+2)*3',
  '=-5',
  '&amp;',
  'DE-1234',
  'RO19',
  'FRAGILE-1234567',
  'PLATE 12',
  'EID 12345',
  'MEIDEN',
  'VATICAN',
  'AMTORG',
  'WK5M',
  '[)>\x1e06\x1dP445-175186',
])('%j is no identifier', (plain) => expect(verify(plain).scheme).toBeNull());

test("bare digits are an IMEI when there are 15, GS1's only with a sound key, and else nothing", () => {
  const property = fc.property(text(DIGITS, 1, 40), (digits) => {
    const { scheme, valid } = verify(digits);
    if (scheme === 'gs1')
      return [...digits.matchAll(/(?=00(\d{18})|0[12](\d{14}))/g)].some((key) => gs1Mod10.isValid(key[1] ?? key[2]));
    return scheme === (digits.length === 15 ? 'imei' : valid && digits.length < 15 ? 'gtin' : null);
  });
  fc.assert(property, { numRuns: 2000 });
  expect(identify('490154203237518').map(({ scheme }) => scheme)).toEqual(['imei', 'imei-hex', 'meid', 'pan']);
});

const PIECES = [
  ...'0159AOZaz=&+$/*_<>%-.,:;#()[]?\\ \n\r\t\0\x1d\u00a0\u200bЖ٣😀\ud800',
  ...'=+ 02000 &: &,1 &# &$ =( $$ /S /16D /Q ++ (01) (10) \\( ]C1 ]d2 ]C0 IMEI MEID EID: GRID: DE FR GB D1FRA IDFRA PNRUS (RQ) __proto__ constructor'.split(
    ' ',
  ),
];
const piece = fc.constantFrom(...PIECES);
const damaged = fc
  .tuple(fc.oneof(...Object.values(identifiers)), fc.boolean(), fc.nat(), fc.nat(3), fc.array(piece, { maxLength: 2 }))
  .map(([{ payload, display }, isDisplay, place, cut, pieces]) => {
    const whole = isDisplay ? display : payload;
    const at = place % (whole.length + 1);
    return whole.slice(0, at) + pieces.join('') + whole.slice(cut === 3 ? Infinity : at + cut);
  });
const junk = fc.oneof(
  damaged,
  damaged,
  fc.array(piece, { maxLength: 40 }).map((pieces) => pieces.join('')),
  fc.string({ unit: 'binary' }),
);

function expectSoundVerdicts(input) {
  for (const scheme of [{ verify, isValid: (any) => verify(any).valid }, ...SCHEMES]) {
    const verdict = scheme.verify(input);
    const isSound =
      verdict.valid === (verdict.issues.length === 0) &&
      verdict.valid === scheme.isValid(input) &&
      verdict.issues.every(
        ({ message, position = 0 }) => position >= 0 && position <= input.length && !/undefined|NaN/.test(message),
      ) &&
      (!verdict.valid ||
        (verdict.scheme === 'isbt128' && scheme.verify(verdict.display).payload === shownPartOf(verdict)) ||
        scheme.verify(verdict.display.includes('*') ? verdict.payload : verdict.display).value === verdict.value ||
        !scheme.id);
    if (!isSound) expect.fail(`${scheme.id} gave ${JSON.stringify(verdict)}`);
  }
}

test('junk never makes a scheme throw, or give a verdict that contradicts itself', () => {
  fc.assert(fc.property(junk, expectSoundVerdicts), { numRuns: Number(process.env.RUNS ?? 1000) });
}, 600_000);

// A pattern that backtracks badly would take minutes on these, and the test would time out.
test('nor does junk of the greatest length make one hang', () => {
  for (const filler of ['1', ' ', '1 ', '\n', '(10)', '=%6200', 'A<', '/S', '=', '.No']) {
    for (const start of ['', 'IMEI 1', 'VAT', '+A999', '+$', '=+', '&a', ']C1', '(01)', 'EID', 'GRID:', '*']) {
      const long = `${(start + filler.repeat(4096)).slice(0, 4095)}!`;
      expect(identify(long).length + verify(long).issues.length).toBeGreaterThan(0);
    }
  }
});

test('junk in the fields of build gives an IdentifierError or a valid verdict', () => {
  const property = fc.property(fc.constantFrom(...SCHEMES), fc.nat(), junk, (scheme, choice, given) => {
    const fields = Object.fromEntries(scheme.inputs.map(({ name, example }) => [name, example]));
    try {
      const built = scheme.build({ ...fields, [scheme.inputs[choice % scheme.inputs.length].name]: given });
      expect(scheme.isValid(built.payload)).toBe(true);
    } catch (error) {
      if (!(error instanceof IdentifierError) || error.issues.length === 0) throw error;
    }
  });
  fc.assert(property, { numRuns: Number(process.env.RUNS ?? 1500) });
}, 600_000);

test('nor does suggest throw', () => {
  fc.assert(
    fc.property(junk, (input) => suggest(input).candidates.every(({ verdict }) => verdict.valid)),
    { numRuns: 30 },
  );
  expect(suggest(undefined).candidates).toEqual([]);
});
