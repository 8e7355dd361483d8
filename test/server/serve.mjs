import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { resolve } from 'node:path';

/** Starts a command that serves, and resolves once it has printed its address. */
export async function startServing(args, options = {}) {
  const child = spawn(process.execPath, [resolve('dist/cli.js'), ...args, '--port', '0'], options);
  let log = '';
  child.stderr.on('data', (text) => (log += text));
  const exited = once(child, 'close');
  const [address] = await Promise.race([once(child.stdout, 'data'), exited.then(() => Promise.reject(new Error(log)))]);
  return { url: String(address).trim(), log: () => log, stop: () => (child.kill(), exited) };
}

/** A printer's raw port that takes everything and answers nothing. */
export async function silentPrinter() {
  const printer = { received: '' };
  const server = createServer((socket) =>
    socket.on('data', (bytes) => (printer.received += bytes)).on('error', () => undefined),
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return Object.assign(printer, { url: `tcp://127.0.0.1:${server.address().port}`, close: () => server.close() });
}
