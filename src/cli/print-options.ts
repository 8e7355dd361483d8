// What the commands that print share.
import { Option, type Command } from 'commander';
import type { Label, LabelOptions, SheetOptions } from '../label/index.js';
import { formatOf, writeAtomically } from '../platform/write-file.js';
import { decimal, pairs } from './options.js';
import { counted, showProgress, tell } from './progress.js';

export interface PrintFlags extends Pick<LabelOptions, 'dpi' | 'barWidthReduction' | 'rotate' | 'offsetX' | 'offsetY'> {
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
      new Option('--proof', 'scan every label back, and check its quiet zones and modules'),
      numeric('--rotate <degrees>', 'turn the template on the label: 0, 90, 180 or 270'),
      numeric('--bar-width-reduction <mm>', 'thin the bars, for ink that spreads'),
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

export async function printOptionsOf(flags: PrintFlags): Promise<Omit<LabelOptions, 'format'>> {
  const { template, stock, dpi, barWidthReduction, rotate, offsetX, offsetY } = flags;
  const proof = flags.proof ? (await import('../proof/index.js')).proof : undefined;
  return { template, stock, dpi, barWidthReduction, rotate, offsetX, offsetY, proof };
}

export function tellWritten({ output, dpi = 300, proof }: PrintFlags, labels: number): void {
  const advice = /\.zpl$/i.test(output)
    ? ` It is for a ${dpi} dpi printer.`
    : /\.pdf$/i.test(output)
      ? ' Print it at 100%.'
      : '';
  tell(`Wrote ${output}: ${counted(labels, 'label')}${proof ? ', proofed' : ''}.${advice}`);
}

/** Streams labels into the output file, which appears only if `labels` ends without throwing. */
export async function printRun(
  labels: Iterable<Label> | AsyncIterable<Label>,
  flags: RunFlags,
  onInvalid?: SheetOptions['onInvalid'],
): Promise<void> {
  const { output, start, order, copies } = flags;
  const format = formatOf(output, ['pdf', 'zpl']);
  const { streamSheet } = await import('../label/index.js');
  const onProgress = (count: number): void => showProgress(`${output}: ${counted(count, 'label')}`);
  const options = { ...(await printOptionsOf(flags)), format, start, order, copies, onProgress, onInvalid };
  await writeAtomically(output, streamSheet(labels, options));
}
