import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SCHEMES } from '../../src/identifiers/registry.js';
import { maskedFor } from '../../src/verify/mask.js';
import { verify } from '../../src/index.js';
import { identifiers } from '../support/arbitraries.js';

// The payment networks' published test numbers.
test.each([
  ['4111111111111111', '411111******1111'],
  ['5555 5555 5555 4444', '5555 55** **** 4444'],
  ['3782-822463-10005', '3782-82****-*0005'],
  ['30569309025904', '305693****5904'],
  ['card 6011111111111117 12/29', 'card 601111********** 12/29'],
  [';4111111111111111=2912101?', ';411111******1111=2912101?'],
])('%s is masked under any scheme or none', (text, masked) => {
  for (const scheme of [null, ...SCHEMES.map(({ id }) => id).filter((id) => id !== 'pan')]) {
    expect(maskedFor({ scheme }, text)).toBe(masked);
    const { issues } = verify(text, { schemes: scheme ? [scheme] : undefined });
    expect(JSON.stringify(issues)).not.toMatch(/\d{12}/);
  }
});

test('so is one with a wrong digit', () =>
  expect(maskedFor({ scheme: null }, '4111111111111112')).toBe('411111******1112'));

test.each(['490154203237518', '490154203237519', '4006381333931', '35-612345-678901-4', '3520990017614823', 'LOT42'])(
  '%s is left whole',
  (text) => expect(maskedFor({ scheme: null }, text)).toBe(text),
);

test('so is a GTIN with a wrong check', () =>
  expect(maskedFor({ scheme: 'gs1' }, '4006381333932')).toBe('4006381333932'));

test.each(['grid', 'gs1', 'hibc', 'isbt128', 'mrz', 'iccid', 'eid'])('no %s is masked', (id) => {
  const property = fc.property(identifiers[id], ({ value, payload, display }) =>
    [value, payload, display].every((text) => maskedFor({ scheme: null }, text) === text),
  );
  fc.assert(property);
});
