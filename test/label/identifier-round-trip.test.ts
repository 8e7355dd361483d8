import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { gs1, isbt128, verify } from '../../src/index.js';
import { renderLabel, renderSymbol } from '../../src/label/index.js';
import { proof } from '../../src/proof/index.js';
import { scan } from '../../src/scan/index.js';
import { identifiers, isbt128Inputs } from '../support/arbitraries.js';
import { pdfPages } from '../support/pdf.js';
import { PICTURES } from '../support/pictures.js';

const FORMATS = Object.keys(PICTURES);
const DETECTED = ['isbt128', 'hibc', 'gs1', 'gs1-gmn', 'vat'];
const WITH_OWN_TESTS = ['grid', 'hibc-basic-udi', 'imei', 'mrz'];

describe.each(Object.keys(identifiers).filter((id) => !WITH_OWN_TESTS.includes(id)))('%s', (id) => {
  const options = {
    schemes: DETECTED.includes(id) ? undefined : [id],
    effort: 'fast',
    ...(id === 'gtin' && { symbologies: ['all'] }),
  };
  // A GTIN is padded to the length that its symbol holds.
  const readOf = ({ payload, fields }) =>
    id === 'gtin'
      ? { verdict: { fields: { gtin: fields.gtin } } }
      : { text: payload, verdict: verify(payload, { schemes: [id] }) };
  const expectRead = async (picture, built) => {
    const reads = await scan(picture, options);
    expect(reads.length).toBeGreaterThan(0);
    for (const read of reads) expect(read).toMatchObject(readOf(built));
  };

  test('build, its own label in every format, scan, verify is the identity', async () => {
    for (const format of FORMATS) {
      const property = fc.asyncProperty(identifiers[id], async (built) => {
        await expectRead(await PICTURES[format](await renderLabel(built, { format })), built);
      });
      await fc.assert(property, { numRuns: DETECTED.includes(id) ? 2 : 1, endOnFailure: true });
    }
  });

  test.each(id === 'ppn' ? ['datamatrix'] : ['code128', 'datamatrix'])('and so is a bare %s', async (symbology) => {
    const short = identifiers[id].filter(({ payload }) => symbology === 'datamatrix' || payload.length <= 48);
    const property = fc.asyncProperty(short, async (built) =>
      expectRead(await renderSymbol(built, { symbology, format: 'png' }), built),
    );
    await fc.assert(property, { numRuns: DETECTED.includes(id) ? 10 : 2, endOnFailure: true });
  });
});

const PRODUCT = isbt128.build({
  din: 'A999917123456',
  flags: '01',
  bloodGroupCode: '6200',
  productCode: 'S12954A0',
  collectionDate: '2026-03-14',
  collectionTime: '09:30',
  expiryDate: '2026-03-17',
  expiryTime: '23:59',
  grid: '9991012070433201632',
});

test.each(FORMATS)(
  'a cellular therapy label in %s has each structure as a symbol, and all of them as one',
  async (format) => {
    const reads = await scan(
      await PICTURES[format](await renderLabel(PRODUCT, { template: 'cell-therapy', format, proof })),
    );
    const linear = ['=A99991712345601', '=%6200', '=<S12954A0', '&*0260730930', '&>0260762359'];
    expect(reads.map(({ text }) => text).sort()).toEqual([...linear, PRODUCT.payload].sort());
  },
);

test('its symbols stand 9 ± 4 mm apart and level, so that a scanner can concatenate them', async () => {
  const reads = await scan(await renderLabel(PRODUCT, { template: 'cell-therapy', format: 'png', dpi: 254 }));
  const boxOf = (start) => {
    const { corners } = reads.find(({ text }) => text.startsWith(start));
    const [xs, ys] = ['x', 'y'].map((axis) => corners.map((corner) => corner[axis] / 10));
    return { left: Math.min(...xs), right: Math.max(...xs), middle: (Math.min(...ys) + Math.max(...ys)) / 2 };
  };
  for (const [left, right] of [
    ['=A', '=%'],
    ['=<', '&>'],
  ].map((pair) => pair.map(boxOf))) {
    expect(Math.abs(right.left - left.right - 9)).toBeLessThan(4);
    expect(Math.abs(right.middle - left.middle)).toBeLessThan(3);
  }
});

test.each(['cell-therapy', 'sample-tube'])('%s takes any donation, at each resolution', async (template) => {
  const property = fc.asyncProperty(isbt128Inputs, fc.constantFrom(203, 300, 600), async (fields, dpi) => {
    expect(await renderLabel(isbt128.build(fields), { template, dpi, format: 'zpl' })).toContain('^XZ');
  });
  await fc.assert(property, { numRuns: 25 });
});

const textOn = async (label, template) =>
  (await pdfPages(await renderLabel(label, { template, format: 'pdf' }), 20))[0].text;

test('the labels say in print what their symbols hold', async () => {
  const therapy = await textOn(PRODUCT, 'cell-therapy');
  for (const text of ['A9999 17 123456', 'A RhD positive', '17 MAR 2026 23:59', 'GRID: 9991 0120 7043 3201 632'])
    expect(therapy).toContain(text);
  // Type 3 flags are never printed.
  expect(await textOn(isbt128.build({ din: 'A999917123456', flags: 'checksum' }), 'sample-tube')).not.toContain('69');
  const identifier = gs1.build({ gtin: '09521234543213', lot: 'L42', expiryDate: '2035-12-31' });
  const device = await textOn({ identifier, columns: { ref: 'P-7' } });
  expect(device).toMatch(/REF\s+P-7\s+LOT\s+L42\s+2035-12-31\s+UDI\s+\(01\)09521234543213/);
  expect(device).not.toContain('SN');
});
