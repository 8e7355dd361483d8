import { Option, type Command } from 'commander';
import { fail } from '../exit.js';
import { portOption, refuseListening } from '../listening.js';
import { examples } from '../options.js';
import { tell } from '../progress.js';
import { addSetupOptions, setupOf, type SetupFlags } from '../server-setup.js';

const DEFAULT_PORT = 8129;

interface Flags extends SetupFlags {
  readonly port: number;
  readonly host: string;
  readonly token?: string;
  readonly log?: boolean;
}

export function addServe(program: Command): void {
  const command = program
    .command('serve')
    .description('let other programs verify, issue, print and scan over HTTP')
    .addOption(portOption(DEFAULT_PORT))
    .option('--host <address>', 'where to listen; any but loopback needs a token', '127.0.0.1')
    .addOption(new Option('--token <secret>', 'what every request must send; other users can see a flag').env('LABELPROOF_TOKEN'))
    .option('--log', 'write the route and status of every request, and not only of failures');
  addSetupOptions(command)
    .addHelpText('after', examples('serve', 'serve --register numbers.db --printer ward=tcp://127.0.0.1:9100 --scheme tube.json'))
    .action(async (flags: Flags) => {
      const { host, port, token } = flags;
      const log = (line: string, status: number): void => {
        if (flags.log || status >= 500) tell(`${new Date().toISOString()} ${line}`);
      };
      const { startServer } = await import('../../server/index.js');
      const { url, stop } = await startServer(setupOf(flags), { host, port, token, log }).catch((error) => refuseListening(error, port));
      // A second signal finds no listener, and ends the process at once.
      const onSignal = (): void => {
        process.off('SIGINT', onSignal).off('SIGTERM', onSignal);
        stop().catch(fail);
      };
      process.on('SIGINT', onSignal).on('SIGTERM', onSignal);
      console.log(url);
      tell(`Its routes are described at ${url}openapi.json. Ctrl-C stops the server.`);
    });
}
