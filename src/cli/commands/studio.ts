import type { Command } from 'commander';
import { portOption } from '../listening.js';
import { examples } from '../options.js';
import { tell } from '../progress.js';
import { addSetupOptions, serveUntilStopped, type SetupFlags } from '../server-setup.js';

const DEFAULT_PORT = 8130;

export function addStudio(program: Command): void {
  const command = program
    .command('studio')
    .description('make labels from a spreadsheet, in a browser on this computer')
    .addOption(portOption(DEFAULT_PORT));
  addSetupOptions(command)
    .addHelpText('after', examples('studio', 'studio --register numbers.db --printer Ward=tcp://printer.example'))
    .action(async (flags: SetupFlags & { port: number }) => {
      await serveUntilStopped(flags, { host: '127.0.0.1', port: flags.port, hasStudio: true });
      tell('Open this address in a browser. Ctrl-C stops the studio.');
    });
}
