import { onTestFinished } from 'vitest';
import { listeningPrinter } from './stand-in-printer.mjs';

/** A stand-in printer that closes when the test ends. */
export async function rawPrinter(options = {}) {
  const printer = await listeningPrinter(options);
  onTestFinished(printer.close);
  return printer;
}
