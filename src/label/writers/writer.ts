import type { Drawing } from '../layout/drawing.js';
import type { Imposition } from '../layout/pages.js';
import type { Press } from '../layout/press.js';
import type { ThermalSettings } from './thermal/settings.js';

/** What a writer may need to know beside the drawings. */
export interface Run extends Imposition, ThermalSettings {
  readonly title: 'Label' | 'Labels' | 'Alignment';
  readonly dpi: number;
  /** Without it each label is a page of its own size. Its stock may be settled only by the first drawing. */
  readonly press?: Pick<Press, 'stock' | 'offset'>;
  /** Told, just before a chunk is given out, how many labels it finishes. */
  readonly onChunk?: (labels: number) => void;
}

export type Drawings = Iterable<Drawing> | AsyncIterable<Drawing>;

/** Takes drawings only as its output is taken, so that a long run is never held whole. */
export type Writer = (drawings: Drawings, run: Run) => AsyncIterable<string | Uint8Array>;

/** For a format whose file is one label. */
export function oneByOne(write: (drawing: Drawing) => Promise<string | Uint8Array>): Writer {
  return async function* (drawings) {
    for await (const drawing of drawings) yield await write(drawing);
  };
}
