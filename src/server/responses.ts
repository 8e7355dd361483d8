// What the routes give, for the OpenAPI description. Later releases may add members.
import * as v from 'valibot';

const text = v.string();
const maybeText = v.optional(text);
const count = v.pipe(v.number(), v.integer());

const Issue = v.looseObject({
  code: text,
  message: text,
  field: maybeText,
  position: v.optional(count),
  expected: maybeText,
  found: maybeText,
  row: v.optional(count),
  column: maybeText,
});

/** One object and not a union, which generators for many languages handle badly. */
const Verdict = v.looseObject({
  valid: v.boolean(),
  scheme: v.nullable(text),
  value: maybeText,
  payload: maybeText,
  display: maybeText,
  fields: v.optional(v.record(text, v.unknown())),
  issues: v.array(Issue),
  warnings: v.array(Issue),
});

const Read = v.looseObject({
  text,
  symbology: text,
  corners: v.array(v.object({ x: v.number(), y: v.number() })),
  verdict: v.nullable(Verdict),
  validAs: v.optional(v.array(text)),
  uncertain: v.optional(v.array(count)),
  page: v.optional(count),
});

const Event = v.looseObject({
  number: count,
  event: v.picklist(['issued', 'printed', 'reprinted', 'voided', 'scanned']),
  value: text,
  scheme: text,
  at: text,
  by: text,
  station: text,
  reason: maybeText,
  job: maybeText,
  template: maybeText,
  templateHash: maybeText,
  printer: maybeText,
  count: v.optional(count),
  outcome: v.optional(v.picklist(['written', 'sent', 'printed', 'unknown'])),
});

const Job = v.object({
  id: text,
  printer: text,
  state: v.picklist(['queued', 'printing', 'printed', 'sent', 'refused', 'failed', 'unknown']),
  labels: count,
  /** Of a job that has failed: how many labels were sent, and how many are known to have printed. */
  sent: v.optional(count),
  printed: v.optional(count),
  detail: maybeText,
  updatedAt: text,
});

export type JobState = v.InferOutput<typeof Job>;

export const RESPONSES = {
  Issue,
  Verdict,
  Read,
  Reads: v.array(Read),
  Event,
  Events: v.array(Event),
  Job,
  Issued: v.object({ scheme: text, values: v.array(text), payloads: v.array(text), warnings: v.array(Issue) }),
  Health: v.object({ status: v.literal('ok') }),
  Problem: v.looseObject({ type: text, title: text, status: count, detail: text, issues: v.array(Issue) }),
};
