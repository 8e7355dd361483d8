import { formatOfPath, type LabelFormat } from '../label/writers/formats.js';
import { writeAtomically } from '../platform/write-file.js';

/** Where a job's labels go. */
export interface Destination {
  readonly format: LabelFormat;
  /** A job that is refused throws in mid-stream, so nothing may be let out until `chunks` has ended. */
  deliver(chunks: AsyncIterable<string | Uint8Array>): Promise<void>;
}

/** @throws RangeError when the path does not end as one of the formats does. */
export function fileDestination(path: string, formats: readonly LabelFormat[]): Destination {
  return { format: formatOfPath(path, formats), deliver: (chunks) => writeAtomically(path, chunks) };
}
