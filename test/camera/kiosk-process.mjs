import { spawn } from 'node:child_process';
import { resolve } from 'node:path';

/** Runs `labelproof kiosk` on a free port, until `server.kill()`. */
export function startKiosk(cli = resolve('dist/cli.js'), { args = [], ...options } = {}) {
  const server = spawn(process.execPath, [cli, 'kiosk', '--port', '0', ...args], {
    ...options,
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  return new Promise((resolve, reject) => {
    server.stdout.once('data', (line) => resolve({ server, url: String(line).trim() }));
    server.once('exit', (status) => reject(new Error(`labelproof kiosk ended with status ${status}.`)));
  });
}
