// The entry of each thread that reads pages.
import { openPages } from './open-image.js';
import type { Pages } from './pixels.js';
import { sightPage, type PageRequest, type SeenPage } from './seen-page.js';

export interface Order extends PageRequest {
  /** The same for all pages of a file, so that a thread opens it once. */
  readonly fileId: number;
  readonly bytes: Uint8Array;
  readonly index: number;
}

let open: { fileId: number; pages: Pages } | undefined;

export default async function work({ fileId, bytes, index, ...request }: Order): Promise<SeenPage> {
  if (open?.fileId !== fileId) {
    open?.pages.close?.();
    // Should this file be refused, the closed one must not stay in its place.
    open = undefined;
    open = { fileId, pages: await openPages(bytes, request.dpi) };
  }
  return sightPage(open.pages, index, request);
}
