import { once } from 'node:events';
import { resolve } from 'node:path';
import type { Writable } from 'node:stream';
import { formatOfPath, FORMATS, LABEL_FORMATS, type LabelFormat } from '../label/writers/formats.js';
import { bytesOfChunk, Spool, type Piece } from '../platform/spool.js';
import { writeAtomically } from '../platform/write-file.js';
import type { PrintOptions } from '../printers/index.js';

/** Where a job's labels go. */
export interface Destination {
  readonly format: LabelFormat;
  /** For the register. It holds no password. */
  readonly name: string;
  /** The resolution that a printer has reported, for a job that names none. */
  readonly dpi?: number;
  /** Told, just before each chunk comes, how many labels that chunk finishes. */
  readonly onChunk?: (labels: number) => void;
  /**
   * A job that is refused throws in mid-stream, so nothing may be let out until `chunks` has ended.
   * An error after any label may have left has `sent` and `printed`, the counts of labels. Any other means that none left.
   */
  deliver(chunks: AsyncIterable<string | Uint8Array>): Promise<'written' | 'sent' | 'printed'>;
}

/** @throws RangeError when the path does not end as the format does or, with none given, as one of the formats does. */
export function fileDestination(path: string, formats: readonly LabelFormat[], format?: LabelFormat): Destination {
  const ending = LABEL_FORMATS.find((id) => path.toLowerCase().endsWith(FORMATS[id].ending));
  if (format && ending && format !== ending)
    throw new RangeError(`${path} ends in ${FORMATS[ending].ending}, but the format is ${format}.`);
  return {
    format: format ?? formatOfPath(path, formats),
    name: resolve(path),
    deliver: (chunks) => writeAtomically(path, chunks).then(() => 'written'),
  };
}

/** `count` is asked as each chunk comes. */
async function* piecesOf(chunks: AsyncIterable<string | Uint8Array>, count: () => number): AsyncGenerator<Piece> {
  for await (const chunk of chunks) yield { bytes: bytesOfChunk(chunk), labels: count() };
}

/** A pipe may lead to a printer, so it too gets nothing until the job is whole. */
export function streamDestination(stream: Writable, name: string, format: LabelFormat): Destination {
  return {
    format,
    name,
    deliver: (chunks) =>
      Spool.with(
        piecesOf(chunks, () => 0),
        async (spool) => {
          for await (const { bytes } of spool.pieces()) if (!stream.write(bytes)) await once(stream, 'drain');
          return 'written' as const;
        },
      ),
  };
}

/**
 * Asks the printer how it is, so that a job is neither made nor recorded for one that cannot take it.
 * @throws PrinterError, as `deliver` does, or RangeError for a wrong address or a `dpi` that the printer contradicts.
 */
export async function printerDestination(address: string, options: PrintOptions = {}): Promise<Destination> {
  const printer = new (await import('../printers/print.js')).Printer(address, options);
  const status = await printer.readiness();
  // A head of 8 dots a millimetre is called 200 dpi as often as 203.
  const dpi = options.dpi ?? (printer.language !== 'pdf' && status.dpi === 200 ? 203 : status.dpi);
  let labels = 0;
  const taken = (): number => {
    const count = labels;
    labels = 0;
    return count;
  };
  return {
    format: printer.language,
    name: printer.name,
    dpi,
    onChunk: (count) => (labels += count),
    deliver: async (chunks) => ((await printer.send(piecesOf(chunks, taken), dpi)).isConfirmed ? 'printed' : 'sent'),
  };
}

/** In the same format, but it only lets the job be made. */
export function discarding({ format, name, dpi }: Destination): Destination {
  return {
    format,
    name,
    dpi,
    async deliver(chunks) {
      for await (const chunk of chunks) void chunk;
      return 'written';
    },
  };
}
