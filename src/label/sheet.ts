import { checkedChoice, checkedInteger } from '../platform/options.js';
import { spellingCheck } from '../platform/option-names.js';
import { IdentifierError } from '../scheme/verdict.js';
import type { Label } from './layout/content.js';
import type { Drawing } from './layout/drawing.js';
import { LabelError } from './errors.js';
import type { Imposition } from './layout/pages.js';
import { Press, type DesignOptions, type PrinterOptions } from './layout/press.js';
import { prove } from './proofing.js';
import { joined } from './render.js';
import { copiesIn, MAX_COPIES, sequencer, type RunOptions } from './run.js';
import { loadTemplate } from './template/load.js';
import { THERMAL_SETTINGS, type ThermalSettings } from './writers/thermal/settings.js';
import { FORMATS, settingsFor, SHEET_FORMATS, type Rendered, type SheetFormat } from './writers/formats.js';

/**
 * The options of `renderSheet` and `streamSheet`.
 * @example const options: SheetOptions = { stock: 'avery-l7160', start: 4, copies: 2 };
 */
export interface SheetOptions<F extends SheetFormat = SheetFormat>
  extends PrinterOptions, DesignOptions, Imposition, RunOptions, ThermalSettings {
  /** Default: `pdf`. */
  readonly format?: F;
  /** Stops the run, which then throws the signal's reason. */
  readonly signal?: AbortSignal;
  /** Called after each label of the input, with the number done. */
  readonly onProgress?: (count: number) => void;
  /** When given, a label that cannot be printed is reported here and left out, and the run goes on. */
  readonly onInvalid?: (error: LabelError | IdentifierError, label: Label) => void;
  /** @internal Told, just before each chunk is given out, how many labels it finishes. */
  readonly onChunk?: (labels: number) => void;
}

type Labels = Iterable<Label> | AsyncIterable<Label>;

/** How long a run may keep the event loop, and with it an abort, waiting. */
const TURN_MILLISECONDS = 100;

const checkSpelling = spellingCheck<SheetOptions>(
  'start',
  'order',
  'copies',
  'signal',
  'onProgress',
  'onInvalid',
  'copiesFrom',
  'resumeAt',
  ...THERMAL_SETTINGS,
);

/**
 * Many labels: a PDF of sheets or of a roll, or a job for a label printer.
 * @throws IdentifierError or LabelError, naming the label at fault. Nothing is returned unless every label is right.
 * @example const pdf = await renderSheet(donors, { template: 'donor', stock: 'avery-l7160', start: 4 });
 */
export function renderSheet<F extends SheetFormat = 'pdf'>(
  labels: Labels,
  options: SheetOptions<F> = {},
): Promise<Rendered<F>> {
  return joined<F>(streamSheet(labels, options));
}

/**
 * As `renderSheet`, a page or a label at a time, in constant memory. It takes labels only as its output is taken.
 * A bad label throws in mid-stream, so send the output to a printer only once it is whole.
 * @example await pipeline(streamSheet(series(phone, 500)), createWriteStream('run.pdf'));
 */
export async function* streamSheet<F extends SheetFormat = 'pdf'>(
  labels: Labels,
  options: SheetOptions<F> = {},
): AsyncGenerator<Rendered<F>, void> {
  checkSpelling(options);
  const format = checkedChoice('format', options.format ?? 'pdf', SHEET_FORMATS);
  checkedInteger('copies', options.copies ?? 1, 1, MAX_COPIES);
  if (options.copies !== undefined && options.copiesFrom !== undefined) {
    throw new RangeError('Give either the number of copies or a column of them, and not both.');
  }
  const { holds, load } = FORMATS[format];
  const { start, order, onChunk } = options;
  const settings = settingsFor(format, options);
  const [press, writer] = await Promise.all([Press.open(options, holds === 'pages' ? 'pages' : 'labels'), load()]);
  const run = { ...settings, title: 'Labels', dpi: press.printer.dpi, press, start, order, onChunk } as const;
  yield* writer(drawingsOf(labels, press, options), run) as AsyncIterable<Rendered<F>>;
}

async function* drawingsOf(labels: Labels, press: Press, options: SheetOptions): AsyncGenerator<Drawing> {
  const { signal, onProgress, onInvalid, proof, copiesFrom, resumeAt = 1 } = options;
  const inSequence = sequencer(options);
  const followers = await Promise.all(
    (options.with ?? []).map(async ({ template, copies = 1 }) => ({
      copies: checkedInteger('The copies of a further label', copies, 1, MAX_COPIES),
      template: await loadTemplate(template),
    })),
  );

  /** All of an identifier's labels, or none. */
  async function drawingsFor(label: Label): Promise<Iterable<Drawing>> {
    const copies = copiesFrom === undefined ? (options.copies ?? 1) : copiesIn(label, copiesFrom);
    const set = [await press.draw(label)];
    for (const follower of followers)
      set.push({ ...(await press.draw(label, follower.template)), copies: follower.copies });
    if (proof) for (const drawing of set) await prove(drawing, proof);
    return inSequence(set, copies);
  }

  let [count, printed, turnStart] = [0, 0, Date.now()];
  signal?.throwIfAborted();
  for await (const label of labels) {
    count++;
    const drawings = await drawingsFor(label).catch((error: unknown) => {
      if (!(error instanceof LabelError || error instanceof IdentifierError)) throw error;
      if (onInvalid) return void onInvalid(error, label);
      error.message = `Label ${count}: ${error.message}`;
      throw error;
    });
    onProgress?.(count);
    if (Date.now() - turnStart > TURN_MILLISECONDS) {
      await new Promise((resolve) => setTimeout(resolve));
      turnStart = Date.now();
    }
    signal?.throwIfAborted();
    for (const drawing of drawings ?? []) {
      printed++;
      if (drawing.source) options.onLabel?.(drawing.source, drawing.copies!);
      yield drawing;
    }
  }
  if (printed > 0) return;
  throw new LabelError(resumeAt > 1 ? `The run ends before label ${resumeAt}.` : 'There are no identifiers to print.');
}
