import type { Command } from 'commander';
import { FaultDigest } from '../../lists/fault-digest.js';
import type { Register } from '../../register/index.js';
import { verifyAny as verify } from '../../verify/detect.js';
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
import { examples, jsonOption, referenceDateOption, schemeOption, verifyOptionsOf } from '../options.js';
import { drained, isInDoubt, printJson, printRefusal, printVerdict } from '../output.js';
import { counted, tell } from '../progress.js';
import { registerOption, withAnyRegister, type RegisterFlags } from '../register-options.js';
import { printWithSlips } from '../slips.js';

interface Flags extends ListFlags, RegisterFlags {
  readonly file?: string;
  readonly report?: string;
  readonly suggest?: boolean;
  readonly json?: boolean;
}

export function addVerify(program: Command): void {
  const command = program
    .command('verify')
    .description('check identifiers and show their fields')
    .argument('[text...]', 'an identifier as it is stored, scanned or printed')
    .option('-f, --file <list>', 'check every row of a list; - for stdin')
    .option('--report <file>', 'with --file, write a CSV with the outcome of each row')
    .option('--suggest', 'for a text that fails, list the valid identifiers one slip away')
    .addOption(registerOption('warn of what was never issued, or was voided'))
    .addOption(schemeOption())
    .addOption(referenceDateOption())
    .addOption(jsonOption());
  addListOptions(command)
    .addHelpText(
      'after',
      examples('verify 004400001234564', 'verify 9991012070433201632 --scheme grid', 'verify --file donors.csv --json'),
    )
    .action(async (texts: string[], flags: Flags) => {
      if (flags.file === undefined && (texts.length === 0 || flags.report !== undefined))
        command.error(
          texts.length === 0 ? 'error: give an identifier, or a list with --file' : 'error: --report needs --file',
        );
      await withAnyRegister(flags, true, async (register) => {
        for (const text of texts) {
          const alone = verify(text, verifyOptionsOf(flags));
          const verdict = (await register?.confirm(alone)) ?? alone;
          printWithSlips(text, verdict, verifyOptionsOf(flags), flags);
          if (!verdict.valid || isInDoubt(verdict)) raiseExit(EXIT.invalid);
        }
        if (flags.file !== undefined) await verifyList(flags.file, flags, register);
      });
    });
}

async function verifyList(list: string, flags: Flags, register: Register | undefined): Promise<void> {
  await checkDistinct([flags.report], [list, flags.register]);
  const report = rowReport();
  const digest = new FaultDigest();
  let [rows, bad, doubtful] = [0, 0, 0];
  for await (const read of entriesOf(list, flags)) {
    const entry = register ? { ...read, identifier: await register.confirm(read.identifier) } : read;
    const { row, identifier, faults } = entry;
    rows++;
    if (faults.length > 0) bad++;
    else if (isInDoubt(identifier)) doubtful++;
    if (flags.report) report.add(reportCells(entry));
    if (flags.json) printJson(identifier);
    else if (faults.length === 0) printVerdict(identifier, '', `row ${row}`);
    digest.add(entry);
    await drained();
  }
  if (flags.json) tellFaults(list, digest);
  else for (const { place, message } of digest.faults()) printRefusal(place, message);
  if (flags.report) await writeAtomically(flags.report, report.chunks);
  const doubts = doubtful > 0 ? `, ${doubtful} uncertain` : '';
  tell(
    `${listName(list)}${rows === 0 ? ' holds no identifiers' : `: ${counted(rows, 'row')}, ${bad} invalid${doubts}`}.`,
  );
  if (rows === 0 || bad + doubtful > 0) raiseExit(EXIT.invalid);
}
