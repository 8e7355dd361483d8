// The one pipeline: rows -> verify -> lay out -> prove -> record -> send. The command line and the server are doors onto it.
import { renderLabel } from '../label/render.js';
import { streamSheet, type SheetOptions } from '../label/sheet.js';
import type { SheetFormat } from '../label/writers/formats.js';
import type { ListEntry } from '../lists/index.js';
import { IdentifierError } from '../scheme/verdict.js';
import type { Destination } from './destination.js';
import { givenColumnsCheck } from './given-columns.js';
import type { Recording } from './record.js';
import type { Rows } from './rows.js';

export interface Job extends Omit<SheetOptions, 'format' | 'proof' | 'onInvalid'> {
  readonly rows: Rows;
  /** One label at its own size, and not a run on the template's stock. */
  readonly isSingle?: boolean;
  /** Text for the columns that the rows lack. */
  readonly columns?: Readonly<Record<string, string>>;
  /** Whether to scan every label back. */
  readonly proof?: boolean;
  /**
   * What a row that cannot be printed does. `throw` ends the job with its error. `withhold` looks at every other row
   * too, and then delivers nothing. `skip` delivers the good ones. Default: `throw`.
   */
  readonly badRows?: 'throw' | 'withhold' | 'skip';
  /** Without it, nothing is recorded. */
  readonly recording?: Recording;
  /** Told of each row once it has been laid out, with any fault of its label among its own. */
  readonly onRow?: (entry: ListEntry) => void;
  /** Runs after the last row, and before anything is delivered. */
  readonly onRowsDone?: () => void | Promise<void>;
}

export interface Outcome {
  readonly isDelivered: boolean;
  /** `printed` only where a printer has confirmed it. Absent if nothing was delivered. */
  readonly delivery?: Awaited<ReturnType<Destination['deliver']>>;
  readonly goodRows: number;
  readonly badRows: number;
  /** With their copies. */
  readonly labels: number;
}

const IN_DOUBT = 'Nothing was printed. Write each AI in brackets to say which fields you mean.';

/** Ends a run whose rows have all been looked at, so that its destination throws it away. */
class Withheld extends Error {}

export async function runJob(job: Job, target: Destination): Promise<Outcome> {
  const { destination, onLabel } = job.recording
    ? (await import('./record.js')).recorded(target, job.recording)
    : { destination: target, onLabel: job.onLabel };
  const { rows, columns, badRows = 'throw' } = job;
  let [good, bad, labels] = [0, 0, 0];
  let refusal: string | undefined;
  const checkColumns = await givenColumnsCheck(Object.keys(columns ?? {}), job.template);

  async function* printableRows(): AsyncGenerator<ListEntry> {
    for await (const read of rows) {
      const { identifier, faults } = read;
      // Its fields may be wrong, and printing would make them look sure.
      const doubt = identifier.valid ? identifier.warnings.find(({ code }) => code === 'separator') : undefined;
      if (badRows === 'throw' && (doubt || faults.length > 0)) {
        throw new IdentifierError(
          identifier.scheme,
          doubt ? [doubt, { code: 'separator', message: IN_DOUBT }] : identifier.issues,
        );
      }
      if (identifier.valid) checkColumns(identifier);
      refusal = doubt?.message;
      if (faults.length === 0 && !doubt) yield columns ? { ...read, columns: { ...columns, ...read.columns } } : read;
      const entry = refusal === undefined ? read : { ...read, faults: [{ message: refusal }] };
      if (entry.faults.length > 0) bad++;
      else good++;
      job.onRow?.(entry);
    }
    await job.onRowsDone?.();
    if (good === 0 || (bad > 0 && badRows !== 'skip')) throw new Withheld();
  }

  const proof = job.proof ? (await import('../proof/index.js')).proof : undefined;
  const onChunk = (count: number): void => {
    labels += count;
    destination.onChunk?.(count);
  };
  const { format } = destination;
  const options = { ...job, dpi: job.dpi ?? destination.dpi, onLabel, proof };
  async function* single(): AsyncGenerator<string | Uint8Array> {
    for await (const row of printableRows()) {
      const label = await renderLabel(row, { ...options, format });
      onChunk(1);
      yield label;
    }
  }
  const onInvalid = badRows === 'throw' ? undefined : (error: Error): void => void (refusal = error.message);
  try {
    const delivery = await destination.deliver(
      job.isSingle
        ? single()
        : streamSheet(printableRows(), { ...options, format: format as SheetFormat, onInvalid, onChunk }),
    );
    return { isDelivered: true, delivery, goodRows: good, badRows: bad, labels };
  } catch (error) {
    if (!(error instanceof Withheld)) throw error;
    return { isDelivered: false, goodRows: good, badRows: bad, labels: 0 };
  }
}
