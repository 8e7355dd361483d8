// Version 1 of the saved set-up: all that a run needs but its list. The studio writes it, and "sheet --setup" reads it.
import * as v from 'valibot';
import { refuseMistakes, validated } from '../label/template/validate.js';

const text = v.pipe(v.string(), v.maxLength(4096));
const texts = v.optional(v.record(text, text));
/** A name, a path from the set-up's own folder, or the JSON itself, which has a check of its own. */
const design = v.optional(v.union([text, v.record(v.string(), v.unknown())], 'must be a name, a path or an object'));

const schema = v.strictObject({
  version: v.literal(1),
  scheme: design,
  columns: texts,
  ignoreColumns: v.optional(v.array(text)),
  dateOrder: v.optional(v.picklist(['dmy', 'mdy'])),
  encoding: v.optional(text),
  worksheet: v.optional(text),
  skipHidden: v.optional(v.boolean()),
  allowDuplicates: v.optional(v.boolean()),
  template: design,
  stock: design,
  set: texts,
  dpi: v.optional(v.number()),
  copies: v.optional(v.number()),
  proof: v.optional(v.boolean()),
  printer: v.optional(text),
});

export type SavedSetup = v.InferOutput<typeof schema>;

/** @throws LabelError, which names the JSON path of each mistake. */
export function parseSetup(json: unknown, subject: string): SavedSetup {
  const version: unknown = typeof json === 'object' && json !== null ? Reflect.get(json, 'version') : undefined;
  if (typeof version === 'number' && version > 1) {
    refuseMistakes(subject, [`$.version is ${version}, but this release of labelproof reads version 1.`]);
  }
  return validated(schema, json, subject);
}
