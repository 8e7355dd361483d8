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
import { FORMATS, SHEET_FORMATS, type Rendered, type SheetFormat } from './writers/formats.js';

/**
 * The options of `renderSheet` and `streamSheet`.
 * @example const options: SheetOptions = { stock: 'avery-l7160', start: 4, copies: 2 };
 */
export interface SheetOptions<F extends SheetFormat = SheetFormat> extends PrinterOptions, DesignOptions, Imposition {
  /** Default: `pdf`. */
  readonly format?: F;
  /** Stops the run, which then throws the signal's reason. */
  readonly signal?: AbortSignal;
  /** Called after each label of the input, with the number done. */
  readonly onProgress?: (count: number) => void;
  /** When given, a label that cannot be printed is reported here and left out, and the run goes on. */
  readonly onInvalid?: (error: LabelError | IdentifierError, label: Label) => void;
}

type Labels = Iterable<Label> | AsyncIterable<Label>;

const MAX_COPIES = 10_000;
/** How long a run may keep the event loop, and with it an abort, waiting. */
const TURN_MILLISECONDS = 100;

const checkSpelling = spellingCheck<SheetOptions>('start', 'order', 'copies', 'signal', 'onProgress', 'onInvalid');

/**
 * Many labels: a PDF of sheets or of a roll, or a ZPL job.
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
 * As `renderSheet`, a page or a ZPL label at a time, in constant memory. It takes labels only as its output is taken.
 * A bad label throws in mid-stream, so send the output to a printer only once it is whole.
 * @example await pipeline(streamSheet(series(phone, 500)), createWriteStream('run.pdf'));
 */
export async function* streamSheet<F extends SheetFormat = 'pdf'>(
  labels: Labels,
  options: SheetOptions<F> = {},
): AsyncGenerator<Rendered<F>, void> {
  checkSpelling(options);
  const format = checkedChoice('format', options.format ?? 'pdf', SHEET_FORMATS);
  const copies = checkedInteger('copies', options.copies ?? 1, 1, MAX_COPIES);
  const { holds, load } = FORMATS[format];
  const { start, order } = options;
  if (holds === 'labels' && (start ?? 1) !== 1)
    throw new RangeError(`start is for sheets, and ${format.toUpperCase()} prints on a roll.`);
  const [press, writer] = await Promise.all([Press.open(options, holds === 'pages' ? 'pages' : 'labels'), load()]);
  const run = { title: 'Labels', dpi: press.printer.dpi, press, start, order, copies } as const;
  yield* writer(drawingsOf(labels, press, options), run) as AsyncIterable<Rendered<F>>;
}

async function* drawingsOf(labels: Labels, press: Press, options: SheetOptions): AsyncGenerator<Drawing> {
  const { signal, onProgress, onInvalid, proof } = options;
  let [count, printed, turnStart] = [0, 0, Date.now()];
  signal?.throwIfAborted();
  for await (const label of labels) {
    count++;
    const drawing = await press
      .draw(label)
      .then(async (drawn) => (await prove(drawn, proof), drawn))
      .catch((error: unknown) => {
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
    if (!drawing) continue;
    printed++;
    if (drawing.source) options.onLabel?.(drawing.source, options.copies ?? 1);
    yield drawing;
  }
  if (printed === 0) throw new LabelError('There are no identifiers to print.');
}
