// What the commands that print share.
import { Option, type Command } from 'commander';
import type { Job, Outcome } from '../job/index.js';
import type { LabelOptions, SheetOptions } from '../label/index.js';
import { LABEL_FORMATS, SHEET_FORMATS } from '../label/writers/formats.js';
import { checkDistinct } from '../platform/write-file.js';
import type { PrinterError } from '../printers/index.js';
import { adviceAfter, destinationOf, outcomeLine, type DestinationFlags } from './destination-options.js';
import { decimal, pairs, type VerifyFlags } from './options.js';
import { counted, showProgress, tell } from './progress.js';
import { registerOption, reprintOption, withAnyRegister, type RegisterFlags } from './register-options.js';

const PRINTER_FLAGS = ['dpi', 'offsetX', 'offsetY', 'darkness', 'speed', 'media', 'gap', 'cut', 'compress'] as const;
const LABEL_FLAGS = [
  'barWidthReduction',
  'gs1Separator',
  'rotate',
  'symbology',
  'errorLevel',
  'shape',
  'ratio',
] as const;
const RUN_FLAGS = ['start', 'order', 'copies', 'copiesFrom', 'with', 'resumeAt'] as const;

export type PrinterFlags = DestinationFlags & Pick<LabelOptions, (typeof PRINTER_FLAGS)[number]>;

export interface PrintFlags extends PrinterFlags, RegisterFlags, Pick<LabelOptions, (typeof LABEL_FLAGS)[number]> {
  readonly template?: string;
  readonly stock?: string;
  readonly set?: Record<string, string>;
  readonly proof?: boolean;
}

export interface RunFlags extends PrintFlags, Pick<SheetOptions, (typeof RUN_FLAGS)[number]> {}

const picked = <Flags, Name extends keyof Flags>(flags: Flags, names: readonly Name[]): Pick<Flags, Name> =>
  Object.fromEntries(names.map((name) => [name, flags[name]])) as Pick<Flags, Name>;

/** commander makes `compress` true where --no-compress is not given. */
export const printerOptionsOf = (flags: PrinterFlags): Pick<PrinterFlags, (typeof PRINTER_FLAGS)[number]> => ({
  ...picked(flags, PRINTER_FLAGS),
  compress: flags.compress && undefined,
});

export const STOCK_HELP =
  'the sheet or roll: a name from "labelproof templates", a size in mm such as 50x25, or your own file';

const numeric = (flags: string, description: string): Option => new Option(flags, description).argParser(decimal);

function addAll(command: Command, options: Option[]): Command {
  for (const option of options) command.addOption(option.helpGroup('Print options:'));
  return command;
}

export function addPrinterOptions(command: Command): Command {
  return addAll(command, [
    numeric('--dpi <number>', "the printer's resolution; for ZPL 203, 300 or 600 (default: what it reports, or 300)"),
    numeric('--offset-x <mm>', 'move everything to the right, or left if negative'),
    numeric('--offset-y <mm>', 'move everything down, or up if negative'),
    numeric('--darkness <level>', 'how dark a label printer prints: 0-30 in ZPL, 0-15 in TSPL and EPL'),
    numeric('--speed <number>', 'how fast a label printer prints, in inches a second; in EPL, one of its speeds, 0-6'),
    new Option('--media <kind>', 'how a label printer finds the next label').choices(['gap', 'mark', 'continuous']),
    numeric('--gap <mm>', 'the length of the gap or mark, for TSPL and EPL (default: 3)'),
    new Option('--cut', 'cut after each label'),
    new Option('--no-compress', 'keep a long ZPL job to plain hex, for old firmware'),
  ]);
}

export function addPrintOptions(command: Command): Command {
  return addPrinterOptions(
    addAll(command, [
      new Option(
        '-t, --template <name|file>',
        'the layout: a name from "labelproof templates", or your own file (default: the scheme\'s own)',
      ),
      new Option('--stock <name|size|file>', STOCK_HELP),
      new Option('--set <column=text>', 'text for a column that the template uses, where no list gives it').argParser(
        pairs,
      ),
      new Option(
        '--symbology <id>',
        'the kind of barcode to print, such as qrcode, ean13 or code39; see "labelproof templates"',
      ),
      new Option('--error-level <level>', 'how much damage a QR Code survives: L (least), M, Q or H (most)'),
      new Option('--shape <shape>', 'the shape of a Data Matrix: square, rectangle or dmre'),
      numeric('--ratio <number>', 'the ratio of wide to narrow bars in Code 39, Codabar and ITF: 2 to 3 (default: 3)'),
      new Option('--proof', 'scan every label back, and check its quiet zones and modules'),
      registerOption('record what is printed, and refuse a second print'),
      reprintOption(),
      numeric('--rotate <degrees>', 'turn the template on the label: 0, 90, 180 or 270'),
      numeric('--bar-width-reduction <mm>', 'thin the bars, for ink that spreads'),
      new Option('--gs1-separator <character>', 'what ends a field of GS1 data (default: fnc1)').choices([
        'fnc1',
        'gs',
      ]),
    ]),
  );
}

export function orderOption(): Option {
  return new Option('--order <order>', 'how a sheet fills (default: rows)').choices(['rows', 'columns']);
}

function further(text: string, earlier: RunFlags['with'] = []): RunFlags['with'] {
  const [, template, copies = 1] = /^(.*?)(?::(\d+))?$/s.exec(text)!;
  return [...earlier, { template, copies: Number(copies) }];
}

export function addRunOptions(command: Command): Command {
  return addAll(addPrintOptions(command), [
    numeric('--start <position>', 'the first free label on a half-used sheet, from 1'),
    numeric('--copies <count>', 'print each label this many times'),
    new Option('--with <template[:count]>', 'a further label to follow each one; may be repeated').argParser(further),
    numeric('--resume-at <label>', 'leave out the labels before this one, to finish a run that broke off'),
    orderOption(),
  ]);
}

/** Lays one label out as the flags say, and keeps nothing: a fault of the template or the stock then costs no number. */
export async function rehearse(flags: RunFlags & VerifyFlags, rows: Job['rows']): Promise<void> {
  await runFromFlags({ ...flags, register: undefined, reprint: undefined, resumeAt: undefined }, { rows }, true);
}

/** Runs the job that the flags describe. `tellWritten` is for after any remarks of the command's own. */
export async function runFromFlags(
  flags: RunFlags & VerifyFlags,
  job: Job,
  isRehearsal = false,
): Promise<Outcome & { tellWritten(): void }> {
  const { discarding, runJob } = await import('../job/index.js');
  const { output, template, stock, proof } = flags;
  await checkDistinct([output], [flags.register, ...(flags.with ?? []).map((each) => String(each.template))]);
  // Ctrl-C in mid-job must still say what has been sent.
  const stop = flags.printer === undefined ? undefined : new AbortController();
  const onInterrupt = (): void => stop?.abort(new Error('Stopped. No label was sent.'));
  const destination = await destinationOf(flags, job.isSingle ? LABEL_FORMATS : SHEET_FORMATS, stop?.signal);
  if (stop) process.once('SIGINT', onInterrupt);
  try {
    const outcome = await withAnyRegister(flags, false, (register) =>
      runJob(
        {
          ...printerOptionsOf(flags),
          ...picked(flags, [...LABEL_FLAGS, ...RUN_FLAGS]),
          ...{ template, stock, proof },
          signal: stop?.signal,
          schemes: flags.scheme,
          columns: flags.set,
          onProgress: (count) => showProgress(`${output ?? destination.name}: ${counted(count, 'label')}`),
          recording: register && { register, reprint: flags.reprint },
          ...job,
        },
        isRehearsal ? discarding(destination) : destination,
      ),
    );
    const what = `${counted(outcome.labels, 'label')}${proof ? ', proofed' : ''}${proof && stop ? ',' : ''}`;
    return { ...outcome, tellWritten: () => tell(outcomeLine(flags, destination, outcome.delivery, what)) };
  } catch (error) {
    if (error instanceof Error && error.name === 'PrinterError')
      error.message += adviceAfter(error as PrinterError, !job.isSingle, flags.resumeAt);
    throw error;
  } finally {
    process.off('SIGINT', onInterrupt);
  }
}
