import type { Command } from 'commander';
import { SHEET_FORMATS } from '../../label/writers/formats.js';
import { verifyAny } from '../../verify/detect.js';
import { series } from '../../verify/series.js';
import type { ValidVerdict } from '../../scheme/verdict.js';
import { addDestinationOptions, hasDestination } from '../destination-options.js';
import { decimal, examples, jsonOption, schemeOption, verifyOptionsOf, type VerifyFlags } from '../options.js';
import { drained, remarksOf, withNewRemarksTold } from '../output.js';
import { addRunOptions, runFromFlags, type RunFlags } from '../print-options.js';

interface Flags extends RunFlags, VerifyFlags {
  readonly count: number;
  readonly companyPrefix?: string;
  readonly json?: boolean;
}

export function addSeries(program: Command): void {
  const command = program
    .command('series')
    .description('list or print consecutive IMEIs, GRIDs, GTINs, SSCCs, tags or numbers of your own')
    .argument('<first>', 'the first identifier')
    .requiredOption('-n, --count <number>', 'how many identifiers to make', decimal)
    .option('--company-prefix <digits>', 'the first digits of a GTIN or an SSCC, which the series may not change')
    .addOption(schemeOption())
    .addOption(jsonOption());
  addRunOptions(addDestinationOptions(command, SHEET_FORMATS))
    .addHelpText(
      'after',
      examples('series 004400001234564 --count 500 > phones.txt', 'series "&:9991012070433201632" -n 42 -o donors.pdf'),
    )
    .action(async (first: string, flags: Flags) => {
      const job = hasDestination(flags) ? await import('../../job/index.js') : undefined;
      const options = verifyOptionsOf(flags);
      const verdict = job ? await job.identifierFor(first, flags.template, options) : verifyAny(first, options);
      const identifiers = withNewRemarksTold(
        series<ValidVerdict>(verdict, flags.count, { companyPrefix: flags.companyPrefix }),
        remarksOf(verdict),
      );
      for (const remark of remarksOf(verdict)) console.error(remark);
      if (job) return (await runFromFlags(flags, { rows: job.rowsOf(identifiers) })).tellWritten();
      // A built-in scheme's payload names it, so the lines can be piped to "sheet -".
      for (const identifier of identifiers) {
        console.log(flags.json ? JSON.stringify(identifier) : identifier.payload);
        await drained();
      }
    });
}
