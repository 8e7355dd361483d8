import type { Command } from 'commander';
import { verify } from '../../verify/detect.js';
import { IdentifierError } from '../../scheme/verdict.js';
import { formatOf, writeAtomically } from '../../platform/write-file.js';
import { examples, referenceDateOption, schemeOption, verifyOptionsOf, type VerifyFlags } from '../options.js';
import { isInDoubt, remarksOf } from '../output.js';
import { addPrintOptions, printOptionsOf, tellWritten, type PrintFlags } from '../print-options.js';

export function addLabel(program: Command): void {
  const command = program
    .command('label')
    .description('print one identifier as SVG, PNG, PDF or ZPL')
    .argument('<text>', 'the identifier')
    .requiredOption('-o, --output <file>', 'the file to write; its ending sets the format')
    .addOption(schemeOption())
    .addOption(referenceDateOption());
  addPrintOptions(command)
    .addHelpText(
      'after',
      examples(
        'label "&:9991012070433201632" -o donor.png',
        'label "&:9991012070433201632" -o donor.zpl --dpi 203 --proof',
        'label 004400001234564 -o phone.pdf --template imei-dual --set imei2=004400001234572',
      ),
    )
    .action(async (text: string, flags: PrintFlags & VerifyFlags) => {
      const format = formatOf(flags.output, ['svg', 'png', 'pdf', 'zpl']);
      const identifier = verify(text, verifyOptionsOf(flags));
      if (isInDoubt(identifier)) {
        const doubts = identifier.warnings.filter(({ code }) => code === 'separator');
        const message = 'Nothing was printed. Write each AI in brackets to say which fields you mean.';
        throw new IdentifierError(identifier.scheme, [...doubts, { code: 'separator', message }]);
      }
      const { renderLabel } = await import('../../label/index.js');
      const options = { ...(await printOptionsOf(flags)), format };
      await writeAtomically(flags.output, await renderLabel({ identifier, columns: flags.set }, options));
      for (const remark of remarksOf(identifier)) console.error(remark);
      tellWritten(flags, 1);
    });
}
