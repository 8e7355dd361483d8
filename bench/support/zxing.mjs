// The peer: zxing-wasm as its users call it, in a module instance of its own.
import { readFileSync } from 'node:fs';

const zxing = await import(`${import.meta.resolve('zxing-wasm/reader')}?peer`);
const wasmBinary = readFileSync(new URL(import.meta.resolve('zxing-wasm/reader/zxing_reader.wasm')));
await zxing.prepareZXingModule({ overrides: { wasmBinary }, fireImmediately: true });

export function toRgba({ data, width, height }) {
  if (data.length > width * height) return { data, width, height };
  const pixels = new Uint32Array(data.length);
  for (let index = 0; index < data.length; index++) pixels[index] = data[index] * 0x010101 + 0xff000000;
  return { data: new Uint8ClampedArray(pixels.buffer), width, height };
}

/** With the formats that `scan` reads by default, or with all of its own. Texts are spelt as `scan` spells them. */
export async function readWithPlainZxing(image, { symbologies } = {}) {
  const formats = symbologies ? [] : ['Code128', 'DataMatrix'];
  const reads = await zxing.readBarcodes(toRgba(image), { formats, tryHarder: true, textMode: 'Plain' });
  return reads.map((read) => ({ ...read, text: printedText(read) }));
}

function printedText({ format, text, extra }) {
  if (format === 'UPCE') return JSON.parse(extra).UPCE;
  return /^(EAN13|UPCA)$/.test(format) ? text.replace(/^0(?=\d{12})/, '') : text;
}
