import type { Command } from 'commander';
import { SHEET_FORMATS } from '../../label/writers/formats.js';
import { FaultDigest } from '../../lists/fault-digest.js';
import { EXIT, raiseExit } from '../exit.js';
import { checkDistinct, writeAtomically } from '../../platform/write-file.js';
import { addDestinationOptions } from '../destination-options.js';
import {
  addListOptions,
  listName,
  listOptionsOf,
  listSource,
  reportCells,
  rowReport,
  tellFaults,
  type ListFlags,
} from '../list-input.js';
import { examples, referenceDateOption, schemeOption } from '../options.js';
import { addRunOptions, runFromFlags, type RunFlags } from '../print-options.js';
import { counted, tell } from '../progress.js';
import { addSetupOption } from '../setup-option.js';

interface Flags extends RunFlags, ListFlags {
  readonly skipInvalid?: boolean;
  readonly report?: string;
}

const WARNINGS_SHOWN = 10;

export function addSheet(program: Command): void {
  const command = program
    .command('sheet')
    .description("print a list to a printer, or as PDF sheets or a label printer's job")
    .argument('<list>', 'CSV, TSV, xlsx, JSON lines or plain lines; - for stdin')
    .option('--copies-from <header>', 'the column that says how many labels each row gets')
    .option('--skip-invalid', 'print the good rows even if some are bad')
    .option('--report <file>', 'write a CSV with the outcome of each row')
    .addOption(schemeOption())
    .addOption(referenceDateOption());
  addSetupOption(addListOptions(addRunOptions(addDestinationOptions(command, SHEET_FORMATS))))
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
  await checkDistinct([flags.output, flags.report], [list, flags.register, flags.template, flags.stock]);
  const { rowsOfList } = await import('../../job/index.js');
  const [digest, report, warnings] = [new FaultDigest(), rowReport(), new Map<string, number>()];
  const {
    isDelivered,
    goodRows: good,
    badRows: bad,
    tellWritten,
  } = await runFromFlags(flags, {
    rows: rowsOfList(listSource(list), flags.template, listOptionsOf(list, flags), flags),
    badRows: flags.skipInvalid ? 'skip' : 'withhold',
    onRow(entry) {
      digest.add(entry);
      if (flags.report) report.add(reportCells(entry));
      for (const { message } of entry.faults.length > 0 ? [] : entry.identifier.warnings) {
        if (warnings.has(message) || warnings.size < WARNINGS_SHOWN)
          warnings.set(message, (warnings.get(message) ?? 0) + 1);
      }
    },
    async onRowsDone() {
      tellFaults(list, digest);
      if (flags.report) await writeAtomically(flags.report, report.chunks);
    },
  });
  if (!isDelivered) {
    const advice = good > 0 ? `Mend ${bad === 1 ? 'it' : 'them'}, or give --skip-invalid.` : '';
    const cause =
      bad > 0 ? `${counted(bad, 'row')} of ${good + bad} cannot be printed` : `${listName(list)} holds no identifiers`;
    tell(`Nothing was ${flags.printer === undefined ? 'written' : 'sent'}: ${cause}. ${advice}`.trim());
    return raiseExit(EXIT.invalid);
  }
  for (const [message, rows] of warnings) tell(`warning, ${counted(rows, 'row')}: ${message}`);
  if (bad > 0) tell(`Skipped ${counted(bad, 'row')}.`);
  tellWritten();
}
