// Serves the kiosk on loopback, behind the server's own guards.
import { createServer } from 'node:http';
import { getRequestListener } from '@hono/node-server';
import { once } from '../../platform/once.js';
import { createApp } from '../app.js';
import { closed, listening } from '../listen.js';
import { fileRoutes, resultRoutes, studioRoute } from './routes.js';
import { declarationsOf, type Site } from './site.js';
import { Webhook } from './webhook.js';

const HOST = '127.0.0.1';

export interface KioskOptions {
  /** 0 takes any free one. */
  readonly port: number;
  readonly webhookToken?: string;
  /** Is given what whoever runs the kiosk should know. It never holds an identifier. */
  tell(line: string): void;
}

interface Running {
  readonly url: string;
  stop(): Promise<void>;
}

export async function startKiosk(site: Site, { port, webhookToken, tell }: KioskOptions): Promise<Running> {
  const webhook = site.webhook
    ? await Webhook.open({ url: site.webhook, folder: site.queue!, token: webhookToken, tell })
    : undefined;
  // A misspelt name would otherwise make an empty register, which refuses every label.
  const register = site.register
    ? await (await import('../../register/index.js')).openRegister(site.register, { mustExist: true })
    : undefined;

  let studio: Promise<Running> | undefined;
  const addressOfStudio = once(async () => {
    const setup = {
      register: site.register,
      declarations: declarationsOf(site),
      printers: {},
      templates: {},
      stocks: {},
    };
    studio = import('../index.js').then(({ startServer }) =>
      startServer(setup, { host: HOST, port: 0, hasStudio: true }),
    );
    return (await studio).url;
  });
  const routes = [
    ...(await fileRoutes(site, { register, webhook })),
    ...resultRoutes(site, { register, webhook }, tell),
    ...(site.pages.includes('make') && !site.studio ? [studioRoute(addressOfStudio)] : []),
  ];
  const app = createApp(routes, { proxyHost: site.proxy && new URL(site.proxy).host });
  app.all('/', ({ text }) => text('This page takes no data.\n', 405, { Allow: 'GET, HEAD' }));
  const server = createServer(getRequestListener(app.fetch));

  async function stop(): Promise<void> {
    await closed(server);
    await Promise.all([webhook?.stop(), register?.close(), (await studio?.catch(() => undefined))?.stop()]);
  }

  const url = await listening(server, HOST, port, stop);
  webhook?.send();
  return { url, stop };
}
