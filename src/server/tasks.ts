// The heavy work, as a thread of the pool does it. Each task is a door onto src/job or src/scan.
import { createHash } from 'node:crypto';
import {
  identifierFor,
  printerDestination,
  rowsOf,
  rowsOfList,
  runJob,
  type Destination,
  type Job,
} from '../job/index.js';
import type { LabelFormat } from '../label/writers/formats.js';
import type { ListEntry } from '../lists/index.js';
import { once } from '../platform/once.js';
import { identityOf } from '../register/identity.js';
import { PrintRun } from '../register/print-run.js';
import type { Register } from '../register/register.js';
import type { Read, ScanOptions } from '../scan/index.js';
import type { Scheme } from '../scheme/scheme.js';
import type { ValidVerdict } from '../scheme/verdict.js';
import { maskedFor } from '../verify/mask.js';
import { Problem, problemOf, type ProblemData, type RowIssue } from './problem.js';
import type { Body } from './requests.js';
import type { JobState } from './responses.js';
import { LIMITS, ownSchemesOf, schemesNamed, type Setup } from './setup.js';
import type { StudioJob, StudioOrder } from './studio/order.js';
import { Cancelled, gradedReads, jobOf, type GradedRead } from './studio/work.js';

const ISSUES_GIVEN = 100;

type Printing = Body<'label'> | Body<'sheet'> | Body<'job'>;
type Run = Body<'sheet'> | Body<'job'>;

async function bytesOf(job: Job, format: LabelFormat): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  const deliver: Destination['deliver'] = async (made) => {
    for await (const chunk of made) chunks.push(Buffer.from(chunk));
    return 'written';
  };
  await runJob(job, { format, name: 'a download', deliver });
  return Buffer.concat(chunks);
}

function endOf(
  error: unknown,
): Pick<JobState, 'sent' | 'printed' | 'detail'> & { state: 'failed' | 'refused' | 'unknown' } {
  const { sent, printed, message } = error as Error & Partial<JobState>;
  if (sent !== undefined) return { state: 'failed', sent, printed, detail: message };
  const { status, detail } = problemOf(error);
  return { state: status < 500 ? 'refused' : 'unknown', detail };
}

export class Tasks {
  readonly #register: () => Promise<Register | undefined>;

  constructor(private readonly setup: Setup) {
    const { register } = setup;
    this.#register = once(async () =>
      register === undefined ? undefined : (await import('../register/index.js')).openRegister(register),
    );
  }

  async scan({ bytes, query }: { bytes: Uint8Array; query: Body<'scan'> }): Promise<Read[]> {
    const { scan } = await import('../scan/index.js');
    const reads = (await scan(bytes, {
      ...query,
      schemes: schemesNamed(query.schemes, this.setup),
    } as ScanOptions<Scheme>)) as Read[];
    return reads.map((read) => (read.verdict?.valid ? read : { ...read, text: maskedFor(read.verdict, read.text) }));
  }

  async file({ body, format }: { body: Body<'label'> | Body<'sheet'>; format: LabelFormat }): Promise<Uint8Array> {
    const rows =
      'rows' in body
        ? await this.#soundRows(body)
        : rowsOf([await identifierFor(body.text, this.#designOf(body).template, this.#judging(body))]);
    const recording = body.record ? await this.#recording(body) : undefined;
    return bytesOf({ ...this.#designOf(body), rows, isSingle: !('rows' in body), recording }, format);
  }

  /** What can be known of a job before its turn comes. A refusal is given and not thrown: the job may be a retry. */
  async prepare(body: Body<'job'>): Promise<{ fingerprint: string; isSecret: boolean; refusal?: ProblemData }> {
    const [rows, register] = [await this.#soundRows(body), await this.#register()];
    const run = new PrintRun();
    for (const { identifier } of rows) run.add([identifier as ValidVerdict]);
    const isSecret = rows.some(({ identifier }) => identityOf(identifier as ValidVerdict).isSecret);
    // A plain hash of a card number could be searched for, so such rows go in by their keyed hashes.
    const asked = {
      ...body,
      wait: undefined,
      ...(isSecret && { rows: await register?.namesOf(run), columns: undefined }),
    };
    const refusal = await register?.checkRun(run, body).then(() => undefined, problemOf);
    return { fingerprint: createHash('sha256').update(JSON.stringify(asked)).digest('hex'), isSecret, refusal };
  }

  async print({
    body,
    id,
  }: {
    body: Body<'job'>;
    id: string;
  }): Promise<Pick<JobState, 'state' | 'sent' | 'printed' | 'detail'>> {
    try {
      const recording = this.setup.register === undefined ? undefined : { ...(await this.#recording(body)), id };
      return await this.#print(
        { ...this.#designOf(body), rows: await this.#soundRows(body), recording },
        this.setup.printers[body.printer],
      );
    } catch (error) {
      return endOf(error);
    }
  }

  async studioJob({
    order,
    shared,
  }: {
    order: StudioOrder;
    shared: Int32Array;
  }): Promise<Omit<StudioJob, 'id' | 'done'> & { pdf?: Uint8Array }> {
    try {
      const job = {
        ...jobOf(order, shared),
        recording: this.setup.register === undefined ? undefined : await this.#recording(order),
      };
      return order.printer === undefined
        ? { state: 'written', pdf: await bytesOf(job, 'pdf') }
        : await this.#print(job, this.setup.printers[order.printer]);
    } catch (error) {
      if (error instanceof Cancelled) return { state: 'cancelled' };
      return { ...endOf(error), needsReason: problemOf(error).issues.some(({ code }) => code === 'printed') };
    }
  }

  grade(bytes: Uint8Array): Promise<GradedRead[]> {
    return gradedReads(bytes);
  }

  async #print(job: Job, address: string): Promise<{ state: 'sent' | 'printed' }> {
    const printer = await printerDestination(address, { dpi: job.dpi });
    let state: 'sent' | 'printed' = 'sent';
    const deliver: Destination['deliver'] = async (chunks) => (state = (await printer.deliver(chunks)) as typeof state);
    await runJob(job, { ...printer, deliver });
    return { state };
  }

  #judging({ schemes, referenceDate }: Printing): { schemes?: Scheme[]; referenceDate?: string } {
    return { schemes: schemesNamed(schemes, this.setup), referenceDate };
  }

  /** Member by member, so that nothing else in a request can reach the job. */
  #designOf(body: Printing): Omit<Job, 'rows'> {
    const { templates, stocks } = this.setup;
    const lookUp = (own: Setup['stocks'], name: string | undefined): string | undefined =>
      name !== undefined && Object.hasOwn(own, name) ? own[name] : name;
    const { symbology, dpi, rotate, offsetX, offsetY, barWidthReduction, columns, proof } = body;
    const { copies, start, order } = body as Run;
    return {
      ...{ symbology, dpi, rotate, offsetX, offsetY, barWidthReduction, columns, proof, copies, start, order },
      template: lookUp(templates, body.template),
      stock: lookUp(stocks, body.stock),
      schemes: ownSchemesOf(this.setup),
    };
  }

  async #recording({ by, reprint }: Pick<Printing, 'by' | 'reprint'>): Promise<NonNullable<Job['recording']>> {
    const register = await this.#register();
    if (!register) throw new Problem(501, 'The server was started with no register.');
    return { register: register.as(by), reprint };
  }

  async #soundRows(body: Run): Promise<ListEntry[]> {
    const { dateOrder, ignoreColumns, copies = 1 } = body;
    if (body.rows.length * copies > LIMITS.labels)
      throw new Problem(413, `One request may have up to ${LIMITS.labels} labels.`);
    // As in the other routes, "text" is the identifier.
    const items = body.rows.map((row) =>
      typeof row === 'object' && 'text' in row && !('identifier' in row) ? { identifier: row.text, ...row } : row,
    );
    const [rows, issues]: [ListEntry[], RowIssue[]] = [[], []];
    const options = { ...this.#judging(body), dateOrder, ignoreColumns };
    for await (const entry of rowsOfList(Buffer.from(JSON.stringify(items)), this.#designOf(body).template, options)) {
      const { row, identifier, faults } = entry;
      rows.push(entry);
      for (const { message, column } of faults) {
        const issue = identifier.issues.find((own) => own.message === message) ?? { code: 'field', message };
        issues.push({ ...issue, row, column: /\((.*)\)$/.exec(column ?? '')?.[1] });
      }
    }
    // A list passes over empty rows, but a program that sends one has lost an identifier.
    const seen = new Set(rows.map(({ row }) => row));
    for (let row = 1; row <= items.length; row++)
      if (!seen.has(row)) issues.push({ code: 'length', message: 'The identifier is missing.', row });
    if (issues.length === 0) return rows;
    const bad = new Set(issues.map(({ row }) => row)).size;
    throw new Problem(
      422,
      `${bad} of ${items.length} rows cannot be printed. Row ${issues[0].row}: ${issues[0].message}`,
      issues.slice(0, ISSUES_GIVEN),
    );
  }
}
