// Serves the kiosk on loopback.
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import { filesOfApp, type AppFile } from '../server/files.js';

const HOST = '127.0.0.1';

const HEADERS = {
  'Content-Security-Policy':
    "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
  'Permissions-Policy': 'camera=(self), microphone=()',
  'Cross-Origin-Resource-Policy': 'same-origin',
  'X-Content-Type-Options': 'nosniff',
  'Referrer-Policy': 'no-referrer',
  'Cache-Control': 'no-cache',
};

async function respond(files: Map<string, AppFile>, request: IncomingMessage, response: ServerResponse): Promise<void> {
  const refuse = (status: number, text: string, headers = {}): void =>
    void response.writeHead(status, { ...HEADERS, ...headers, 'Content-Type': 'text/plain' }).end(`${text}\n`);
  // Another site could point its own name at loopback, and so share an origin with the kiosk.
  if (!/^(localhost|127\.0\.0\.1)(:\d+)?$/i.test(request.headers.host ?? '')) {
    return refuse(403, 'The kiosk answers only as localhost or 127.0.0.1.');
  }
  if (request.method !== 'GET' && request.method !== 'HEAD') {
    return refuse(405, 'The kiosk takes no data.', { Allow: 'GET, HEAD' });
  }
  const file = files.get((request.url ?? '').split('?')[0]);
  const body = await file?.read().catch(() => undefined);
  if (!file || !body) return refuse(404, 'There is no such file.');
  response.writeHead(200, { ...HEADERS, 'Content-Type': file.type, 'Content-Length': body.length }).end(body);
}

/** Resolves once the server listens. Port 0 takes any free one. */
export async function serveKiosk(port: number): Promise<{ server: Server; url: string }> {
  const files = await filesOfApp('kiosk');
  const server = createServer((request, response) => void respond(files, request, response));
  await new Promise<void>((resolve, reject) => server.once('error', reject).listen(port, HOST, resolve));
  return { server, url: `http://${HOST}:${(server.address() as { port: number }).port}/` };
}
