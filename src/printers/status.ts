import type { PrinterFault } from './errors.js';

/**
 * What a printer says of itself.
 * @example const isUsable = ({ state }: PrinterStatus) => state !== 'stopped';
 */
export interface PrinterStatus {
  /** `unknown` where it answers no status query, or the way to it carries none. */
  readonly state: 'ready' | 'printing' | 'stopped' | 'unknown';
  /** Why it is stopped. */
  readonly faults: readonly PrinterFault[];
  /** Whatever else it said of a fault. */
  readonly detail?: string;
  readonly model?: string;
  readonly dpi?: number;
  /** Every resolution that it offers, if it lists them. */
  readonly resolutions?: readonly number[];
}
