// The build puts these files beside the browser bundle. Each URL is a literal so that bundlers find and copy it.
import type { FontFile } from './assets.js';

const FONT_URLS: Record<FontFile, () => URL> = {
  'JetBrainsMono-Regular.ttf': () => new URL('./JetBrainsMono-Regular.ttf', import.meta.url),
  'JetBrainsMono-Bold.ttf': () => new URL('./JetBrainsMono-Bold.ttf', import.meta.url),
  'LabelSans-Regular.ttf': () => new URL('./LabelSans-Regular.ttf', import.meta.url),
  'LabelSans-Bold.ttf': () => new URL('./LabelSans-Bold.ttf', import.meta.url),
  'OCRB.otf': () => new URL('./OCRB.otf', import.meta.url),
};

async function load(url: URL): Promise<ArrayBuffer> {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`Cannot load ${url.href} (status ${response.status}). Serve it beside the script.`);
  return response.arrayBuffer();
}

export async function loadFontFile(file: FontFile): Promise<Uint8Array> {
  return new Uint8Array(await load(FONT_URLS[file]()));
}

export function loadZxingWasm(): Promise<ArrayBuffer> {
  return load(new URL('./zxing_reader.wasm', import.meta.url));
}

export async function loadOcrWeights(): Promise<Uint8Array> {
  return new Uint8Array(await load(new URL('./ocr-b.bin', import.meta.url)));
}
