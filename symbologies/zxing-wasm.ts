// The one adapter round zxing-wasm.
import {
  prepareZXingModule,
  readBarcodes,
  type ReadInputBarcodeFormat,
  type ReaderOptions as ZxingOptions,
  type ReadResult,
} from 'zxing-wasm/reader';
import type { GreyImage } from './image/grey.js';
import type { SecondReader, SymbolRead } from './reader.js';
import { SYMBOLOGIES, type BarcodeSymbology } from './table.js';

/** Where it has other names for a row's format than the row gives: those that are asked for, and that come back. */
const VARIANTS: Readonly<Record<string, readonly string[]>> = {
  // Plain `Code39` would turn the `+A` of a HIBC code into an `a`.
  Code39: ['Code39Std'],
  DataBarOmni: ['DataBarOmni', 'DataBarStk', 'DataBarStkOmni', 'DataBarLtd'],
  DataBarExp: ['DataBarExp', 'DataBarExpStk'],
  ITF: ['ITF', 'ITF14'],
  Aztec: ['AztecCode'],
  PDF417: ['PDF417', 'CompactPDF417'],
};

const formatsOf = (id: BarcodeSymbology): readonly string[] =>
  VARIANTS[SYMBOLOGIES[id].zxingFormat] ?? [SYMBOLOGIES[id].zxingFormat];

/** @throws where WebAssembly is missing or forbidden. */
export async function startZxingWasm(wasmBinary: ArrayBuffer): Promise<SecondReader<BarcodeSymbology>> {
  await prepareZXingModule({ overrides: { wasmBinary }, fireImmediately: true });
  return async (image, { symbologies }) => {
    const results = await readGrey(image, wasmBinary, {
      formats: symbologies.flatMap(formatsOf) as ReadInputBarcodeFormat[],
      textMode: 'Plain',
    });
    return results.flatMap((result) => symbolOf(result, symbologies) ?? []);
  };
}

/**
 * Decodes a picture that is one sharp, square-set symbol on white, with no search.
 * `isCorrected` says that some modules were wrong, and its error correction made up for them.
 */
export async function readPure(
  image: GreyImage,
  symbology: BarcodeSymbology,
  wasmBinary: ArrayBuffer,
): Promise<(SymbolRead & { isCorrected: boolean }) | undefined> {
  const [result] = await readGrey(image, wasmBinary, {
    formats: formatsOf(symbology) as ReadInputBarcodeFormat[],
    textMode: 'Plain',
    isPure: true,
    binarizer: 'FixedThreshold',
    tryHarder: false,
    tryInvert: false,
    tryDownscale: false,
  });
  const symbol = result && symbolOf(result, [symbology]);
  return symbol && { ...symbol, isCorrected: ((JSON.parse(result.extra || '{}') as { UEC?: number }).UEC ?? 1) < 1 };
}

function symbolOf(result: ReadResult, wanted: readonly BarcodeSymbology[]): SymbolRead<BarcodeSymbology> | undefined {
  const { isValid, bytes, hasECI, position, symbologyIdentifier: aim } = result;
  // It gives every UPC as the 13 digits of an EAN.
  const isUpcA = /^(EAN13|UPCA)$/.test(result.format) && result.text[0] === '0' && wanted.includes('upca');
  const format = isUpcA ? 'UPCA' : result.format;
  const symbology = wanted.find((id) => SYMBOLOGIES[id].zxingFormat === format || formatsOf(id).includes(format));
  if (!isValid || result.text === '' || !symbology) return undefined;
  // Where the symbol names no character set zxing guesses one, and may take Latin-1 for Japanese.
  let text = hasECI ? result.text : SYMBOLOGIES[symbology].textOf([...bytes]);
  if (isUpcA) text = text.slice(-12);
  if (format === 'UPCE') text = (JSON.parse(result.extra) as { UPCE: string }).UPCE;
  const corners = [position.topLeft, position.topRight, position.bottomRight, position.bottomLeft] as const;
  return { text, symbology, corners, aim };
}

/** Video would otherwise allocate a picture each time. One for a large photo is not kept. */
const MOST_KEPT_BYTES = 2_200_000;
let spare: Uint8Array | undefined;

/** Through a PGM file: its only other input is RGBA, which would cost two conversions and four times the memory. */
async function readGrey(
  { data, width, height }: GreyImage,
  wasmBinary: ArrayBuffer,
  options: ZxingOptions,
): Promise<ReadResult[]> {
  // Its settings are global and default to a CDN, so they are stated before every read. Equal settings cost nothing.
  prepareZXingModule({ overrides: { wasmBinary } });
  const header = `P5 ${width} ${height} 255 `;
  const length = header.length + data.length;
  const room = spare && spare.length >= length ? spare : new Uint8Array(length);
  if (room === spare) spare = undefined;
  for (let index = 0; index < header.length; index++) room[index] = header.charCodeAt(index);
  room.set(data, header.length);
  const results = await readBarcodes(room.subarray(0, length), options);
  if (room.length <= MOST_KEPT_BYTES) spare = room;
  return results;
}
