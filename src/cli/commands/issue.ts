import type { Command } from 'commander';
import { SHEET_FORMATS } from '../../label/writers/formats.js';
import { IdentifierError } from '../../scheme/verdict.js';
import { verifyAny } from '../../verify/detect.js';
import { addDestinationOptions, hasDestination } from '../destination-options.js';
import { decimal, examples, jsonOption, schemeOption, verifyOptionsOf, type VerifyFlags } from '../options.js';
import { drained, remarksOf, withNewRemarksTold } from '../output.js';
import { addRunOptions, rehearse, runFromFlags, type RunFlags } from '../print-options.js';
import { tell } from '../progress.js';
import { withRegister } from '../register-options.js';

interface Flags extends RunFlags, VerifyFlags {
  readonly count: number;
  readonly companyPrefix?: string;
  readonly json?: boolean;
}

export function addIssue(program: Command): void {
  const command = program
    .command('issue')
    .description('give out the next unused numbers of a series, and record them in a register')
    .argument('<first>', 'where the series begins; it may be the same every time')
    .option('-n, --count <number>', 'how many numbers to issue', decimal, 1)
    .option('--company-prefix <digits>', 'the first digits of a GTIN or an SSCC, which the series may not change')
    .addOption(schemeOption())
    .addOption(jsonOption());
  addRunOptions(addDestinationOptions(command, SHEET_FORMATS))
    .addHelpText(
      'after',
      examples(
        'issue 004400001230000 -n 5 --register numbers.db',
        'issue "&:9991012070433201632" -n 21 --register numbers.db -o donors.pdf',
      ),
    )
    .action(async (text: string, flags: Flags) => {
      if (!flags.register) return command.error('error: issue needs --register, or it could not know what is unused');
      if (flags.output === '-') return command.error('error: issue lists its values on stdout, so -o - cannot be used');
      const job = hasDestination(flags) ? await import('../../job/index.js') : undefined;
      const options = verifyOptionsOf(flags);
      const first = job ? await job.identifierFor(text, flags.template, options) : verifyAny(text, options);
      if (!first.valid) throw new IdentifierError(first.scheme, first.issues);
      if (job) await rehearse(flags, job.rowsOf([first]));

      const issued = await withRegister(flags.register, false, (register) =>
        register.issueLazily(first, flags.count, flags),
      );
      for (const remark of remarksOf(first)) console.error(remark);
      for (const identifier of withNewRemarksTold(issued, remarksOf(first))) {
        console.log(flags.json ? JSON.stringify(identifier) : identifier.payload);
        await drained();
      }
      if (!job) return;
      const { tellWritten } = await runFromFlags(flags, { rows: job.rowsOf(issued) }).catch((error: unknown) => {
        tell('The values above stay issued. "labelproof sheet" can print them from a list.');
        throw error;
      });
      tellWritten();
    });
}
