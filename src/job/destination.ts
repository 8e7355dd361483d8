import { resolve } from 'node:path';
import { formatOfPath, type LabelFormat } from '../label/writers/formats.js';
import { writeAtomically } from '../platform/write-file.js';

/** Where a job's labels go. */
export interface Destination {
  readonly format: LabelFormat;
  /** For the register. It holds no password. */
  readonly name: string;
  /**
   * A job that is refused throws in mid-stream, so nothing may be let out until `chunks` has ended.
   * An error after any label may have left has `sent` and `printed`, the counts of labels. Any other means that none left.
   */
  deliver(chunks: AsyncIterable<string | Uint8Array>): Promise<'written' | 'sent' | 'printed'>;
}

/** @throws RangeError when the path does not end as one of the formats does. */
export function fileDestination(path: string, formats: readonly LabelFormat[]): Destination {
  return {
    format: formatOfPath(path, formats),
    name: resolve(path),
    deliver: (chunks) => writeAtomically(path, chunks).then(() => 'written'),
  };
}

/** In the same format, but it only lets the job be made. */
export function discarding({ format, name }: Destination): Destination {
  return {
    format,
    name,
    async deliver(chunks) {
      for await (const chunk of chunks) void chunk;
      return 'written';
    },
  };
}
