// The work of one page, which is the same on the calling thread and on any other.
import type { Pages, Pixels } from './pixels.js';
import { sightingsIn, type SearchOptions, type Sighting } from './sightings.js';

export interface PageRequest extends SearchOptions {
  readonly dpi?: number;
  /** Whether the pixels are wanted too. */
  readonly keepsImage?: boolean;
}

export interface SeenPage {
  readonly sightings: readonly Sighting[];
  readonly image?: Pixels;
}

export async function sightPage(pages: Pages<Pixels>, index: number, request: PageRequest): Promise<SeenPage> {
  const image = await pages.draw(index);
  const { sightings } = await sightingsIn(image, request);
  return request.keepsImage ? { sightings, image } : { sightings };
}
