import type { GreyImage, Picture } from '../../symbologies/image/grey.js';
import { readSymbols } from '../../symbologies/pipeline.js';
import type { Findings, ReaderOptions, SecondReader } from '../../symbologies/reader.js';
import type { BarcodeSymbology } from '../../symbologies/table.js';
import type { readPure } from '../../symbologies/zxing-wasm.js';
import { loadZxingWasm } from '../platform/assets.js';
import { once } from '../platform/once.js';

/** The smallest WebAssembly module: its magic number and version. */
const EMPTY_MODULE = Uint8Array.of(0, 0x61, 0x73, 0x6d, 1, 0, 0, 0);

/** Asked first, because zxing-wasm would log a failure to compile before it threw. */
function mayRunWasm(): boolean {
  try {
    return new WebAssembly.Module(EMPTY_MODULE) instanceof WebAssembly.Module;
  } catch {
    return false;
  }
}

const loadZxing = once(async () => {
  if (!mayRunWasm()) return undefined;
  const [adapter, binary] = await Promise.all([import('../../symbologies/zxing-wasm.js'), loadZxingWasm()]);
  return { adapter, binary };
});

const loadSecondReader = once(async (): Promise<SecondReader<BarcodeSymbology>> => {
  const zxing = await loadZxing();
  if (!zxing) return (await import('../../symbologies/zxing-js.js')).readWithZxingJs;
  return zxing.adapter.startZxingWasm(zxing.binary);
});

/** The one symbol that fills a picture drawn by a computer. It finds none where WebAssembly is forbidden. */
export async function readDrawnBarcode(image: GreyImage, symbology: BarcodeSymbology): ReturnType<typeof readPure> {
  const zxing = await loadZxing();
  return zxing?.adapter.readPure(image, symbology, zxing.binary);
}

/** Every barcode in the image. The second reader is loaded when it is first needed. */
export function readBarcodes(
  image: Picture,
  options: ReaderOptions<BarcodeSymbology>,
): Promise<Findings<BarcodeSymbology>> {
  return readSymbols(image, options, async (...request) => (await loadSecondReader())(...request));
}
