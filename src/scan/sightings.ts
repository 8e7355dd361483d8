// From a picture to the text in it. It judges nothing, so a worker can do it for a page that holds the schemes.
import type { Corners } from '../../symbologies/image/geometry.js';
import { BARCODES, DEFAULT_BARCODES } from '../../symbologies/table.js';
import { checkedChoice } from '../platform/options.js';
import { readBarcodes } from './barcodes.js';
import { openImage } from './open-image.js';
import { checkedPixels, isPixels, type ImageSource } from './pixels.js';
import { READABLE, type Symbology } from './symbologies.js';

const EFFORTS = ['fast', 'thorough'] as const;

export interface SearchOptions {
  readonly symbologies?: readonly (Symbology | 'all')[];
  readonly effort?: (typeof EFFORTS)[number];
}

export interface Sighting {
  readonly text: string;
  readonly symbology: Symbology;
  readonly corners: Corners;
  /** Of a barcode. */
  readonly aim?: string;
  /** Of a zone. */
  readonly uncertain?: readonly number[];
}

export interface Sightings {
  readonly sightings: Sighting[];
  /** Where something looks like a symbol but was not read, as a live scanner must know. */
  readonly unread: Corners[];
}

export async function sightingsIn(image: ImageSource, options: SearchOptions): Promise<Sightings> {
  const effort = checkedChoice('effort', options.effort ?? 'thorough', EFFORTS);
  const symbologies = checkedSymbologies(options.symbologies ?? DEFAULT_BARCODES);
  const picture = isPixels(image) ? checkedPixels(image) : await openImage(image);
  const found: Sightings = { sightings: [], unread: [] };
  const barcodes = symbologies.filter((symbology) => symbology !== 'ocr-b');
  if (barcodes.length > 0) {
    const { symbols, unread } = await readBarcodes(picture, { symbologies: barcodes, effort });
    found.sightings.push(...symbols);
    found.unread.push(...unread);
  }
  if (symbologies.includes('ocr-b')) {
    const { readings, unread } = await (await import('./mrz.js')).readZones(picture, effort);
    for (const { text, corners, uncertain } of readings)
      found.sightings.push({ text, symbology: 'ocr-b', corners, uncertain });
    found.unread.push(...unread);
  }
  return found;
}

function checkedSymbologies(symbologies: readonly (Symbology | 'all')[]): Symbology[] {
  if (!Array.isArray(symbologies) || symbologies.length === 0) {
    throw new RangeError(`symbologies must be a list of one or more of ${READABLE.join(', ')}.`);
  }
  const names = symbologies.map((symbology) => checkedChoice('symbology', symbology, READABLE));
  return [...new Set(names.flatMap((name): Symbology[] => (name === 'all' ? BARCODES : [name])))];
}
