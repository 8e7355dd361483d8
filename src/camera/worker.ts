// The worker's entry. It answers one request at a time: the page never sends a second before the first is answered.
import type { Pixels } from '../scan/pixels.js';
import { sightingsIn, type SearchOptions, type Sightings } from '../scan/sightings.js';
import { pixelsOf, type Snapshot } from './snapshot.js';

export interface Request {
  readonly image: Snapshot | Blob | Pixels;
  readonly options: SearchOptions;
}

/** An error travels by name, since cloning keeps only the built-in kinds. */
export type Reply = { readonly findings: Sightings } | { readonly error: { name: string; message: string } };

async function answer({ image, options }: Request): Promise<Reply> {
  try {
    return { findings: await sightingsIn('close' in image ? await pixelsOf(image) : image, options) };
  } catch (error) {
    const { name, message } = error instanceof Error ? error : new Error(String(error));
    return { error: { name, message } };
  }
}

addEventListener('message', async ({ data }: MessageEvent<Request>) => postMessage(await answer(data)));
