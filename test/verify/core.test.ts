import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { schemeById, SCHEMES } from '../../src/identifiers/registry.js';
import * as labelproof from '../../src/index.js';
import { grid, identify, verify } from '../../src/index.js';
import { identifiers } from '../support/arbitraries.js';
import { codes, refusal } from '../support/verdicts.js';

const PAYLOAD = '&:9991012070433201632';

describe.each(Object.keys(identifiers))('%s', (id) => {
  const scheme = schemeById(id);
  test('value, payload and display verify alike, and its fields build it again', () => {
    fc.assert(
      fc.property(identifiers[id], (built) => {
        const verdict = verify(built.payload, { schemes: [id] });
        expect(verdict).toEqual({ ...built, warnings: verdict.warnings });
        expect(JSON.parse(JSON.stringify(verdict))).toStrictEqual(verdict);
        expect(scheme.isValid(built.payload)).toBe(true);
        // An MEID's value is without its check digit, which is worth a warning.
        expect(scheme.verify(built.value)).toEqual(
          id === 'meid' ? { ...verdict, warnings: expect.any(Array) } : verdict,
        );
        // A card's display and fields are masked.
        if (id === 'pan') return;
        const typed = scheme.verify(built.display);
        // The text for people has no header and no type 3 flags, and gives all the rest.
        const unprinted = [
          'framing',
          'sequence',
          ...(verdict.fields.flagsText === '' ? ['flags', 'flagsText', 'flagsMeaning'] : []),
        ];
        const printed = ({ fields }) => Object.entries(fields).filter(([name]) => !unprinted.includes(name));
        if (id === 'isbt128') expect(printed(typed)).toEqual(printed(verdict));
        else expect(typed).toEqual(verdict);
        expect(scheme.build(verdict.fields).value).toBe(built.value);
      }),
    );
  });

  test('the examples of its inputs build it', () => {
    const examples = scheme.inputs.flatMap(({ name, example }) => (example ? [[name, example]] : []));
    expect(scheme.build(Object.fromEntries(examples)).scheme).toBe(id);
  });
});

test('every scheme has a generator, and is exported under its name in camel case', () => {
  expect(Object.keys(identifiers).sort()).toEqual(SCHEMES.map(({ id }) => id).sort());
  for (const scheme of SCHEMES)
    expect(labelproof[scheme.id.replace(/-(.)/g, (_, letter) => letter.toUpperCase())]).toBe(scheme);
});

test.each([
  `]C0${PAYLOAD}`,
  `]d1${PAYLOAD}\r\n`,
  `\ufeff${PAYLOAD}\n`,
  'grid: 9991-0120-7043-3201-632',
  'GRID:\u00a09991\u200b0120 7043\u202f3201 632',
  '＆：９９９１０１２０７０４３３２０１６３２',
])('%j is cleaned up', (text) => expect(verify(text)).toEqual(verify(PAYLOAD)));

test('look-alikes from other scripts are not cleaned up', () => {
  const { issues } = verify(']C0&:9992\u200bТS2437659144510');
  expect(issues).toMatchObject([{ code: 'character', position: 10 }]);
  expect(issues[0].message).toContain('U+0422');
});

test('an invalid verdict has no value to use by mistake', () => {
  expect(Object.keys(verify('&:9991012070433201633'))).toEqual(['valid', 'scheme', 'issues', 'warnings']);
});

test('a bare number needs its scheme named', () => {
  const bare = PAYLOAD.slice(2);
  expect(verify(bare)).toMatchObject({ valid: false, scheme: null, issues: [{ code: 'unrecognised' }] });
  expect(verify(bare).issues[0].message).toContain('grid');
  expect(verify(bare, { schemes: ['imei', 'grid'] })).toMatchObject({ valid: true, scheme: 'grid' });
  expect(identify(bare).map(({ scheme }) => scheme)).toContain('grid');
  expect(identify('LOT-42')).toEqual([]);
});

test('named schemes shut out the others, and the closest explains a fault', () => {
  expect(verify(PAYLOAD, { schemes: ['imei'] })).toMatchObject({ valid: false, scheme: 'imei' });
  expect(verify('9991012070433201633', { schemes: ['imei', 'grid'] })).toMatchObject({
    scheme: 'grid',
    issues: [{ code: 'check' }],
  });
  expect(verify('hello', { schemes: ['imei', 'grid'] }).scheme).toBeNull();
});

test('an unknown scheme id is misuse', () => {
  expect(() => verify(PAYLOAD, { schemes: ['gird'] })).toThrow(/no scheme "gird"/);
  expect(() => verify(PAYLOAD, { schemes: [] })).toThrow(RangeError);
});

test('so is a misspelt option, which would let every scheme through', () => {
  for (const name of ['scheme', 'Schemes', 'shcemes', 'schemas']) {
    expect(() => verify('004400001234564', { [name]: ['grid'] })).toThrow(`no option "${name}". Write "schemes"`);
  }
  expect(() => verify('004400001234564', ['grid'])).toThrow(TypeError);
  expect(verify(PAYLOAD, { template: 'donor', scheme: 'x', schemes: ['grid'] }).valid).toBe(true);
  expect([PAYLOAD].map(verify)).toEqual([verify(PAYLOAD)]);
});

test('what is not text, or is far too long, is invalid and no exception', () => {
  for (const junk of [undefined, null, 490154203237518, {}, '1'.repeat(1e7)]) {
    expect(verify(junk).valid).toBe(false);
    for (const scheme of SCHEMES) expect([scheme.verify(junk).valid, scheme.isValid(junk)]).toEqual([false, false]);
  }
});

test('build refuses a misspelt, missing or contradicted field', () => {
  const fields = { ion: '9991', rdi: '0120704332016' };
  expect(codes(refusal(() => grid.build({ ...fields, rid: 'x' })))).toEqual(['field:rid']);
  expect(codes(refusal(() => grid.build({})))).toEqual(['field:ion', 'field:rdi']);
  expect(codes(refusal(() => grid.build({ ...fields, checksum: '33' })))).toEqual(['field:checksum']);
  expect(codes(refusal(() => grid.build({ ...fields, rdi: 1e21 })))).toEqual(['field:rdi']);
});
