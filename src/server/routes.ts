// The routes. Each is a door onto verify, the register or the pool, with no logic of its own.
import { createHash } from 'node:crypto';
import { FORMATS, LABEL_FORMATS, SHEET_FORMATS, type LabelFormat } from '../label/writers/formats.js';
import type { Register } from '../register/register.js';
import { verifyAny } from '../verify/detect.js';
import { knownSchemeOf } from '../verify/schemes.js';
import { jsonResponse } from './app.js';
import type { Pool } from './pool.js';
import { Problem } from './problem.js';
import { requestsFor, type Body } from './requests.js';
import { route, type Call, type Route } from './route.js';
import { LIMITS, ownSchemesOf, schemesNamed, type Setup } from './setup.js';
import { statusOf, type Spooler } from './spooler.js';

const PICTURES = ['application/octet-stream', 'image/png', 'image/jpeg', 'image/webp', 'image/tiff', 'application/pdf'];

export interface Parts {
  readonly setup: Setup;
  readonly register: Register | undefined;
  readonly pool: Pool;
  readonly spooler: Spooler;
}

const mediaTypesOf = (formats: readonly LabelFormat[]): string[] => [
  ...new Set(formats.map((id) => FORMATS[id].mediaType)),
];

/** Fires when the client has gone, or the time is up. */
function deadlineOf({ signal }: Pick<Call<unknown>, 'signal'>): AbortSignal {
  const controller = new AbortController();
  setTimeout(() => controller.abort(), 1000 * LIMITS.seconds).unref();
  signal().addEventListener('abort', () => controller.abort());
  return controller.signal;
}

export function routesOf({ setup, register, pool, spooler }: Parts): Route[] {
  const requests = requestsFor(setup);

  function needRegister(purpose = 'This'): Register {
    if (register) return register;
    throw new Problem(501, `${purpose} needs a register, and the server was started with none.`);
  }

  async function file(call: Call<Body<'label'> | Body<'sheet'>>, format: LabelFormat): Promise<Response> {
    const body = call.input;
    // A thread that may hold the register's lock is never cut short.
    const bytes = await pool.run('file', { body, format }, body.record ? undefined : deadlineOf(call));
    return new Response(bytes as BodyInit, {
      headers: { 'Content-Type': FORMATS[format].mediaType, 'Cache-Control': 'no-store' },
    });
  }

  return [
    route({
      id: 'verify',
      method: 'post',
      path: '/v1/verify',
      body: requests.verify,
      gives: 'Verdict',
      summary: 'The verdict on an identifier, valid or not',
      handle({ input: { text, schemes, referenceDate } }) {
        const verdict = verifyAny(text, { schemes: schemesNamed(schemes, setup), referenceDate });
        return register ? register.confirm(verdict) : verdict;
      },
    }),
    route({
      id: 'build',
      method: 'post',
      path: '/v1/build/{scheme}',
      body: requests.build,
      gives: 'Verdict',
      summary: 'An identifier, made from its fields',
      handle({ input, parameter }) {
        const scheme = knownSchemeOf({ scheme: parameter }, ownSchemesOf(setup));
        if (!scheme) throw new Problem(404, 'There is no such scheme.');
        return scheme.build(input);
      },
    }),
    route({
      id: 'label',
      method: 'post',
      path: '/v1/label',
      body: requests.label,
      gives: mediaTypesOf(LABEL_FORMATS),
      isHeavy: true,
      summary: 'One label, as a file',
      handle: (call) => file(call, call.input.format ?? 'svg'),
    }),
    route({
      id: 'sheet',
      method: 'post',
      path: '/v1/sheet',
      body: requests.sheet,
      gives: mediaTypesOf(SHEET_FORMATS),
      isHeavy: true,
      summary: 'Many labels, as a file',
      maxBytes: LIMITS.rowsBody,
      handle: (call) => file(call, call.input.format ?? 'pdf'),
    }),
    route({
      id: 'scan',
      method: 'post',
      path: '/v1/scan',
      query: requests.scan,
      takesFile: PICTURES,
      gives: 'Reads',
      isHeavy: true,
      summary: 'Every symbol in an image or a PDF, with its verdict',
      maxBytes: LIMITS.imageBody,
      async handle(call) {
        const reads = await pool.run('scan', { bytes: call.bytes, query: call.input }, deadlineOf(call));
        // Not in the pool, whose thread may be cut short while it holds a lock.
        for (const [index, read] of reads.entries()) {
          if (register && read.verdict) reads[index] = { ...read, verdict: await register.confirm(read.verdict) };
        }
        return reads;
      },
    }),
    route({
      id: 'issue',
      method: 'post',
      path: '/v1/issue',
      body: requests.issue,
      gives: 'Issued',
      isIdempotent: true,
      summary: 'The next unused values of a series',
      async handle({ input: { first, count, companyPrefix, schemes, by }, idempotencyKey }) {
        const verdict = verifyAny(first, { schemes: schemesNamed(schemes, setup) });
        const fingerprint = createHash('sha256')
          .update(JSON.stringify([verdict.scheme, verdict.valid && verdict.value, count, companyPrefix]))
          .digest('hex');
        const key = idempotencyKey === undefined ? undefined : { name: `issue ${idempotencyKey}`, fingerprint };
        const issued = [...(await needRegister().as(by).issueLazily(verdict, count, { companyPrefix, key }))];
        return {
          scheme: verdict.scheme,
          values: issued.map(({ value }) => value),
          payloads: issued.map(({ payload }) => payload),
          warnings: [
            ...new Map(
              issued.flatMap(({ warnings }) => warnings.map((each) => [each.message, each] as const)),
            ).values(),
          ],
        };
      },
    }),
    route({
      id: 'print',
      method: 'post',
      path: '/v1/jobs',
      body: requests.job,
      gives: 'Job',
      statuses: [200, 202],
      isIdempotent: true,
      summary: 'A job for a printer, and its state',
      maxBytes: LIMITS.rowsBody,
      isHeavy: true,
      async handle({ input, idempotencyKey }) {
        if (idempotencyKey !== undefined) needRegister('An Idempotency-Key');
        if (!Object.hasOwn(setup.printers, input.printer))
          throw new Problem(400, 'The server was started with no printer.');
        const job = await spooler.submit(input, await pool.run('prepare', input), idempotencyKey);
        return jsonResponse(job, statusOf(job), { Location: `/v1/jobs/${job.id}` });
      },
    }),
    route({
      id: 'job',
      method: 'get',
      path: '/v1/jobs/{id}',
      gives: 'Job',
      summary: 'The state of a job',
      handle: async ({ parameter }) =>
        (await spooler.book.get(parameter)) ?? Promise.reject(new Problem(404, 'There is no such job.')),
    }),
    route({
      id: 'history',
      method: 'get',
      path: '/v1/history',
      query: requests.history,
      gives: 'Events',
      summary: 'What has happened to an identifier',
      async handle({ input: { text, schemes } }) {
        const events = [];
        for await (const event of needRegister().history(
          schemes ? verifyAny(text, { schemes: schemesNamed(schemes, setup) }) : text,
        ))
          events.push(event);
        return events;
      },
    }),
    route({
      id: 'health',
      method: 'get',
      path: '/health',
      gives: 'Health',
      isOpen: true,
      summary: 'Whether the server and its register answer',
      async handle() {
        await register
          ?.transaction('read', async () => undefined)
          .catch(() => Promise.reject(new Problem(503, 'The register does not answer.')));
        return { status: 'ok' };
      },
    }),
  ];
}
