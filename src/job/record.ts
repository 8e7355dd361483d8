// The step between proving and sending: a job is in the register before any of it leaves, and its outcome after.
import { createHash } from 'node:crypto';
import type { LabelSource } from '../label/layout/drawing.js';
import type { LoadedTemplate } from '../label/template/load.js';
import { RegisterError } from '../register/errors.js';
import type { Delivery } from '../register/history.js';
import { PrintRun, type TemplateNames } from '../register/print-run.js';
import type { Register } from '../register/register.js';
import type { Destination } from './destination.js';

export interface Recording {
  readonly register: Register;
  /** Why values that name one thing may be printed again. */
  readonly reprint?: string;
  /** Default: a new one. */
  readonly id?: string;
}

const designs = new WeakMap<LoadedTemplate, TemplateNames>();

/** The hash covers what is printed: the template with its defaults, and its pictures and fonts, but not where it lies. */
function designOf(template: LoadedTemplate): TemplateNames {
  let design = designs.get(template);
  if (design) return design;
  const hash = createHash('sha256').update(JSON.stringify({ ...template, subject: undefined, ownSchemes: undefined }));
  for (const { data } of template.imageByFile.values()) hash.update(data);
  for (const { postscriptName } of template.fontByName.values()) hash.update(postscriptName);
  designs.set(template, (design = { template: template.name, templateHash: hash.digest('hex') }));
  return design;
}

/** Gives the destination with the register before it, and what must be told of each label on its way there. */
export function recorded(
  destination: Destination,
  { register, reprint, id }: Recording,
): { destination: Destination; onLabel(source: LabelSource, copies: number): void } {
  const run = new PrintRun();
  let finish: ((delivery: Delivery) => Promise<void>) | undefined;

  async function* thenRecorded<Chunk>(chunks: AsyncIterable<Chunk>): AsyncGenerator<Chunk> {
    yield* chunks;
    finish = await register.recordRun(run, { reprint, printer: destination.name }, id);
  }

  const deliver: Destination['deliver'] = async (chunks) => {
    const outcome = await destination.deliver(thenRecorded(chunks)).catch(async (error: unknown) => {
      const { sent = 0, printed = 0 } = error as { sent?: number; printed?: number };
      // If this fails too, the labels stay recorded with no outcome, which is the safe side. The first error is the news.
      await finish?.({ outcome: 'failed', sent, printed }).catch(() => undefined);
      throw error;
    });
    await finish?.({ outcome }).catch((error: unknown) => {
      const message = `The labels were ${outcome}, and are in the register, but their outcome is not. Do not print them again.`;
      throw new RegisterError(`${message} ${(error as Error).message}`, { cause: error });
    });
    return outcome;
  };

  return {
    destination: { ...destination, deliver },
    onLabel: ({ identifiers, template }, copies) => run.add(identifiers, copies, designOf(template)),
  };
}
