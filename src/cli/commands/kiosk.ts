import type { Command } from 'commander';
import { portOption, refuseListening } from '../listening.js';
import { examples } from '../options.js';

/** Browsers remember the camera permission by port, so the default is fixed. */
const DEFAULT_PORT = 8128;

export function addKiosk(program: Command): void {
  program
    .command('kiosk')
    .description('serve the kiosk app to a browser on this computer')
    .addOption(portOption(DEFAULT_PORT))
    .addHelpText('after', examples('kiosk', 'kiosk --port 9000'))
    .action(async ({ port }: { port: number }) => {
      const { serveKiosk } = await import('../kiosk-server.js');
      const { server, url } = await serveKiosk(port).catch((error) => refuseListening(error, port));
      for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => server.close().closeAllConnections());
      console.log(url);
      console.error('Open this address in a browser. Ctrl-C stops the kiosk.');
    });
}
