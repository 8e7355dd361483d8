// What the kiosk's page asks of its server. These are no public API.
import * as v from 'valibot';
import type { Register } from '../../register/index.js';
import { declared } from '../../scheme/declared/index.js';
import { IdentifierError, type ValidVerdict } from '../../scheme/verdict.js';
import { verifyPayload } from '../../verify/detect.js';
import { schemeNamed } from '../../verify/schemes.js';
import { filesOfApp, mediaTypeOf } from '../files.js';
import { route, type Route } from '../route.js';
import { pageOf, POLICY } from './page.js';
import { declarationsOf, type Site } from './site.js';
import type { Webhook } from './webhook.js';

const MAX_RESULT_BYTES = 2_000_000;
const HIDDEN = { summary: '', gives: [], isPrivate: true };

const identifiers = v.pipe(v.array(v.object({ scheme: v.string(), payload: v.string() })), v.maxLength(1000));
/** The rest of a result is the page's to say, in apps/kiosk/results.ts. */
const result = v.looseObject({
  version: v.literal(1),
  id: v.pipe(v.string(), v.regex(/^[\da-f-]{36}$/)),
  outcome: v.pipe(v.string(), v.regex(/^[a-z-]{1,20}$/)),
});

export interface Destinations {
  readonly register?: Register;
  readonly webhook?: Webhook;
}

export async function fileRoutes(site: Site, { register, webhook }: Destinations): Promise<Route[]> {
  const headers = {
    'Content-Security-Policy': `${POLICY}; frame-ancestors ${site.postMessage ?? "'none'"}`,
    'Permissions-Policy': 'camera=(self), microphone=()',
    'Cross-Origin-Resource-Policy': 'same-origin',
    'X-Content-Type-Options': 'nosniff',
    'Referrer-Policy': 'same-origin',
    'Cache-Control': 'no-cache',
  };
  const files = await filesOfApp('kiosk');
  const put = (path: string, name: string, content: Buffer): unknown =>
    files.set(path, { type: mediaTypeOf(name), read: async () => content });
  const server = { hasRegister: Boolean(register), takesResults: Boolean(register ?? webhook) };
  const page = Buffer.from(await pageOf(site, { server }));
  for (const path of ['/', '/index.html']) put(path, 'index.html', page);
  if (site.logo) put(`/${site.logo.name}`, site.logo.name, site.logo.bytes);

  return [...files].map(([path, { type, read }]) =>
    route({
      ...HIDDEN,
      id: path,
      method: 'get',
      path,
      // A link or a frame on another site may lead here. That site can read nothing of what comes back.
      isOpen: true,
      handle: async () => new Response((await read()) as BodyInit, { headers: { ...headers, 'Content-Type': type } }),
    }),
  );
}

export function resultRoutes(site: Site, { register, webhook }: Destinations, tell: (line: string) => void): Route[] {
  const own = declarationsOf(site).map((declaration) => declared(declaration, 'The declaration'));
  const verdictOf = ({ scheme, payload }: v.InferOutput<typeof identifiers>[number]): ValidVerdict => {
    const verdict = verifyPayload(payload, schemeNamed(scheme, own));
    if (!verdict.valid) throw new IdentifierError(scheme, verdict.issues);
    return verdict;
  };
  /** The page says only that something failed. The cause is for whoever runs the kiosk. */
  const telling = <Answer>(work: Promise<Answer> | undefined): Promise<Answer> | undefined =>
    work?.catch((error: Error) => {
      tell(error.message);
      throw error;
    });

  const lookUp = (known: Register): Route =>
    route({
      ...HIDDEN,
      id: 'look-up',
      method: 'post',
      path: '/kiosk/look-up',
      body: v.object({ identifiers }),
      maxBytes: MAX_RESULT_BYTES,
      async handle({ input }) {
        const warnings = [];
        for (const verdict of input.identifiers.map(verdictOf))
          warnings.push((await telling(known.confirm(verdict)))!.warnings.slice(verdict.warnings.length));
        return { warnings };
      },
    });
  const keep = route({
    ...HIDDEN,
    id: 'results',
    method: 'post',
    path: '/kiosk/results',
    body: v.object({ result, identifiers }),
    maxBytes: MAX_RESULT_BYTES,
    async handle({ input }) {
      if (register && input.identifiers.length > 0)
        await telling(register.recordScan(input.identifiers.map(verdictOf), input.result.outcome));
      await telling(webhook?.add(input.result));
      return { held: webhook?.held ?? 0 };
    },
  });
  const held = route({
    ...HIDDEN,
    id: 'held',
    method: 'get',
    path: '/kiosk/held',
    handle: () => ({ held: webhook?.held ?? 0 }),
  });
  return [...(register ? [lookUp(register)] : []), ...(register || webhook ? [keep, held] : [])];
}

/** @param addressOfStudio Starts the studio, if it is not running yet. */
export function studioRoute(addressOfStudio: () => Promise<string>): Route {
  return route({
    ...HIDDEN,
    id: 'studio',
    method: 'get',
    path: '/studio',
    query: v.object({ lang: v.optional(v.pipe(v.string(), v.regex(/^[a-z]{2}$/))) }),
    async handle({ input: { lang } }) {
      const location = `${await addressOfStudio()}${lang ? `?lang=${lang}` : ''}#one`;
      return new Response(null, { status: 303, headers: { Location: location, 'Cache-Control': 'no-store' } });
    },
  });
}
