// The flags by which an operator says what a server's requests may name.
import { basename, resolve } from 'node:path';
import { Option, type Command } from 'commander';
import { declared } from '../scheme/declared/index.js';
import type { ServerOptions } from '../server/index.js';
import type { Setup } from '../server/setup.js';
import { refuseListening, stopAtSignal } from './listening.js';
import { tell } from './progress.js';
import { registerOption } from './register-options.js';
import { declarationInFile } from './scheme-file.js';

export interface SetupFlags {
  readonly register?: string;
  readonly printer?: string[];
  readonly template?: string[];
  readonly stock?: string[];
  readonly scheme?: string[];
}

const repeated = (flags: string, description: string): Option =>
  new Option(flags, `${description}; it may be repeated`).argParser((text, earlier: string[] = []) => [
    ...earlier,
    text,
  ]);

export function addSetupOptions(command: Command): Command {
  return command
    .addOption(registerOption('issue numbers, and record what is printed'))
    .addOption(repeated('--printer <name=url>', 'a printer, by the name that requests give'))
    .addOption(repeated('-t, --template <[name=]file>', 'a template of your own'))
    .addOption(repeated('--stock <[name=]file>', 'a stock of your own'))
    .addOption(repeated('-s, --scheme <file>', 'the declaration of a scheme of your own'));
}

function byName(flag: string, texts: readonly string[] = [], isFile: boolean): Record<string, string> {
  const entries = texts.map((text) => {
    const [, name = isFile ? basename(text, '.json') : undefined, target = text] =
      /^([\p{L}\p{N} _.-]+)=(.+)$/su.exec(text) ?? [];
    // The text is not quoted, since an address may hold a password.
    if (name === undefined) throw new RangeError(`${flag} needs a name, an equals sign and an address.`);
    return [name, isFile ? resolve(target) : target] as const;
  });
  const twin = entries.find(([name], index) => entries.findIndex(([other]) => other === name) < index);
  if (twin) throw new RangeError(`${flag} has the name ${twin[0]} twice.`);
  return Object.fromEntries(entries);
}

function setupOf({ register, printer, template, stock, scheme = [] }: SetupFlags): Setup {
  const declarations = scheme.map((path) => {
    const declaration = declarationInFile(path);
    declared(declaration, path);
    return declaration;
  });
  return {
    register: register || undefined,
    declarations,
    printers: byName('--printer', printer, false),
    templates: byName('--template', template, true),
    stocks: byName('--stock', stock, true),
  };
}

/** Prints the server's address, and gives it. */
export async function serveUntilStopped(flags: SetupFlags, options: ServerOptions, logsAll = false): Promise<string> {
  const log = (line: string, status: number): void => {
    if (logsAll || status >= 500) tell(`${new Date().toISOString()} ${line}`);
  };
  const { startServer } = await import('../server/index.js');
  const { url, stop } = await startServer(setupOf(flags), { ...options, log }).catch((error) =>
    refuseListening(error, options.port),
  );
  stopAtSignal(stop);
  console.log(url);
  return url;
}
