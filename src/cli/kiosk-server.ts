// Serves the kiosk on loopback. Its files are listed once, at the start, and a request can only pick from that list.
import { readdir, readFile } from 'node:fs/promises';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import { extname } from 'node:path';
import { packagePath } from '../platform/assets.js';

const HOST = '127.0.0.1';

const MEDIA_TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.wasm': 'application/wasm',
  '.ttf': 'font/ttf',
  '.otf': 'font/otf',
};

const HEADERS = {
  'Content-Security-Policy':
    "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
  'Permissions-Policy': 'camera=(self), microphone=()',
  'Cross-Origin-Resource-Policy': 'same-origin',
  'X-Content-Type-Options': 'nosniff',
  'Referrer-Policy': 'no-referrer',
  'Cache-Control': 'no-cache',
};

/** The path on disk for each path of a URL. */
async function listFiles(): Promise<Map<string, string>> {
  const files = new Map([['/', packagePath('apps/kiosk/index.html')]]);
  for (const [prefix, folder] of Object.entries({ '/': 'apps/kiosk', '/dist/browser/': 'dist/browser' })) {
    for (const entry of await readdir(packagePath(folder), { withFileTypes: true })) {
      if (entry.isFile() && !entry.name.endsWith('.ts'))
        files.set(prefix + entry.name, packagePath(folder, entry.name));
    }
  }
  return files;
}

async function respond(files: Map<string, string>, request: IncomingMessage, response: ServerResponse): Promise<void> {
  const refuse = (status: number, text: string, headers = {}): void =>
    void response.writeHead(status, { ...HEADERS, ...headers, 'Content-Type': 'text/plain' }).end(`${text}\n`);
  // Another site could point its own name at loopback, and so share an origin with the kiosk.
  if (!/^(localhost|127\.0\.0\.1)(:\d+)?$/i.test(request.headers.host ?? '')) {
    return refuse(403, 'The kiosk answers only as localhost or 127.0.0.1.');
  }
  if (request.method !== 'GET' && request.method !== 'HEAD') {
    return refuse(405, 'The kiosk takes no data.', { Allow: 'GET, HEAD' });
  }
  const path = files.get((request.url ?? '').split('?')[0]);
  const body = path && (await readFile(path).catch(() => undefined));
  if (!path || !body) return refuse(404, 'There is no such file.');
  const type = MEDIA_TYPES[extname(path)] ?? 'application/octet-stream';
  response.writeHead(200, { ...HEADERS, 'Content-Type': type, 'Content-Length': body.length }).end(body);
}

/** Resolves once the server listens. Port 0 takes any free one. */
export async function serveKiosk(port: number): Promise<{ server: Server; url: string }> {
  const files = await listFiles();
  const server = createServer((request, response) => void respond(files, request, response));
  await new Promise<void>((resolve, reject) => server.once('error', reject).listen(port, HOST, resolve));
  return { server, url: `http://${HOST}:${(server.address() as { port: number }).port}/` };
}
