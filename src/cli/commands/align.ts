import type { Command } from 'commander';
import { SHEET_FORMATS, type SheetFormat } from '../../label/writers/formats.js';
import { addDestinationOptions, destinationOf, outcomeLine } from '../destination-options.js';
import { examples } from '../options.js';
import { addPrinterOptions, STOCK_HELP, orderOption, printerOptionsOf, type RunFlags } from '../print-options.js';
import { tell } from '../progress.js';

const READING = 'frame should lie 2 mm inside its label, with ticks 1 mm apart.';

export function addAlign(program: Command): void {
  const command = program
    .command('align')
    .description('print a page to calibrate a printer with')
    .requiredOption('--stock <name|size|file>', STOCK_HELP);
  addPrinterOptions(addDestinationOptions(command, SHEET_FORMATS))
    .addOption(orderOption())
    .addHelpText('after', examples('align --stock avery-l7160 -o test.pdf --offset-y -0.5'))
    .action(async (flags: RunFlags & { stock: string }) => {
      const destination = await destinationOf(flags, SHEET_FORMATS);
      const { renderAlignment } = await import('../../label/index.js');
      const [format, dpi] = [destination.format as SheetFormat, flags.dpi ?? destination.dpi];
      async function* page(): AsyncGenerator<string | Uint8Array> {
        const file = await renderAlignment(flags.stock, {
          ...printerOptionsOf(flags),
          format,
          dpi,
          order: flags.order,
        });
        destination.onChunk?.(1);
        yield file;
      }
      const delivery = await destination.deliver(page());
      if (delivery === 'written') tell(`Wrote ${flags.output}. Print it at 100%: each ${READING}`);
      else tell(`${outcomeLine(flags, destination, delivery, 'the page')} Each ${READING}`);
    });
}
