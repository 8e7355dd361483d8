// The shape that every way to a printer has.
import { setTimeout } from 'node:timers/promises';
import type { Spool } from '../platform/spool.js';
import { Trouble, wordsFor, type Counts } from './errors.js';
import type { PrinterLanguage } from './languages.js';
import type { PrinterStatus } from './status.js';

/**
 * What became of a job.
 * @example const wordFor = ({ isConfirmed }: PrintResult) => (isConfirmed ? 'printed' : 'sent');
 */
export interface PrintResult {
  /** The labels, with their copies. For a PDF that you bring, its pages. */
  readonly sent: number;
  /** Whether the printer reported that it finished them all. */
  readonly isConfirmed: boolean;
}

export interface Call {
  readonly language: PrinterLanguage;
  /** How long the printer may take to connect or to answer, in milliseconds. */
  readonly timeout: number;
  readonly signal?: AbortSignal;
}

export interface Sending extends Call {
  readonly spool: Spool;
  /** Kept up to date as the job goes, so that they are true whenever it breaks off. */
  readonly counts: Counts;
  /** Throws if the job must not go to a printer in that state. */
  check(status: PrinterStatus): void;
  onProgress(): void;
}

/** Both throw `Trouble`. */
export interface Transport {
  /** Its address, without any password. */
  readonly name: string;
  readonly usualLanguage: PrinterLanguage;
  status(call: Call): Promise<PrinterStatus>;
  /** @returns Whether the printer confirmed it. */
  send(sending: Sending): Promise<boolean>;
}

export const UNKNOWN: PrinterStatus = { state: 'unknown', faults: [] };

/** How long a printer that reports no fault may go without taking or printing anything. */
export const stallLimit = ({ timeout }: Call): number => 6 * timeout;
/** What a label is allowed on a printer that says only that it is busy. */
export const MILLISECONDS_A_LABEL = 3000;

export const seconds = (milliseconds: number): string => `${Math.round(milliseconds / 100) / 10} s`;

export function throwIfStopped(status: PrinterStatus): void {
  if (status.state === 'stopped') throw new Trouble(status.faults[0], wordsFor(status));
}

export function throwIfCancelled({ signal }: Call): void {
  if (signal?.aborted) throw new Trouble('cancelled', 'was left in mid-job, since the job was stopped here');
}

export async function pause(milliseconds: number, call: Call): Promise<void> {
  await setTimeout(milliseconds, undefined, { signal: call.signal }).catch(() => throwIfCancelled(call));
}

/** `undefined` when the time runs out first. */
export function within<Result>(milliseconds: number, call: Call, work: Promise<Result>): Promise<Result | undefined> {
  return new Promise<Result | undefined>((resolve, reject) => {
    const giveUp = (): void => (release(), resolve(undefined));
    const timer = globalThis.setTimeout(giveUp, call.signal?.aborted ? 0 : milliseconds);
    const release = (): void => (clearTimeout(timer), call.signal?.removeEventListener('abort', giveUp));
    call.signal?.addEventListener('abort', giveUp);
    work.then(resolve, reject).finally(release);
  }).then((result) => (result === undefined && throwIfCancelled(call), result));
}
