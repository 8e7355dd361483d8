import type { Command } from 'commander';
import type { Label } from '../../label/index.js';
import { verify } from '../../verify/detect.js';
import { series } from '../../verify/series.js';
import type { ValidVerdict } from '../../scheme/verdict.js';
import { decimal, examples, jsonOption, schemeOption, verifyOptionsOf, type VerifyFlags } from '../options.js';
import { drained, remarksOf } from '../output.js';
import { addRunOptions, printRun, tellWritten, type RunFlags } from '../print-options.js';

interface Flags extends Partial<RunFlags>, VerifyFlags {
  readonly count: number;
  readonly json?: boolean;
}

function* labelsOf(identifiers: Iterable<ValidVerdict>, columns: Flags['set']): Generator<Label> {
  for (const identifier of identifiers) yield { identifier, columns };
}

export function addSeries(program: Command): void {
  const command = program
    .command('series')
    .description('list or print consecutive IMEIs, GRIDs or tags')
    .argument('<first>', 'the first identifier')
    .requiredOption('-n, --count <number>', 'how many', decimal)
    .option('-o, --output <file>', 'print them to a .pdf or .zpl file, in place of listing them')
    .addOption(schemeOption())
    .addOption(jsonOption());
  addRunOptions(command)
    .addHelpText(
      'after',
      examples('series 004400001234564 --count 500 > phones.txt', 'series "&:9991012070433201632" -n 42 -o donors.pdf'),
    )
    .action(async (first: string, flags: Flags) => {
      const verdict = verify(first, verifyOptionsOf(flags));
      const identifiers = series<ValidVerdict>(verdict, flags.count);
      for (const remark of remarksOf(verdict)) console.error(remark);
      const { output } = flags;
      if (output !== undefined) {
        await printRun(labelsOf(identifiers, flags.set), { ...flags, output });
        return tellWritten({ ...flags, output }, flags.count * (flags.copies ?? 1));
      }
      // The payload names its own scheme, so the lines can be piped to "sheet -".
      for (const identifier of identifiers) {
        console.log(flags.json ? JSON.stringify(identifier) : identifier.payload);
        await drained();
      }
    });
}
