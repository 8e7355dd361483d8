import { expect, test } from 'vitest';
import zxing from '@zxing/library';
import { encodeCode128 } from '../../symbologies/code128/encode.js';
import { encodeDataMatrix } from '../../symbologies/datamatrix/encode.js';
import { gs1 } from '../../src/index.js';
import { renderLabel, renderSymbol } from '../../src/label/index.js';
import { proof } from '../../src/proof/index.js';
import { scan } from '../../src/scan/index.js';

const pack = gs1.build({ gtin: '09521234543213', lot: 'L42', serial: '1234' });
const [FNC1, GS] = [232, 30];

test.each([
  [false, [FNC1, FNC1]],
  [true, [FNC1, GS]],
])('with keepsGs %s, ZXing finds the codewords %j', (keepsGs, expected) => {
  const { columns, rows, dark } = encodeDataMatrix({ text: pack.payload, gs1: true, keepsGs });
  const bits = new zxing.BitMatrix(columns, rows);
  dark.forEach((isDark, at) => isDark && bits.set(at % columns, Math.floor(at / columns)));
  const words = [...new zxing.DataMatrixReader().decoder.decode(bits).getRawBytes()];
  expect(words.slice(0, words.indexOf(129) >>> 0).filter((word) => word === FNC1 || word === GS)).toEqual(expected);
});

test('Code 128 has FNC1 only at its start', () => {
  const count = (keepsGs) =>
    encodeCode128({ text: pack.payload, gs1: true, keepsGs })
      .dark.join('')
      .match(/.{11}/g)
      .filter((character) => character === '11110101110').length;
  expect([count(false), count(true)]).toEqual([2, 1]);
});

test.each(['code128', 'datamatrix'])('%s reads back alike with either', async (symbology) => {
  const [usual, withGs] = await Promise.all(
    ['fnc1', 'gs'].map((gs1Separator) => renderSymbol(pack, { symbology, format: 'png', gs1Separator, proof })),
  );
  expect(withGs).not.toEqual(usual);
  expect((await scan(withGs))[0].verdict).toEqual(pack);
});

test('a label takes the option too, and no other value', async () => {
  expect(await renderLabel(pack, { gs1Separator: 'gs', proof })).not.toEqual(await renderLabel(pack));
  await expect(renderLabel(pack, { gs1Separator: 'tab' })).rejects.toThrow(/gs1Separator/);
});
