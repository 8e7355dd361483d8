import { withCommas } from '../platform/commas.js';

/**
 * Why a printer cannot go on.
 * @example const fault: PrinterFault = 'paper-out';
 */
export type PrinterFault =
  | 'paper-out'
  | 'ribbon-out'
  | 'head-open'
  | 'jam'
  | 'paused'
  | 'refused'
  | 'silent'
  | 'cut-off'
  | 'cancelled'
  | 'other';

/** What goes wrong on the way. `print` adds the printer's name and the counts. The message completes "The printer ...". */
export class Trouble extends Error {
  constructor(
    readonly fault: PrinterFault,
    words: string,
  ) {
    super(words);
  }
}

const WORDS: Partial<Record<PrinterFault, string>> = {
  'paper-out': 'is out of paper',
  'ribbon-out': 'is out of ribbon',
  'head-open': 'has its head open',
  jam: 'has a paper jam',
  paused: 'is paused',
};

export function wordsFor({ faults, detail }: { faults: readonly PrinterFault[]; detail?: string }): string {
  const words = faults.flatMap((fault) => WORDS[fault] ?? []).join(' and ');
  return words && detail ? `${words} (${detail})` : words || (detail ?? 'reports an error');
}

export interface Counts {
  /** Labels of which anything has left for the printer. */
  sent: number;
  /** Labels that the printer has reported done. */
  printed: number;
}

/**
 * Thrown when a printer cannot be reached, or does not take or finish a job. Nothing is ever sent a second time.
 * @example const left = (error: PrinterError) => error.sent - error.printed;
 */
export class PrinterError extends Error {
  override readonly name = 'PrinterError';
  readonly fault: PrinterFault;
  /** How many labels were sent, in whole or in part. */
  readonly sent: number;
  /** How many of those are known to have printed. */
  readonly printed: number;

  /** @internal */
  constructor(printer: string, { fault, message }: Trouble, counts?: Counts & { total: number }) {
    super(`The printer ${printer} ${message}.${counts ? ` ${accountOf(counts)}` : ''}`);
    this.fault = fault;
    this.sent = counts?.sent ?? 0;
    this.printed = counts?.printed ?? 0;
  }
}

function accountOf({ sent, printed, total }: Counts & { total: number }): string {
  if (total === 0) return 'The job may have printed in part.';
  if (sent === 0) return 'No label was sent.';
  const [some, all, done] = [sent, total, printed].map(withCommas);
  return `${some} of ${all} ${total === 1 ? 'label' : 'labels'} ${sent === 1 ? 'was' : 'were'} sent, and ${done} ${printed === 1 ? 'is' : 'are'} known to have printed.`;
}

const NETWORK: Record<string, [PrinterFault, string]> = {
  ECONNREFUSED: ['refused', 'refused the connection'],
  ENOTFOUND: ['refused', 'cannot be found by that name'],
  EAI_AGAIN: ['refused', 'cannot be found by that name'],
  EHOSTUNREACH: ['silent', 'cannot be reached'],
  ENETUNREACH: ['silent', 'cannot be reached'],
  ETIMEDOUT: ['silent', 'does not answer'],
};

export const cutOff = (): Trouble => new Trouble('cut-off', 'cut off the connection');

export function networkTrouble(error: unknown): Trouble {
  if (error instanceof Trouble) return error;
  const { code = '', message } = error as NodeJS.ErrnoException;
  if (code === 'ECONNRESET' || code === 'EPIPE') return cutOff();
  return new Trouble(...(NETWORK[code] ?? ['other', `cannot be used: ${message.trim()}`]));
}
