import type { Command } from 'commander';
import { languageOption, PRINTER_FORMS, timeoutOption, type DestinationFlags } from '../destination-options.js';
import { EXIT, raiseExit } from '../exit.js';
import { examples, jsonOption } from '../options.js';
import { printable, printJson } from '../output.js';

const WORDS = {
  ready: 'is ready',
  printing: 'is printing',
  unknown: 'gives no status, so a job for it will be unconfirmed',
};

export function addPrinter(program: Command): void {
  program
    .command('printer')
    .description('ask a printer how it is')
    .addHelpText('after', examples('printer status tcp://printer.example'))
    .command('status')
    .description('say whether a printer is ready, and its model and resolution')
    .argument('<address>', PRINTER_FORMS)
    .addOption(languageOption())
    .addOption(timeoutOption())
    .addOption(jsonOption())
    .action(async (address: string, { language, timeout, json }: DestinationFlags & { json?: boolean }) => {
      const [{ Printer }, { wordsFor }] = await Promise.all([
        import('../../printers/print.js'),
        import('../../printers/errors.js'),
      ]);
      const printer = new Printer(address, { language, timeout });
      const status = await printer.status();
      const { state, model, dpi, detail } = status;
      if (state === 'stopped') raiseExit(EXIT.printer);
      if (json) return printJson({ printer: printer.name, ...status });
      const headline = `The printer ${printer.name} ${state === 'stopped' ? wordsFor(status) : WORDS[state]}.`;
      const facts = [model && `model: ${model}`, dpi && `resolution: ${dpi} dpi`, state === 'unknown' && detail];
      console.log(printable([headline, ...facts.filter(Boolean)].join('\n  ')));
    });
}
