import { tell } from './progress.js';

/** 141 is what a shell gives for a program that a closed pipe has ended. */
export const EXIT = { invalid: 1, misuse: 2, printer: 3, closedPipe: 141 } as const;

/** Raises the exit status; a later, milder fault never lowers it. */
export function raiseExit(status: number): void {
  process.exitCode = Math.max(Number(process.exitCode ?? 0), status);
}

/** Reports an error with no stack trace. */
export function fail(error: unknown): void {
  const isInvalidData = error instanceof Error && ['IdentifierError', 'ProofError'].includes(error.name);
  tell(`labelproof: ${error instanceof Error ? error.message : String(error)}`);
  if (error instanceof Error && error.name === 'PrinterError') return raiseExit(EXIT.printer);
  raiseExit(isInvalidData ? EXIT.invalid : EXIT.misuse);
}
