import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { verify } from '../../src/index.js';
import { renderLabel } from '../../src/label/index.js';
import { scan } from '../../src/scan/index.js';
import { identifiers } from '../support/arbitraries.js';

const samples = JSON.parse(readFileSync('samples/labels.json', 'utf8'));
const templates = readdirSync('templates')
  .map((file) => file.replace('.json', ''))
  .filter((name) => name !== 'stocks' && !name.endsWith('.schema'));
const readsOf = async (label, template) =>
  scan(await renderLabel(label, { template, format: 'png' }), { effort: 'fast', symbologies: ['all'] });

test.each(templates)('every symbol of %s scans back as valid with no scheme named', async (template) => {
  const { text, columns } = samples[template];
  const reads = await readsOf({ identifier: verify(text), columns }, template);
  expect(new Set(reads.map(({ verdict }) => verdict?.valid))).toEqual(new Set([true]));
});

// Plain text is never detected.
test.each(Object.keys(identifiers).filter((id) => id !== 'plain'))(
  'a general label of %s scans back as that, or says to name it',
  async (id) => {
    const [built] = fc.sample(identifiers[id], 1);
    const [{ verdict, validAs }] = await readsOf(built, 'general');
    // Outside the retail symbols, a GTIN is printed as GS1 data.
    expect(verdict?.valid ? [verdict.scheme] : validAs).toContain(id === 'gtin' ? 'gs1' : id);
  },
);

test('an EID needs no scheme named', () => {
  expect(verify('89001012012341234012345678901224')).toMatchObject({ valid: true, scheme: 'eid' });
  expect(verify('89001012012341234012345678901225').valid).toBe(false);
});
