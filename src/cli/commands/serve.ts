import { Option, type Command } from 'commander';
import { portOption } from '../listening.js';
import { examples } from '../options.js';
import { tell } from '../progress.js';
import { addSetupOptions, serveUntilStopped, type SetupFlags } from '../server-setup.js';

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
    .addOption(
      new Option(
        '--token <secret>',
        'the secret that every request must send; prefer the variable, since other users can see a flag',
      ).env('LABELPROOF_TOKEN'),
    )
    .option('--log', 'write the route and status of every request, and not only of failures');
  addSetupOptions(command)
    .addHelpText(
      'after',
      examples('serve', 'serve --register numbers.db --printer ward=tcp://printer.example --scheme tube.json'),
    )
    .action(async (flags: Flags) => {
      const url = await serveUntilStopped(flags, { host: flags.host, port: flags.port, token: flags.token }, flags.log);
      tell(`Its routes are described at ${url}openapi.json. Ctrl-C stops the server.`);
    });
}
