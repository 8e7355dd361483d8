// What the studio's page asks to have printed. Its rows are verified again by the print gate, like any verdicts.
import * as v from 'valibot';
import { MAX_STUDIO_LABELS } from './limits.js';

const record = v.record(v.string(), v.unknown());
const design = v.optional(
  v.union([
    v.pipe(
      v.string(),
      v.regex(/^[\w. ×-]+$/),
      v.check((name) => !/\.json$/i.test(name)),
    ),
    record,
  ]),
);

export const orderSchema = v.strictObject({
  labels: v.pipe(
    v.array(v.object({ row: v.number(), identifier: record, columns: record, dates: v.optional(record) })),
    v.minLength(1),
    v.maxLength(MAX_STUDIO_LABELS),
  ),
  declaration: v.optional(record),
  template: design,
  stock: design,
  columns: v.optional(v.record(v.string(), v.string())),
  dpi: v.optional(v.number()),
  copies: v.optional(v.number()),
  start: v.optional(v.number()),
  /** Without it, the labels come back as a PDF. */
  printer: v.optional(v.string()),
  reprint: v.optional(v.string()),
});

export type StudioOrder = v.InferOutput<typeof orderSchema>;

export interface StudioJob {
  readonly id: string;
  readonly state:
    'proving' | 'sending' | 'written' | 'printed' | 'sent' | 'cancelled' | 'refused' | 'failed' | 'unknown';
  /** Rows that have been laid out and proved. */
  readonly done: number;
  readonly detail?: string;
  readonly needsReason?: boolean;
}

/** What the page is told of its server. */
export interface StudioSetup {
  readonly declarations: readonly object[];
  /** With their fonts and pictures inside. */
  readonly templates: Readonly<Record<string, object>>;
  readonly stocks: Readonly<Record<string, object>>;
  /** By name, each address without any password. */
  readonly printers: Readonly<Record<string, string>>;
  readonly hasRegister: boolean;
}

/** The places in the memory that a job's thread shares with the server. */
export const [DONE, PHASE] = [0, 1];
/** A job goes from proving to one of the others, whichever is first. */
export const [PROVING, CANCELLED, SENDING] = [0, 1, 2];
