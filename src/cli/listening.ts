// What the commands that serve share.
import { InvalidArgumentError, Option } from 'commander';
import { causeOf } from '../platform/file-errors.js';
import { fail } from './exit.js';

export function portOption(usual: number): Option {
  return new Option('-p, --port <number>', 'the port; 0 takes any free one').default(usual).argParser((text) => {
    if (!/^\d{1,5}$/.test(text) || Number(text) > 65535) throw new InvalidArgumentError('It must be from 0 to 65535.');
    return Number(text);
  });
}

export function refuseListening(error: NodeJS.ErrnoException, port: number): never {
  if (error.syscall !== 'listen') throw error;
  const cause = error.code === 'EADDRINUSE' ? 'it is in use' : causeOf(error);
  throw new Error(`Cannot serve on port ${port}: ${cause}. Choose another with --port.`, { cause: error });
}

/** A second signal finds no listener, and ends the process at once. */
export function stopAtSignal(stop: () => Promise<void>): void {
  const onSignal = (): void => {
    process.off('SIGINT', onSignal).off('SIGTERM', onSignal);
    stop().catch(fail);
  };
  process.on('SIGINT', onSignal).on('SIGTERM', onSignal);
}
