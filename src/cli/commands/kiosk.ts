import { Option, type Command } from 'commander';
import { portOption, refuseListening, stopAtSignal } from '../listening.js';
import { examples } from '../options.js';
import { tell } from '../progress.js';
import { registerOption } from '../register-options.js';

/** Browsers remember the camera permission by port, so the default is fixed. */
const DEFAULT_PORT = 8128;

interface Flags {
  readonly port: number;
  readonly config?: string;
  readonly register?: string;
  readonly export?: string;
}

export function addKiosk(program: Command): void {
  const command = program
    .command('kiosk')
    .description('serve the kiosk app to a browser on this computer, or export it as a static site')
    .addOption(portOption(DEFAULT_PORT))
    .option('--config <file>', 'what the kiosk accepts and shows, and where its results go')
    .addOption(registerOption('refuse what was voided or never issued, and record each scan'))
    .addOption(new Option('--export <folder>', 'write a static site, and serve nothing').conflicts('port'))
    .addHelpText('after', examples('kiosk', 'kiosk --port 9000', 'kiosk --export kiosk-site'));

  command.action(async ({ port, config, register, export: folder }: Flags) => {
    const { DEFAULT_SITE, loadSite } = await import('../../server/kiosk/site.js');
    const site = config === undefined ? DEFAULT_SITE : await loadSite(config);
    // The variable is a default for every command, so it gives way to the file, and an export does without it.
    const isNamed = command.getOptionValueSource('register') === 'cli';
    const fallback = folder === undefined ? register || undefined : undefined;
    const chosen = { ...site, register: isNamed ? register || undefined : (site.register ?? fallback) };

    if (folder !== undefined) {
      const bytes = await (await import('../../server/kiosk/export.js')).exportKiosk(chosen, folder);
      return tell(`Wrote the kiosk to ${folder} (${(bytes / 1e6).toFixed(1)} MB). Serve that folder over HTTPS.`);
    }
    const { startKiosk } = await import('../../server/kiosk/index.js');
    const { url, stop } = await startKiosk(chosen, {
      port,
      webhookToken: process.env.LABELPROOF_WEBHOOK_TOKEN || undefined,
      tell: (line) => tell(`${new Date().toISOString()} ${line}`),
    }).catch((error) => refuseListening(error, port));
    stopAtSignal(stop);
    console.log(url);
    tell('Open this address in a browser. Ctrl-C stops the kiosk.');
  });
}
