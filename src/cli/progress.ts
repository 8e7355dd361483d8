import { withCommas } from '../platform/commas.js';
import { printable } from './output.js';

const REDRAW_MILLISECONDS = 200;

let lastDrawn = Date.now();
let isShown = false;

/** Redraws one line on a terminal. Where stderr is a file or a pipe, it writes nothing. */
export function showProgress(text: string): void {
  if (!process.stderr.isTTY || Date.now() - lastDrawn < REDRAW_MILLISECONDS) return;
  process.stderr.write(`\r\x1b[K${printable(text).slice(0, (process.stderr.columns || 80) - 1)}`);
  [lastDrawn, isShown] = [Date.now(), true];
}

export function clearProgress(): void {
  if (isShown) process.stderr.write('\r\x1b[K');
  isShown = false;
}

/** A line for the person, on stderr. */
export function tell(line: string): void {
  clearProgress();
  console.error(printable(line));
}

export function counted(count: number, noun: string): string {
  return `${withCommas(count)} ${noun}${count === 1 ? '' : 's'}`;
}
