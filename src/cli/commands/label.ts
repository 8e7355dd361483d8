import type { Command } from 'commander';
import { LABEL_FORMATS } from '../../label/writers/formats.js';
import { checkDistinct } from '../../platform/write-file.js';
import { addDestinationOptions } from '../destination-options.js';
import { examples, referenceDateOption, schemeOption, verifyOptionsOf, type VerifyFlags } from '../options.js';
import { remarksOf } from '../output.js';
import { addPrintOptions, runFromFlags, type PrintFlags } from '../print-options.js';

export function addLabel(program: Command): void {
  const command = program
    .command('label')
    .description('print one identifier to a printer, or as SVG, PNG, PDF, ZPL, TSPL or EPL')
    .argument('<text>', 'the identifier')
    .addOption(schemeOption())
    .addOption(referenceDateOption());
  addPrintOptions(addDestinationOptions(command, LABEL_FORMATS))
    .addHelpText(
      'after',
      examples(
        'label "&:9991012070433201632" -o donor.png',
        'label "&:9991012070433201632" -o donor.zpl --dpi 203 --proof',
        'label "&:9991012070433201632" --printer tcp://printer.example --proof',
        'label 004400001234564 -o phone.pdf --template imei-dual --set imei2=004400001234572',
      ),
    )
    .action(async (text: string, flags: PrintFlags & VerifyFlags) => {
      await checkDistinct([flags.output], [flags.template, flags.stock]);
      const { identifierFor, rowsOf } = await import('../../job/index.js');
      const identifier = await identifierFor(text, flags.template, verifyOptionsOf(flags));
      const { tellWritten } = await runFromFlags(flags, { rows: rowsOf([identifier]), isSingle: true });
      for (const remark of remarksOf(identifier)) console.error(remark);
      tellWritten();
    });
}
