import type { Command } from 'commander';
import { formatOfPath, SHEET_FORMATS } from '../../label/writers/formats.js';
import { writeAtomically } from '../../platform/write-file.js';
import { examples } from '../options.js';
import { addPrinterOptions, endingsOf, orderOption, type RunFlags } from '../print-options.js';
import { tell } from '../progress.js';

export function addAlign(program: Command): void {
  const command = program
    .command('align')
    .description('print a page to calibrate a printer with')
    .requiredOption('--stock <name|size|file>', 'see "labelproof templates"')
    .requiredOption('-o, --output <file>', `the file to write: ${endingsOf(SHEET_FORMATS)}`);
  addPrinterOptions(command)
    .addOption(orderOption())
    .addHelpText('after', examples('align --stock avery-l7160 -o test.pdf --offset-y -0.5'))
    .action(async ({ stock, output, dpi, offsetX, offsetY, order }: RunFlags & { stock: string }) => {
      const format = formatOfPath(output, SHEET_FORMATS);
      const { renderAlignment } = await import('../../label/index.js');
      await writeAtomically(output, await renderAlignment(stock, { format, dpi, offsetX, offsetY, order }));
      tell(`Wrote ${output}. Print it at 100%: each frame should lie 2 mm inside its label, with ticks 1 mm apart.`);
    });
}
