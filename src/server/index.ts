import { createServer } from 'node:http';
import { availableParallelism } from 'node:os';
import { getRequestListener } from '@hono/node-server';
import { loadTemplate } from '../label/template/load.js';
import { loadStock } from '../label/template/stocks.js';
import { createApp, type AppOptions } from './app.js';
import { isLoopback } from './guard.js';
import { closed, listening } from './listen.js';
import { Pool } from './pool.js';
import { routesOf } from './routes.js';
import { ownSchemesOf, type Setup } from './setup.js';
import { Spooler } from './spooler.js';

const MIN_TOKEN_LENGTH = 16;
const MAX_THREADS = 8;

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

  return { url: await listening(server, host, port, stop), stop };
}
