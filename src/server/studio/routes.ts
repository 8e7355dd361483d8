// What the studio's page asks of its server, beside the public routes. These are no public API.
import { randomUUID } from 'node:crypto';
import { filesNamedIn } from '../../label/template/files-named.js';
import { filesOfApp } from '../files.js';
import { Problem } from '../problem.js';
import { route, type Route } from '../route.js';
import type { Parts } from '../routes.js';
import { LIMITS } from '../setup.js';
import { CANCELLED, DONE, orderSchema, PHASE, PROVING, SENDING, type StudioJob, type StudioOrder } from './order.js';
import { studioSetupOf } from './setup.js';

const MAX_ORDER_BYTES = 200_000_000;
/** Each may hold a PDF. */
const JOBS_KEPT = 5;

const PAGE_HEADERS = {
  'Content-Security-Policy':
    "default-src 'self'; img-src 'self' data: blob:; script-src 'self' 'wasm-unsafe-eval'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
  'Cross-Origin-Resource-Policy': 'same-origin',
  'X-Content-Type-Options': 'nosniff',
  'Referrer-Policy': 'same-origin',
  'Cache-Control': 'no-cache',
};

interface Running {
  readonly shared: Int32Array;
  end?: Omit<StudioJob, 'id' | 'done'> & { readonly pdf?: Uint8Array };
}

/** A template that comes from a page must bring its files with it, or it could read any on this computer. */
function checkNamesNoFile({ template }: StudioOrder): void {
  const [name] = [
    ...filesNamedIn(template),
    ...(JSON.stringify(template ?? '').match(/(?<="schemes":\[[^\]]*")[^"]*\.json(?=")/gi) ?? []),
  ];
  if (name !== undefined)
    throw new Problem(400, `The template needs the file ${name.slice(0, 80)}. Add it in the editor.`);
}

export async function studioRoutes({ setup, pool, spooler }: Parts): Promise<Route[]> {
  const jobs = new Map<string, Running>();
  const hidden = { summary: '', gives: [], isPrivate: true };

  function jobWith(id: string): Running {
    const job = jobs.get(id);
    if (!job) throw new Problem(404, 'There is no such job.');
    return job;
  }

  function stateOf(id: string): StudioJob {
    const { shared, end } = jobWith(id);
    const { state = Atomics.load(shared, PHASE) === SENDING ? 'sending' : 'proving', detail, needsReason } = end ?? {};
    return { id, state, done: Atomics.load(shared, DONE), detail, needsReason };
  }

  function start(order: StudioOrder): StudioJob {
    checkNamesNoFile(order);
    const { printer } = order;
    if (printer !== undefined && !Object.hasOwn(setup.printers, printer))
      throw new Problem(400, 'The studio was started with no such printer.');
    for (const [id, { end }] of jobs) if (end && jobs.size >= JOBS_KEPT) jobs.delete(id);
    if (jobs.size >= JOBS_KEPT)
      throw new Problem(503, 'Other jobs are still being made. Wait for them, or cancel them.');
    const [id, job]: [string, Running] = [randomUUID(), { shared: new Int32Array(new SharedArrayBuffer(8)) }];
    jobs.set(id, job);
    const input = { order, shared: job.shared };
    (printer === undefined
      ? pool.run('studioJob', input)
      : spooler.inTurn(printer, (own) => own.run('studioJob', input))
    ).then(
      (end) => (job.end = end),
      () => (job.end = { state: 'unknown', detail: 'The job has broken off.' }),
    );
    return stateOf(id);
  }

  const files = [...(await filesOfApp('studio'))].map(([path, { type, read }]) =>
    route({
      ...hidden,
      id: path,
      method: 'get',
      path,
      // A link from the kiosk, on another port, must lead here. The files are the same for everyone.
      isOpen: true,
      handle: async () =>
        new Response((await read()) as BodyInit, { headers: { ...PAGE_HEADERS, 'Content-Type': type } }),
    }),
  );
  const described = await studioSetupOf(setup);
  return [
    ...files,
    route({ ...hidden, id: 'setup', method: 'get', path: '/studio/setup', handle: () => described }),
    route({
      ...hidden,
      id: 'start',
      method: 'post',
      path: '/studio/jobs',
      body: orderSchema,
      maxBytes: MAX_ORDER_BYTES,
      isHeavy: true,
      handle: ({ input }) => start(input),
    }),
    route({
      ...hidden,
      id: 'state',
      method: 'get',
      path: '/studio/jobs/{id}',
      handle: ({ parameter }) => stateOf(parameter),
    }),
    route({
      ...hidden,
      id: 'cancel',
      method: 'post',
      path: '/studio/jobs/{id}/cancel',
      handle({ parameter }) {
        Atomics.compareExchange(jobWith(parameter).shared, PHASE, PROVING, CANCELLED);
        return stateOf(parameter);
      },
    }),
    route({
      ...hidden,
      id: 'pdf',
      method: 'get',
      path: '/studio/jobs/{id}/pdf',
      handle({ parameter }) {
        const pdf = jobWith(parameter).end?.pdf;
        if (!pdf) throw new Problem(404, 'This job has no PDF.');
        return new Response(pdf as BodyInit, {
          headers: {
            'Content-Type': 'application/pdf',
            'Content-Disposition': 'attachment; filename="labels.pdf"',
            'Cache-Control': 'no-store',
          },
        });
      },
    }),
    route({
      ...hidden,
      id: 'grade',
      method: 'post',
      path: '/studio/grade',
      maxBytes: 4 * LIMITS.imageBody,
      isHeavy: true,
      handle: ({ bytes, signal }) => pool.run('grade', bytes, signal()),
    }),
  ];
}
