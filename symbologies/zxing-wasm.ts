// The one adapter round zxing-wasm.
import { prepareZXingModule, readBarcodes, type ReadInputBarcodeFormat } from 'zxing-wasm/reader';
import type { GreyImage } from './image/grey.js';
import type { SecondReader } from './reader.js';
import { SYMBOLOGIES, type BarcodeSymbology } from './table.js';

/** @throws where WebAssembly is missing or forbidden. */
export async function startZxingWasm(wasmBinary: ArrayBuffer): Promise<SecondReader<BarcodeSymbology>> {
  await prepareZXingModule({ overrides: { wasmBinary }, fireImmediately: true });
  return async (image, { symbologies }) => {
    // Its settings are global and default to a CDN, so they are stated before every read. Equal settings cost nothing.
    prepareZXingModule({ overrides: { wasmBinary } });
    const results = await readBarcodes(pgmOf(image), {
      formats: symbologies.map((symbology) => SYMBOLOGIES[symbology].zxingFormat as ReadInputBarcodeFormat),
      textMode: 'Plain',
    });
    return results.flatMap(({ isValid, text, bytes, hasECI, format, position, symbologyIdentifier }) => {
      const symbology = symbologies.find((id) => SYMBOLOGIES[id].zxingFormat === format);
      if (!isValid || text === '' || !symbology) return [];
      return {
        // Where the symbol names no character set zxing guesses one, and may take Latin-1 for Japanese.
        text: hasECI ? text : SYMBOLOGIES[symbology].textOf([...bytes]),
        symbology,
        corners: [position.topLeft, position.topRight, position.bottomRight, position.bottomLeft] as const,
        aim: symbologyIdentifier,
      };
    });
  };
}

/** Its only other input is RGBA, which would cost two conversions and four times the memory. */
function pgmOf({ data, width, height }: GreyImage): Uint8Array {
  const header = new TextEncoder().encode(`P5 ${width} ${height} 255 `);
  const file = new Uint8Array(header.length + data.length);
  file.set(header);
  file.set(data, header.length);
  return file;
}
