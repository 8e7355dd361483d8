import { Option, type Command } from 'commander';
import { csvLine } from '../../lists/csv-report.js';
import { checkDistinct, writeAtomically } from '../../platform/write-file.js';
import type { Register, RegisterEvent } from '../../register/index.js';
import { verifyAny } from '../../verify/detect.js';
import { EXIT, raiseExit } from '../exit.js';
import { examples, jsonOption, schemeOption, verifyOptionsOf, type VerifyFlags } from '../options.js';
import { drained, printable, printJson } from '../output.js';
import { counted, tell } from '../progress.js';
import { registerOption, withRegister } from '../register-options.js';

interface Flags extends VerifyFlags {
  readonly register: string;
  readonly json?: boolean;
  readonly csv?: boolean;
  readonly output?: string;
  readonly check?: boolean;
  readonly keptHash?: string;
  readonly copyTo?: string;
}

// prettier-ignore
const COLUMNS = [
  'number', 'event', 'value', 'scheme', 'at', 'by', 'station', 'reason', 'job', 'template', 'templateHash', 'printer', 'count', 'outcome', 'result',
] as const;

export function addHistory(program: Command): void {
  const command = program
    .command('history')
    .description('show, export, check or copy what a register holds')
    .argument('[text]', 'only the events of this identifier')
    .addOption(registerOption('the register').makeOptionMandatory())
    .addOption(new Option('--csv', 'print CSV').conflicts('json'))
    .addOption(new Option('-o, --output <file>', 'write the CSV to a file').conflicts('json'))
    .addOption(new Option('--check', 'look for an event that was edited or removed').conflicts(['csv', 'output']))
    .addOption(
      new Option('--kept-hash <hash>', 'check too that this hash of an earlier --check is still there').implies({
        check: true,
      }),
    )
    .addOption(
      new Option('--copy-to <file|url>', 'copy everything into an empty register').conflicts([
        'check',
        'csv',
        'output',
        'json',
      ]),
    )
    .addOption(schemeOption())
    .addOption(jsonOption())
    .addHelpText(
      'after',
      examples(
        'history 004400001230000 --register numbers.db',
        'history --register numbers.db -o history.csv',
        'history --register numbers.db --check',
      ),
    );
  command.action(async (text: string | undefined, flags: Flags) => {
    if (text !== undefined && (flags.check || flags.copyTo))
      command.error('error: --check and --copy-to are for the whole register');
    await checkDistinct([flags.output, flags.copyTo], [flags.register]);
    await withRegister(flags.register, true, async (register) => {
      if (flags.check) return check(register, flags);
      if (flags.copyTo !== undefined) return tell(`Copied ${counted(await register.copyTo(flags.copyTo), 'event')}.`);
      await list(
        register.history(text !== undefined && flags.scheme ? verifyAny(text, verifyOptionsOf(flags)) : text),
        flags,
      );
    });
  });
}

async function check(register: Register, { json, keptHash }: Flags): Promise<void> {
  const result = await register.check(keptHash);
  if (json) printJson(result);
  else
    console.log(
      result.fault ??
        `The chain of ${counted(result.events, 'event')} is whole. Its last hash is ${result.hash || 'not made yet'}.`,
    );
  if (result.fault) raiseExit(EXIT.invalid);
}

async function* csvOf(events: AsyncIterable<RegisterEvent>): AsyncGenerator<string> {
  // The mark makes Excel read the file as UTF-8.
  let chunk = `\ufeff${COLUMNS.join(',')}\r\n`;
  for await (const event of events) {
    if ((chunk += csvLine(COLUMNS.map((column) => event[column] ?? ''))).length < 65_536) continue;
    yield chunk;
    chunk = '';
  }
  yield chunk;
}

async function list(events: AsyncIterable<RegisterEvent>, { output, csv, json }: Flags): Promise<void> {
  if (output !== undefined) return writeAtomically(output, csvOf(events)).then(() => tell(`Wrote ${output}.`));
  let isEmpty = !csv;
  for await (const item of csv ? csvOf(events) : events) {
    isEmpty = false;
    if (typeof item === 'string') process.stdout.write(item);
    else if (json) printJson(item);
    else console.log(printable(lineOf(item)).replaceAll('\n', ' '));
    await drained();
  }
  if (isEmpty) tell('There are no such events.');
}

function lineOf({
  at,
  event,
  value,
  by,
  station,
  reason,
  count,
  template,
  printer,
  outcome,
  result,
}: RegisterEvent): string {
  const job =
    count !== undefined &&
    `${counted(count, 'label')}${template ? ` of ${template}` : ''}${printer ? ` to ${printer}` : ''}, ${outcome}`;
  return [at.replace(/\.\d+/, ''), event.padEnd(9), value, `${by} at ${station}`, job, result, reason && `"${reason}"`]
    .filter(Boolean)
    .join('  ');
}
