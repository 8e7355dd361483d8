// From a table of routes to HTTP: who may call, how much they may send, and what an error looks like.
import { Hono, type Context } from 'hono';
import { checkCaller } from './guard.js';
import { describe } from './openapi.js';
import { Problem, problemOf, problemResponse } from './problem.js';
import { checked, queryOf } from './requests.js';
import type { Route } from './route.js';
import { LIMITS } from './setup.js';

const NO_BYTES = new Uint8Array();
const HEADERS = {
  'Content-Type': 'application/json',
  'Cache-Control': 'no-store',
  'X-Content-Type-Options': 'nosniff',
};
const utf8 = new TextDecoder('utf-8', { fatal: true });

export const jsonResponse = (value: unknown, status = 200, headers?: object): Response =>
  new Response(JSON.stringify(value), { status, headers: { ...HEADERS, ...headers } });

export interface AppOptions {
  readonly token?: string;
  /** One more host to answer as: that of a proxy on this computer, which decides who may call through it. */
  readonly proxyHost?: string;
  /** Is given the route's pattern and never the request's own path, which may hold an identifier. */
  readonly log?: (line: string, status: number) => void;
}

async function bodyOf({ req }: Context, maxBytes: number): Promise<Uint8Array> {
  const refuse = (): never => {
    throw new Problem(413, `The body of this request may have up to ${maxBytes} bytes.`);
  };
  const length = req.header('content-length');
  if (length !== undefined) return Number(length) > maxBytes ? refuse() : new Uint8Array(await req.arrayBuffer());
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of req.raw.body ?? []) {
    if ((size += chunk.length) > maxBytes) refuse();
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

function jsonOf(bytes: Uint8Array): unknown {
  try {
    return JSON.parse(utf8.decode(bytes));
  } catch {
    throw new Problem(400, 'The body is not JSON in UTF-8.');
  }
}

async function answer(route: Route, context: Context): Promise<Response> {
  const { req } = context;
  const idempotencyKey = route.isIdempotent ? req.header('idempotency-key') : undefined;
  if (idempotencyKey !== undefined && !/^[ -~]{1,255}$/.test(idempotencyKey))
    throw new Problem(400, 'An Idempotency-Key has 1 to 255 ASCII characters.');
  const bytes = route.method === 'post' ? await bodyOf(context, route.maxBytes ?? LIMITS.smallBody) : NO_BYTES;
  const input = route.body ? checked(route.body, jsonOf(bytes)) : route.query && checked(route.query, queryOf(req.url));
  const result = await route.handle({
    input: input as never,
    parameter: req.param('parameter') ?? '',
    idempotencyKey,
    bytes,
    signal: () => req.raw.signal,
  });
  return result instanceof Response ? result : jsonResponse(result);
}

export function createApp(routes: readonly Route[], { token, proxyHost, log }: AppOptions): Hono {
  const app = new Hono();
  const description = describe(routes, token !== undefined);
  const own: Route = {
    id: 'openapi',
    method: 'get',
    path: '/openapi.json',
    summary: '',
    gives: [],
    handle: () => description,
  };
  let heavy = 0;

  async function guarded(route: Route, context: Context): Promise<Response> {
    checkCaller((name) => context.req.header(name), token, route.isOpen ?? false, proxyHost);
    if (!route.isHeavy) return answer(route, context);
    // Counted before its body is read, so that the queue bounds the memory too.
    if (heavy >= LIMITS.queue)
      throw new Problem(503, `${LIMITS.queue} requests are waiting already. Try again shortly.`);
    heavy++;
    return answer(route, context).finally(() => heavy--);
  }

  for (const route of [...routes, own]) {
    app.on(route.method, route.path.replace(/\{\w+\}/, ':parameter'), async (context) => {
      const response = await guarded(route, context).catch((error: unknown) => problemResponse(problemOf(error)));
      log?.(`${route.method.toUpperCase()} ${route.path} ${response.status}`, response.status);
      return response;
    });
  }
  app.notFound(() =>
    problemResponse({ status: 404, detail: 'There is no such route. GET /openapi.json lists them.', issues: [] }),
  );
  app.onError((error) => problemResponse(problemOf(error)));
  return app;
}
