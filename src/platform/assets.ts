// The files that ship in the package, read from disk. Browser builds take assets.browser.ts in its place.
import { readFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { installed } from './installed.js';

export type FontFile =
  'JetBrainsMono-Regular.ttf' | 'JetBrainsMono-Bold.ttf' | 'LabelSans-Regular.ttf' | 'LabelSans-Bold.ttf' | 'OCRB.otf';

export function packagePath(...segments: string[]): string {
  return join(dirname(installed().resolve('labelproof/package.json')), ...segments);
}

export function loadFontFile(file: FontFile): Promise<Uint8Array> {
  return readFile(packagePath('fonts', file));
}

export async function loadZxingWasm(): Promise<ArrayBuffer> {
  return new Uint8Array(await readFile(installed().resolve('zxing-wasm/reader/zxing_reader.wasm'))).buffer;
}

export function loadOcrWeights(): Promise<Uint8Array> {
  return readFile(packagePath('models', 'ocr-b.bin'));
}
