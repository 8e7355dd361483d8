import { expect, test } from 'vitest';
import { BarcodeDetector } from '../../src/entries/detector.js';
import { scan } from '../../src/scan/index.js';
import { encode, photograph, seededRandom } from '../support/camera.mjs';

const { image, corners } = photograph(encode('ean13', '952123456789'), { angle: 0 }, seededRandom(1));

test('an EAN is read only when asked for, and is a GTIN', async () => {
  expect(await scan(image)).toEqual([]);
  expect(await scan(image, { symbologies: ['all'] })).toMatchObject([
    { text: '9521234567899', symbology: 'ean13', verdict: { valid: true, scheme: 'gtin' } },
  ]);
});

test('a BarcodeDetector gives the text, the format and the place', async () => {
  const [barcode, ...others] = await new BarcodeDetector().detect(image);
  expect(others).toEqual([]);
  expect(barcode).toMatchObject({ rawValue: '9521234567899', format: 'ean_13' });
  expect(Math.abs(barcode.boundingBox.left - corners[0].x)).toBeLessThan(3);
  expect(Math.abs(barcode.cornerPoints[2].y - corners[2].y)).toBeLessThan(3);
  expect(await new BarcodeDetector({ formats: ['qr_code', 'code_39'] }).detect(image)).toEqual([]);
  expect(await BarcodeDetector.getSupportedFormats()).toEqual(expect.arrayContaining(['qr_code', 'data_matrix']));
});

test('a BarcodeDetector refuses what the standard refuses', async () => {
  for (const formats of [[], ['unknown'], ['qrcode']])
    expect(() => new BarcodeDetector({ formats })).toThrow(TypeError);
  const detector = new BarcodeDetector();
  await expect(detector.detect('label.png')).rejects.toThrow(TypeError);
  await expect(detector.detect(new Blob(['no image']))).rejects.toMatchObject({ name: 'InvalidStateError' });
  expect(await detector.detect({ data: new Uint8Array(0), width: 0, height: 0 })).toEqual([]);
});
