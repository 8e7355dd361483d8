// A printer or a print server that speaks IPP (RFC 8011), plainly or over TLS.
import { Trouble, type PrinterFault } from '../errors.js';
import { LANGUAGES } from '../languages.js';
import { pageSizeIn } from '../page-size.js';
import type { PrinterStatus } from '../status.js';
import {
  MILLISECONDS_A_LABEL,
  pause,
  seconds,
  stallLimit,
  throwIfStopped,
  type Call,
  type Sending,
  type Transport,
} from '../transport.js';
import { requestOf, type Answer, type Attribute } from './message.js';
import { post, type Document } from './post.js';

const [PRINT_JOB, GET_JOB_ATTRIBUTES, GET_PRINTER_ATTRIBUTES] = [0x02, 0x09, 0x0b];
const FIRST_ERROR_STATUS = 0x0400;
const [PRINTER_PROCESSING, PRINTER_STOPPED, JOB_COMPLETED] = [4, 5, 9];
const JOB_FAULTS: Record<number, [PrinterFault, string]> = {
  4: ['paused', 'holds the job back'],
  6: ['paused', 'has stopped the job'],
  7: ['cancelled', 'says that the job was cancelled'],
  8: ['other', 'gave the job up'],
};
const REASONS: readonly [RegExp, PrinterFault][] = [
  [/^media-(empty|needed)/, 'paper-out'],
  [/^(cover|door|interlock)-open/, 'head-open'],
  [/^(marker-supply|toner|marker-ribbon)-empty/, 'ribbon-out'],
  [/^media-jam/, 'jam'],
  [/^paused/, 'paused'],
  [/-error$/, 'other'],
];
const STATE = ['printer-state', 'printer-state-reasons', 'printer-is-accepting-jobs'];
const ABILITIES = [
  'printer-make-and-model',
  'printer-resolution-default',
  'printer-resolution-supported',
  'document-format-supported',
  'media-supported',
];
const POLL_MILLISECONDS = 250;

const textsOf = ({ values }: Answer, name: string): string[] => (values.get(name) ?? []).map(String);
const numberOf = ({ values }: Answer, name: string): number | undefined =>
  values.get(name)?.find((value) => typeof value === 'number');

function statusIn(answer: Answer): PrinterStatus {
  const state = numberOf(answer, 'printer-state');
  // A reason is an error unless it says otherwise (5.4.12). An empty second tray is a warning, and stops nothing.
  const isGrave = (reason: string): boolean =>
    state === PRINTER_STOPPED ||
    !/-(report|warning)$/.test(reason) ||
    /^(media-needed|media-jam|cover-open)-warning$/.test(reason);
  const reasons = textsOf(answer, 'printer-state-reasons').filter((reason) => reason !== 'none' && isGrave(reason));
  const faults = [...new Set(reasons.flatMap((reason) => REASONS.find(([form]) => form.test(reason))?.[1] ?? []))];
  if (state === PRINTER_STOPPED && faults.length === 0) faults.push('paused');
  const isRefusing = faults.length === 0 && numberOf(answer, 'printer-is-accepting-jobs') === 0;
  return {
    state:
      faults.length > 0 || isRefusing
        ? 'stopped'
        : state === PRINTER_PROCESSING
          ? 'printing'
          : state
            ? 'ready'
            : 'unknown',
    faults: isRefusing ? ['refused'] : faults,
    detail: isRefusing
      ? 'is not accepting jobs'
      : faults.includes('other')
        ? `reports ${reasons.join(', ')}`
        : undefined,
    model: textsOf(answer, 'printer-make-and-model')[0],
    dpi: numberOf(answer, 'printer-resolution-default'),
    resolutions: answer.values.get('printer-resolution-supported')?.filter((value) => typeof value === 'number'),
  };
}

function refusalIn(answer: Answer, what: string): Trouble | undefined {
  if (answer.status < FIRST_ERROR_STATUS) return undefined;
  const why = textsOf(answer, 'status-message')[0]?.replace(/\.$/, '') ?? `IPP status 0x${answer.status.toString(16)}`;
  return new Trouble('refused', `refused ${what}: ${why}`);
}

/** The printer's name for paper of that size. Names end in their size, and `custom_min` and `custom_max` span a range. */
function mediaFor([width, height]: [number, number], names: readonly string[]): string | undefined {
  const sizes = names.flatMap((name) => {
    const [, across, down, unit] = /_([\d.]+)x([\d.]+)(mm|in)$/.exec(name) ?? [];
    const scale = unit === 'in' ? 25.4 : 1;
    return unit
      ? { name, across: Number(across) * scale, down: Number(down) * scale, limit: /_(min|max)_/.exec(name)?.[1] }
      : [];
  });
  const same = sizes.find(
    ({ across, down, limit }) => !limit && Math.abs(across - width) < 1 && Math.abs(down - height) < 1,
  );
  const isInRange =
    sizes.some(({ across, down, limit }) => limit === 'min' && across <= width && down <= height) &&
    sizes.some(({ across, down, limit }) => limit === 'max' && across >= width && down >= height);
  return same?.name ?? (isInRange ? `custom_labels_${width}x${height}mm` : undefined);
}

export class IppPrinter implements Transport {
  readonly name: string;
  readonly usualLanguage = 'pdf';

  constructor(private readonly url: URL) {
    this.name = `${url.protocol}//${url.host}${url.pathname}`;
  }

  #ask(
    call: Call,
    operation: number,
    attributes: Attribute[],
    job?: Attribute[],
    document?: Document,
  ): Promise<Answer> {
    const user: Attribute = ['name', 'requesting-user-name', decodeURIComponent(this.url.username) || 'labelproof'];
    // The target's attributes must come first (4.1.5).
    const [target, others] = [
      attributes.filter(([, name]) => name === 'job-id'),
      attributes.filter(([, name]) => name !== 'job-id'),
    ];
    return post(
      this.url,
      call,
      requestOf(operation, [['uri', 'printer-uri', this.name], ...target, user, ...others], job),
      document,
    );
  }

  async #about(call: Call, names: readonly string[]): Promise<Answer> {
    const answer = await this.#ask(call, GET_PRINTER_ATTRIBUTES, [['keyword', 'requested-attributes', ...names]]);
    const refusal = refusalIn(answer, 'to say how it is');
    if (refusal) throw refusal;
    return answer;
  }

  async status(call: Call): Promise<PrinterStatus> {
    return statusIn(await this.#about(call, [...STATE, ...ABILITIES]));
  }

  async send(sending: Sending): Promise<boolean> {
    const { spool, counts, language } = sending;
    const about = await this.#about(sending, [...STATE, ...ABILITIES]);
    sending.check(statusIn(about));
    const formats = textsOf(about, 'document-format-supported');
    const { mediaType } = LANGUAGES[language];
    const isPdf = language === 'pdf';
    const format = isPdf
      ? mediaType!
      : ([mediaType, 'application/vnd.cups-raw'].find((type) => type && formats.includes(type)) ??
        'application/octet-stream');
    if (isPdf && formats.length > 0 && !formats.includes(format))
      throw new Trouble('refused', `takes no PDF, only ${formats.join(', ')}`);
    const size = isPdf && (await pageSizeIn(spool));
    const media = size && mediaFor(size, textsOf(about, 'media-supported'));
    const job: Attribute[] = isPdf
      ? [
          ['keyword', 'print-scaling', 'none'],
          ['keyword', 'sides', 'one-sided'],
        ]
      : [];
    if (media) job.push(['keyword', 'media', media]);

    async function* chunks(): AsyncGenerator<Uint8Array> {
      for await (const { bytes, labels } of spool.pieces()) {
        counts.sent += labels;
        yield bytes;
        sending.onProgress();
      }
    }
    const operation: Attribute[] = [
      ['name', 'job-name', 'Labels'],
      ['mediaType', 'document-format', format],
    ];
    const answer = await this.#ask(sending, PRINT_JOB, operation, job, { length: spool.length, chunks: chunks() });
    const refusal = refusalIn(answer, 'the job');
    if (refusal) {
      counts.sent = 0;
      throw refusal;
    }
    const id = numberOf(answer, 'job-id');
    return id !== undefined && this.#follow(id, sending);
  }

  async #follow(id: number, sending: Sending): Promise<boolean> {
    const { counts, spool } = sending;
    const names = ['job-state', 'job-state-reasons', 'job-impressions-completed'];
    let [lastPages, lastChange] = [0, Date.now()];
    for (; ; await pause(POLL_MILLISECONDS, sending)) {
      const job = await this.#ask(sending, GET_JOB_ATTRIBUTES, [
        ['integer', 'job-id', id],
        ['keyword', 'requested-attributes', ...names],
      ]);
      const [state, pages = 0] = [numberOf(job, 'job-state'), numberOf(job, 'job-impressions-completed')];
      if (state === undefined) return false;
      const reasons = textsOf(job, 'job-state-reasons');
      if (state === JOB_COMPLETED && reasons.includes('job-completed-with-errors'))
        throw new Trouble('other', 'finished the job with errors');
      // A server that has only passed the job on says so (5.3.8).
      if (state === JOB_COMPLETED) return !reasons.includes('queued-in-device');
      if (pages > lastPages) [lastPages, lastChange] = [pages, Date.now()];
      try {
        const status = statusIn(await this.#about(sending, STATE));
        if (!status.faults.includes('refused')) throwIfStopped(status);
        if (JOB_FAULTS[state]) throw new Trouble(...JOB_FAULTS[state]);
        const limit = stallLimit(sending) + (pages > 0 ? 0 : spool.labels * MILLISECONDS_A_LABEL);
        if (Date.now() - lastChange > limit)
          throw new Trouble('silent', `has not finished a page in ${seconds(limit)}`);
      } catch (error) {
        let page = 0;
        if (sending.language !== 'pdf') throw error;
        for await (const { labels } of spool.pieces()) if (labels > 0 && page++ < pages) counts.printed += labels;
        throw error;
      }
    }
  }
}
