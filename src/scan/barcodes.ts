import type { GreyImage } from '../../symbologies/image/grey.js';
import { readSymbols } from '../../symbologies/pipeline.js';
import type { Findings, ReaderOptions, SecondReader } from '../../symbologies/reader.js';
import type { BarcodeSymbology } from '../../symbologies/table.js';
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

const loadSecondReader = once(async (): Promise<SecondReader<BarcodeSymbology>> => {
  if (!mayRunWasm()) return (await import('../../symbologies/zxing-js.js')).readWithZxingJs;
  const { startZxingWasm } = await import('../../symbologies/zxing-wasm.js');
  return startZxingWasm(await loadZxingWasm());
});

/** Every barcode in the image. The second reader is loaded when it is first needed. */
export function readBarcodes(
  image: GreyImage,
  options: ReaderOptions<BarcodeSymbology>,
): Promise<Findings<BarcodeSymbology>> {
  return readSymbols(image, options, async (...request) => (await loadSecondReader())(...request));
}
