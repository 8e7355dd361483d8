// What the commands that print share.
import { Option, type Command } from 'commander';
import type { Job, Outcome } from '../job/index.js';
import type { LabelOptions, SheetOptions } from '../label/index.js';
import { FORMATS, LABEL_FORMATS, SHEET_FORMATS, type LabelFormat } from '../label/writers/formats.js';
import { checkDistinct } from '../platform/write-file.js';
import { decimal, pairs, type VerifyFlags } from './options.js';
import { counted, showProgress, tell } from './progress.js';
import { registerOption, reprintOption, withAnyRegister, type RegisterFlags } from './register-options.js';

export interface PrintFlags
  extends
    RegisterFlags,
    Pick<
      LabelOptions,
      | 'dpi'
      | 'barWidthReduction'
      | 'gs1Separator'
      | 'rotate'
      | 'offsetX'
      | 'offsetY'
      | 'symbology'
      | 'errorLevel'
      | 'shape'
      | 'ratio'
    > {
  readonly output: string;
  readonly template?: string;
  readonly stock?: string;
  readonly set?: Record<string, string>;
  readonly proof?: boolean;
}

export interface RunFlags extends PrintFlags, Pick<SheetOptions, 'start' | 'order' | 'copies'> {}

const numeric = (flags: string, description: string): Option => new Option(flags, description).argParser(decimal);

function addAll(command: Command, options: Option[]): Command {
  for (const option of options) command.addOption(option.helpGroup('Print options:'));
  return command;
}

export function addPrinterOptions(command: Command): Command {
  return addAll(command, [
    numeric('--dpi <number>', "the printer's resolution; for ZPL 203, 300 or 600 (default: 300)"),
    numeric('--offset-x <mm>', 'move everything to the right, or left if negative'),
    numeric('--offset-y <mm>', 'move everything down, or up if negative'),
  ]);
}

export function addPrintOptions(command: Command): Command {
  return addPrinterOptions(
    addAll(command, [
      new Option('-t, --template <name|file>', 'see "labelproof templates" (default: the scheme\'s own)'),
      new Option('--stock <name|size|file>', 'see "labelproof templates", or a size in mm such as 50x25'),
      new Option('--set <column=text>', 'text for a column that the template uses, where no list gives it').argParser(
        pairs,
      ),
      new Option(
        '--symbology <id>',
        'print the identifier as this, such as qrcode, ean13 or code39; see "labelproof templates"',
      ),
      new Option('--error-level <level>', 'of a QR Code: L, M, Q or H'),
      new Option('--shape <shape>', 'of a Data Matrix: square, rectangle or dmre'),
      numeric('--ratio <number>', 'of wide to narrow bars in Code 39, Codabar and ITF: 2 to 3 (default: 3)'),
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

export function addRunOptions(command: Command): Command {
  return addAll(addPrintOptions(command), [
    numeric('--start <position>', 'the first free label on a half-used sheet, from 1'),
    numeric('--copies <count>', 'print each label this many times'),
    orderOption(),
  ]);
}

/** Lays one label out as the flags say, and keeps nothing: a fault of the template or the stock then costs no number. */
export async function rehearse(flags: RunFlags & VerifyFlags, rows: Job['rows']): Promise<void> {
  await runFromFlags({ ...flags, register: undefined, reprint: undefined }, { rows }, true);
}

export const endingsOf = (formats: readonly LabelFormat[]): string =>
  formats.map((id) => FORMATS[id].ending).join(', ');

/** Runs the job that the flags describe. `tellWritten` is for after any remarks of the command's own. */
export async function runFromFlags(
  flags: RunFlags & VerifyFlags,
  job: Job,
  isRehearsal = false,
): Promise<Outcome & { tellWritten(): void }> {
  const { discarding, fileDestination, runJob } = await import('../job/index.js');
  const {
    output,
    template,
    stock,
    dpi,
    barWidthReduction,
    gs1Separator,
    rotate,
    offsetX,
    offsetY,
    start,
    order,
    copies,
    proof,
  } = flags;
  const { symbology, errorLevel, shape, ratio } = flags;
  const destination = fileDestination(output, job.isSingle ? LABEL_FORMATS : SHEET_FORMATS);
  await checkDistinct([output], [flags.register]);
  const outcome = await withAnyRegister(flags, false, (register) =>
    runJob(
      {
        ...{
          template,
          stock,
          dpi,
          barWidthReduction,
          gs1Separator,
          rotate,
          offsetX,
          offsetY,
          start,
          order,
          copies,
          proof,
        },
        ...{ symbology, errorLevel, shape, ratio },
        schemes: flags.scheme,
        columns: flags.set,
        onProgress: (count) => showProgress(`${output}: ${counted(count, 'label')}`),
        recording: register && { register, reprint: flags.reprint },
        ...job,
      },
      isRehearsal ? discarding(destination) : destination,
    ),
  );
  const advice = FORMATS[destination.format].advice?.(dpi ?? 300) ?? '';
  const written = `Wrote ${output}: ${counted(outcome.labels, 'label')}${proof ? ', proofed' : ''}. ${advice}`;
  return { ...outcome, tellWritten: () => tell(written.trimEnd()) };
}
