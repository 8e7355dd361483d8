import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { availableParallelism } from 'node:os';
import { getRequestListener } from '@hono/node-server';
import { loadTemplate } from '../label/template/load.js';
import { loadStock } from '../label/template/stocks.js';
import { createApp, type AppOptions } from './app.js';
import { isLoopback } from './guard.js';
import { Pool } from './pool.js';
import { routesOf } from './routes.js';
import { ownSchemesOf, type Setup } from './setup.js';
import { Spooler } from './spooler.js';

const MIN_TOKEN_LENGTH = 16;
const MAX_THREADS = 8;
/** How long requests that have begun may go on once the server is told to stop. */
const GRACE_MILLISECONDS = 30_000;

export interface ServerOptions extends AppOptions {
  readonly host: string;
  /** 0 takes any free one. */
  readonly port: number;
  /** Whether to serve the studio's page too. */
  readonly hasStudio?: boolean;
}

/** A fault in the set-up shows here, and not at the first request. */
export async function startServer(
  setup: Setup,
  options: ServerOptions,
): Promise<{ url: string; stop(): Promise<void> }> {
  const { host, port, token } = options;
  if (token === undefined && !isLoopback(host)) {
    throw new RangeError(`Other computers can reach ${host}, so the server needs a token. Set LABELPROOF_TOKEN.`);
  }
  if (token !== undefined && token.length < MIN_TOKEN_LENGTH)
    options.log?.(`warning: a token of under ${MIN_TOKEN_LENGTH} characters can be guessed.`, 500);
  if (token?.trim() === '') throw new RangeError('The token is empty.');
  ownSchemesOf(setup);
  await Promise.all([
    ...Object.values(setup.templates).map(loadTemplate),
    ...Object.values(setup.stocks).map(loadStock),
  ]);
  const register =
    setup.register === undefined
      ? undefined
      : await (await import('../register/index.js')).openRegister(setup.register);
  const pool = new Pool(setup, Math.min(MAX_THREADS, Math.max(2, availableParallelism() - 1)));
  const spooler = new Spooler(setup, register);
  const parts = { setup, register, pool, spooler };
  const studio = options.hasStudio ? await (await import('./studio/routes.js')).studioRoutes(parts) : [];
  const server = createServer(getRequestListener(createApp([...routesOf(parts), ...studio], options).fetch));

  async function stop(): Promise<void> {
    await Promise.all([closed(server), spooler.stop()]);
    await pool.close();
    await register?.close();
  }

  await new Promise<void>((resolve, reject) =>
    server.once('error', reject).listen(port, host.replace(/^\[|\]$/g, ''), resolve),
  ).catch(async (error: unknown) => {
    await stop();
    throw error;
  });
  const { address, family, port: taken } = server.address() as AddressInfo;
  return { url: `http://${family === 'IPv6' ? `[${address}]` : address}:${taken}/`, stop };
}

async function closed(server: Server): Promise<void> {
  // A connection that is kept alive would otherwise stay open after its last answer.
  const sweep = setInterval(() => server.closeIdleConnections(), 100);
  const limit = setTimeout(() => server.closeAllConnections(), GRACE_MILLISECONDS);
  await new Promise((resolve) => server.close(resolve));
  clearInterval(sweep);
  clearTimeout(limit);
}
