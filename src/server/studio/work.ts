// The studio's heavy work, in a thread of the pool.
import { GRADED } from '../../grade/graded.js';
import type { Job } from '../../job/index.js';
import type { ListEntry } from '../../lists/index.js';
import type { Read } from '../../scan/index.js';
import type { SchemeDeclaration } from '../../scheme/declared/declaration.js';
import { declared } from '../../scheme/declared/index.js';
import { CANCELLED, DONE, PHASE, PROVING, SENDING, type StudioOrder } from './order.js';

export class Cancelled extends Error {}

/** The job of an order. It is always proved, and can be cancelled until the moment that it is recorded and sent. */
export function jobOf(
  { labels, declaration, template, stock, columns, dpi, copies, start }: StudioOrder,
  shared: Int32Array,
): Job {
  return {
    ...{ template, stock, columns, dpi, copies, start },
    rows: labels.map((label) => ({ ...label, faults: [] }) as unknown as ListEntry),
    schemes: declaration && [declared(declaration as unknown as SchemeDeclaration, 'The declaration')],
    proof: true,
    onProgress(count) {
      Atomics.store(shared, DONE, count);
      if (Atomics.load(shared, PHASE) === CANCELLED) throw new Cancelled();
    },
    onRowsDone() {
      if (Atomics.compareExchange(shared, PHASE, PROVING, SENDING) === CANCELLED) throw new Cancelled();
    },
  };
}

export interface GradedRead extends Read {
  /** Where its symbology has a method of grading. */
  readonly grade?: {
    readonly value: number;
    readonly letter: string;
    readonly cure?: string;
    readonly caveats: readonly string[];
  };
}

export async function gradedReads(bytes: Uint8Array): Promise<GradedRead[]> {
  const [{ scanPages }, { gradeRead }, { greyFromPixels }] = await Promise.all([
    import('../../scan/scan.js'),
    import('../../grade/index.js'),
    import('../../scan/pixels.js'),
  ]);
  const found: GradedRead[] = [];
  for await (const { image, reads } of scanPages(bytes, { symbologies: ['all'] })) {
    const grey = greyFromPixels(image);
    for (const read of reads) {
      const graded = GRADED.some((id) => id === read.symbology) ? gradeRead(grey, read, false) : undefined;
      found.push({
        ...read,
        grade: graded && {
          value: graded.grade,
          letter: graded.letter,
          cure: graded.worst?.cure,
          caveats: graded.caveats,
        },
      });
    }
  }
  return found;
}
