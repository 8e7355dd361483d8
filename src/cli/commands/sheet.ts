import type { Command } from 'commander';
import type { SchemeId } from '../../identifiers/registry.js';
import { FaultDigest } from '../../lists/fault-digest.js';
import type { ListEntry } from '../../lists/index.js';
import { EXIT, raiseExit } from '../exit.js';
import { checkDistinct, writeAtomically } from '../../platform/write-file.js';
import {
  addListOptions,
  entriesOf,
  listName,
  reportCells,
  rowReport,
  tellFaults,
  type ListFlags,
} from '../list-input.js';
import { examples, referenceDateOption, schemeOption } from '../options.js';
import { addRunOptions, printRun, tellWritten, type RunFlags } from '../print-options.js';
import { counted, tell } from '../progress.js';

interface Flags extends RunFlags, ListFlags {
  readonly skipInvalid?: boolean;
  readonly report?: string;
}

const WARNINGS_SHOWN = 10;

/** Ends a run whose rows have all been looked at, so that its file is thrown away. */
class Withheld extends Error {}

export function addSheet(program: Command): void {
  const command = program
    .command('sheet')
    .description('print a list as PDF sheets or a ZPL job')
    .argument('<list>', 'CSV, TSV, xlsx, JSON lines or plain lines; - for stdin')
    .requiredOption('-o, --output <file>', 'the .pdf or .zpl file to write')
    .option('--skip-invalid', 'print the good rows even if some are bad')
    .option('--report <file>', 'write a CSV with the outcome of each row')
    .addOption(schemeOption())
    .addOption(referenceDateOption());
  addListOptions(addRunOptions(command))
    .addHelpText(
      'after',
      examples(
        'sheet donors.xlsx -o donors.pdf --stock avery-l7160 --start 4 --proof',
        'sheet devices.csv -o devices.zpl --dpi 203 --column imei="Device no"',
      ),
    )
    .action(printList);
}

async function printList(list: string, flags: Flags): Promise<void> {
  await checkDistinct([flags.output, flags.report], [list, flags.template, flags.stock]);
  const { schemes, shownColumns } = await needsOf(flags.template);
  const scheme = flags.scheme ?? schemes;
  const digest = new FaultDigest();
  const report = rowReport();
  const warnings = new Map<string, number>();
  let [good, bad] = [0, 0];
  let refusal: string | undefined;

  async function* goodRows(): AsyncGenerator<ListEntry> {
    for await (const read of entriesOf(list, { ...flags, scheme, shownColumns })) {
      // After a bad row the rest are still laid out, so that every fault is told at once.
      refusal = read.identifier.valid
        ? read.identifier.warnings.find(({ code }) => code === 'separator')?.message
        : undefined;
      if (read.faults.length === 0 && refusal === undefined)
        yield flags.set ? { ...read, columns: { ...flags.set, ...read.columns } } : read;
      const entry = refusal === undefined ? read : { ...read, faults: [{ message: refusal }] };
      digest.add(entry);
      if (flags.report) report.add(reportCells(entry));
      if (entry.faults.length > 0) bad++;
      else good++;
      for (const { message } of entry.faults.length > 0 ? [] : entry.identifier.warnings) {
        if (warnings.has(message) || warnings.size < WARNINGS_SHOWN)
          warnings.set(message, (warnings.get(message) ?? 0) + 1);
      }
    }
    tellFaults(list, digest);
    if (flags.report) await writeAtomically(flags.report, report.chunks);
    if (good === 0 || (bad > 0 && !flags.skipInvalid)) throw new Withheld();
  }

  try {
    await printRun(goodRows(), flags, (error) => (refusal = error.message));
  } catch (error) {
    if (!(error instanceof Withheld)) throw error;
    const advice = good > 0 ? `Mend ${bad === 1 ? 'it' : 'them'}, or give --skip-invalid.` : '';
    const cause =
      bad > 0 ? `${counted(bad, 'row')} of ${good + bad} cannot be printed` : `${listName(list)} holds no identifiers`;
    tell(`Nothing was written: ${cause}. ${advice}`.trim());
    return raiseExit(EXIT.invalid);
  }
  for (const [message, rows] of warnings) tell(`warning, ${counted(rows, 'row')}: ${message}`);
  if (bad > 0) tell(`Skipped ${counted(bad, 'row')}.`);
  tellWritten(flags, good * (flags.copies ?? 1));
}

/** A template that is for certain schemes says as much as --scheme does. */
async function needsOf(name: string | undefined): Promise<{ schemes?: SchemeId[]; shownColumns?: string[] }> {
  if (name === undefined) return {};
  const { loadTemplate } = await import('../../label/template/load.js');
  const { columnsShownBy } = await import('../../label/template/placeholders.js');
  const template = await loadTemplate(name);
  return { schemes: template.schemes as SchemeId[] | undefined, shownColumns: columnsShownBy(template) };
}
