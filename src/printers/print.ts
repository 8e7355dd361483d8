import { spellingCheck } from '../platform/option-names.js';
import { checkedChoice, checkedNumber } from '../platform/options.js';
import { bytesOfChunk, Spool, type Piece } from '../platform/spool.js';
import { transportTo } from './address.js';
import { PrinterError, Trouble, type Counts } from './errors.js';
import { LANGUAGES, PRINTER_LANGUAGES, type PrinterLanguage } from './languages.js';
import type { PrinterStatus } from './status.js';
import { throwIfStopped, type Call, type PrintResult, type Transport } from './transport.js';

type Chunk = string | Uint8Array;

/**
 * The options of `print` and `printerStatus`.
 * @example const options: PrintOptions = { language: 'tspl', timeout: 5 };
 */
export interface PrintOptions {
  /** Default: `zpl` for a raw port or a device, and `pdf` for IPP or a queue. */
  readonly language?: PrinterLanguage;
  /** The resolution that the job was made for. A printer that reports another is not sent it. */
  readonly dpi?: number;
  /** The seconds that a printer may take to connect or answer. It may stall for six times as long. Default: 10. */
  readonly timeout?: number;
  /** Stops the sending. What the printer already holds still prints. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (counts: { readonly sent: number; readonly printed: number }) => void;
}

const checkSpelling = spellingCheck<PrintOptions>('language', 'dpi', 'timeout', 'signal', 'onProgress');

/** A printer's address with the options for it. Making one connects to nothing. */
export class Printer {
  readonly #transport: Transport;
  readonly #call: Call;
  /** Without any password. */
  readonly name: string;
  readonly language: PrinterLanguage;

  constructor(
    address: string,
    private readonly options: PrintOptions,
  ) {
    checkSpelling(options);
    this.#transport = transportTo(address);
    this.name = this.#transport.name;
    this.language = checkedChoice('language', options.language ?? this.#transport.usualLanguage, PRINTER_LANGUAGES);
    const timeout = 1000 * checkedNumber('timeout', options.timeout ?? 10, 0.1, 3600);
    this.#call = { language: this.language, timeout, signal: options.signal };
  }

  async status(): Promise<PrinterStatus> {
    return this.#transport.status(this.#call).catch((error: unknown) => this.#fail(error));
  }

  /** Its status, if a job could be sent now. */
  async readiness(): Promise<PrinterStatus> {
    try {
      const status = await this.#transport.status(this.#call);
      this.#check(status, this.options.dpi);
      return status;
    } catch (error) {
      return this.#fail(error, { sent: 0, printed: 0, total: 1 });
    }
  }

  /** Nothing is sent until the pieces have ended. */
  send(pieces: AsyncIterable<Piece>, dpi = this.options.dpi): Promise<PrintResult> {
    return Spool.with(pieces, async (spool) => {
      if (spool.length === 0) throw new RangeError('The job is empty.');
      const counts = { sent: 0, printed: 0 };
      const check = (status: PrinterStatus): void => this.#check(status, dpi);
      const onProgress = (): void => this.options.onProgress?.({ ...counts });
      const isConfirmed = await this.#transport
        .send({ ...this.#call, spool, counts, check, onProgress })
        .catch((error: unknown) => this.#fail(error, { ...counts, total: spool.labels }));
      return { sent: spool.labels, isConfirmed };
    });
  }

  #check(status: PrinterStatus, dpi: number | undefined): void {
    throwIfStopped(status);
    const offered = status.resolutions?.length ? status.resolutions : status.dpi ? [status.dpi] : [];
    // A PDF keeps its size at any resolution, and its modules stay on whole dots at a multiple of its own.
    const suits = (own: number): boolean => Math.abs(own - dpi!) <= 5 || (this.language === 'pdf' && own % dpi! === 0);
    if (dpi === undefined || offered.length === 0 || offered.some(suits)) return;
    throw new RangeError(
      `The printer ${this.name} reports ${offered.join(' or ')} dpi, but the job is for ${dpi} dpi. No label was sent.`,
    );
  }

  #fail(error: unknown, counts?: Counts & { total: number }): never {
    if (error instanceof Trouble) throw new PrinterError(this.name, error, counts);
    // Whatever the cause, the caller must learn that labels have left.
    if (counts?.sent)
      throw new PrinterError(this.name, new Trouble('other', `was left in mid-job: ${String(error)}`), counts);
    throw error;
  }
}

/**
 * Asks a printer how it is. A fault of its own, such as no paper, is in the answer.
 * @param printer `tcp://HOST[:PORT]`, `ipp://...`, `ipps://...`, a system queue's name or a device's path.
 * @throws PrinterError when it cannot be reached.
 * @example const dpiOf = async (printer: string) => (await printerStatus(printer)).dpi;
 */
export async function printerStatus(printer: string, options: PrintOptions = {}): Promise<PrinterStatus> {
  return new Printer(printer, options).status();
}

/**
 * Sends a job and follows it to its end. A stream is first taken whole, into a temporary file, so one that throws prints nothing.
 * @throws PrinterError, which says how many labels were sent and how many are known to have printed.
 * @example const printOn = (printer: string) => print(printer, streamSheet(donors, { format: 'zpl', dpi: 203 }), { dpi: 203 });
 */
export async function print(
  printer: string,
  job: Chunk | Iterable<Chunk> | AsyncIterable<Chunk>,
  options: PrintOptions = {},
): Promise<PrintResult> {
  const target = new Printer(printer, options);
  return target.send(piecesOf(typeof job === 'string' || job instanceof Uint8Array ? [job] : job, target.language));
}

/** Longer than the command that ends a label, which may lie across two chunks. */
const TAIL_BYTES = 64;

/** Cut at the end of each label, however the chunks fall. */
async function* piecesOf(
  chunks: Iterable<Chunk> | AsyncIterable<Chunk>,
  language: PrinterLanguage,
): AsyncGenerator<Piece> {
  let rest = Buffer.alloc(0);
  let isFirst = true;
  for await (const chunk of chunks) {
    rest = Buffer.concat([rest, bytesOfChunk(chunk)]);
    const text = rest.toString('latin1');
    if (isFirst && text.length >= 5) {
      isFirst = false;
      if (text.startsWith('%PDF-') !== (language === 'pdf'))
        throw new RangeError(
          `This job is ${language === 'pdf' ? 'not ' : ''}a PDF, but the language is ${language}. Give the job's language.`,
        );
    }
    let start = 0;
    for (const { 0: end, 1: sets = 1, 2: copies = 1, index } of text.matchAll(LANGUAGES[language].labelEnd)) {
      yield { bytes: rest.subarray(start, (start = index + end.length)), labels: Number(sets) * Number(copies) };
    }
    if (rest.length - TAIL_BYTES > start)
      yield { bytes: rest.subarray(start, (start = rest.length - TAIL_BYTES)), labels: 0 };
    rest = rest.subarray(start);
  }
  if (rest.length > 0) yield { bytes: rest, labels: 0 };
}
