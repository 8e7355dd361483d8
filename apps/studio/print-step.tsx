import { effect, signal, useSignal } from '@preact/signals';
import { isSheet } from '../../src/label/template/stocks.js';
import type { StudioJob } from '../../src/server/studio/order.js';
import { ask, download } from './api.js';
import { attempt, Count, Field, NextButton, Note, type View } from './controls.js';
import { badRows, fitting, isSettled, shownStock } from './fitting.js';
import { saveSetup } from './open.js';
import { Preview } from './preview.js';
import { entries, reading } from './reading.js';
import { FirstSheet } from './sheet.js';
import { declarations, design, list, printableTemplate, redesign, server, step } from './state.js';
import { explained, plainly, say } from './words.js';

const POLL_MILLISECONDS = 150;
const RESOLUTIONS = [203, 300, 600];

/** Outside the view, so that a job goes on while another step is looked at. */
const job = signal<
  (StudioJob & { readonly rows: number; readonly labels: number; readonly printer?: string }) | undefined
>(undefined);
const isRunning = (): boolean => job.value?.state === 'proving' || job.value?.state === 'sending';
const pdfOf = ({ id }: StudioJob): string => `/studio/jobs/${id}/pdf`;

// A finished job's word, and its PDF, must not pass for those of another list or design.
effect(() => {
  void [list.value, design.value];
  if (!['proving', 'sending'].includes(job.peek()?.state ?? '')) job.value = undefined;
});

async function print(printer: string | undefined, reprint: string | undefined): Promise<void> {
  const { template, set, dpi, copies = 1, start } = design.value;
  const stock = shownStock.value;
  const labels = entries.value.map(({ row, identifier, columns, dates }) => ({ row, identifier, columns, dates }));
  const declaration = declarations.value.find(({ id }) => id === labels[0].identifier.scheme);
  const size = { rows: labels.length, labels: labels.length * copies, printer };
  job.value = { id: '', state: 'proving', done: 0, ...size };
  try {
    const order = {
      labels,
      declaration,
      template: printableTemplate(template),
      stock,
      columns: set,
      dpi,
      copies,
      start,
      printer,
      reprint,
    };
    job.value = { ...(await ask<StudioJob>('/studio/jobs', order)), ...size };
    while (isRunning()) {
      await new Promise((resolve) => setTimeout(resolve, POLL_MILLISECONDS));
      job.value = { ...(await ask<StudioJob>(`/studio/jobs/${job.value.id}`)), ...size };
    }
    if (job.value.state === 'written') download(pdfOf(job.value), 'labels.pdf');
  } catch (error) {
    const isBegun = job.value.id !== '' && printer !== undefined;
    job.value = {
      ...job.value,
      state: isBegun ? 'unknown' : 'refused',
      detail: plainly(error),
    };
  }
}

function Progress(): View {
  if (!job.value) return null;
  const { id, state, done, rows, labels, printer = '', detail } = job.value;
  const made = server.value.hasRegister
    ? say('{count} label, each proved and recorded|{count} labels, each proved and recorded', { count: labels })
    : say('{count} label, each proved|{count} labels, each proved', { count: labels });
  if (isRunning()) {
    return (
      <div class="note row">
        <label class="grow stack">
          {state === 'proving'
            ? say('Proving label {number} of {rows}', { number: Math.min(rows, done + 1), rows })
            : printer
              ? say('Printing on {printer}', { printer })
              : say('Writing the PDF')}
          {state === 'proving' ? <progress max={rows} value={done} /> : <progress />}
        </label>
        <button
          type="button"
          disabled={state !== 'proving' || id === ''}
          onClick={() => void attempt(() => ask(`/studio/jobs/${id}/cancel`, {}))}
        >
          {say('Cancel')}
        </button>
      </div>
    );
  }
  if (state === 'cancelled') return <Note>{say('Cancelled. Nothing was printed.')}</Note>;
  if (state === 'printed') return <Note kind="good">{say('{printer} has printed {made}.', { printer, made })}</Note>;
  if (state === 'sent')
    return (
      <Note kind="warning">
        {say('{printer} has taken {made}. It does not confirm what it prints, so count them.', { printer, made })}
      </Note>
    );
  if (state !== 'written') {
    const advice = state === 'unknown' && say('Look at the printer before you print again.');
    return (
      <Note kind="bad">
        {explained(detail, 'The job has not been completed.')} {advice}
      </Note>
    );
  }
  return (
    <Note kind="good">
      <a href={pdfOf(job.value)}>labels.pdf</a> {say('has {made}. Print it at 100%, and not "fit to page".', { made })}
    </Note>
  );
}

function whyNotYet(): string | undefined {
  if (entries.value.length === 0 || reading.result.value?.fault)
    return say('There are no labels yet. Begin with the list.');
  if (badRows.value.length > 0)
    return `${say('{count} row cannot be printed.|{count} rows cannot be printed.', { count: badRows.value.length })} ${say('Nothing is printed until each is corrected or left out.')}`;
  return fitting.result.value?.fault;
}

export function PrintStep(): View {
  const reason = useSignal('');
  const { dpi, copies = 1, printer } = design.value;
  const printers = Object.keys(server.value.printers);
  const obstacle = isSettled.value ? whyNotYet() : undefined;
  const isReady = isSettled.value && !obstacle && !isRunning();
  const stock = fitting.result.value?.stock;
  function begin(): void {
    if (!isReady) return;
    void print(printer, (job.value?.needsReason && reason.value.trim()) || undefined);
    reason.value = '';
  }
  return (
    <div class="with-preview">
      <section class="work print-work">
        <div class="stack">
          <h2 tabIndex={-1}>
            {say('Print {count} label|Print {count} labels', { count: entries.value.length * copies })}
          </h2>
          <p>{say('Every label is scanned back before any is printed.')}</p>
          <div class="fields">
            <Field label={say('Send to')}>
              <select
                value={printer ?? ''}
                onChange={(event) => redesign({ printer: event.currentTarget.value || undefined })}
              >
                <option value="">{say('A PDF file')}</option>
                {printers.map((name) => (
                  <option>{name}</option>
                ))}
              </select>
            </Field>
            <Field label={say('Copies of each')}>
              <Count value={copies} max={1000} onChange={(value) => redesign({ copies: value })} />
            </Field>
            <Field label={say("Printer's resolution")}>
              <select
                value={dpi ?? ''}
                onChange={(event) => redesign({ dpi: Number(event.currentTarget.value) || undefined })}
              >
                <option value="">{printer ? say('Ask the printer') : say('Usual (300 dpi)')}</option>
                {[...new Set([...RESOLUTIONS, dpi ?? 300])].map((value) => (
                  <option value={value}>{value} dpi</option>
                ))}
              </select>
            </Field>
          </div>
          {obstacle && (
            <div class="note bad row">
              <span class="grow">{obstacle}</span>
              <button type="button" onClick={() => (step.value = 'list')}>
                {say('Go to the list')}
              </button>
            </div>
          )}
          {stock && isSheet(stock) && /^(?:tcp:|[\\/])/.test(server.value.printers[printer ?? ''] ?? '') && (
            <Note kind="warning">
              {say('The stock is a sheet, but {printer} is a label printer. Choose its roll under Design.', {
                printer: printer!,
              })}
            </Note>
          )}
          {job.value?.needsReason && (
            <Field label={say('Why are these printed again?')} hint={say('The reason is kept in the register.')}>
              <input
                value={reason.value}
                maxLength={1000}
                onInput={(event) => (reason.value = event.currentTarget.value)}
              />
            </Field>
          )}
          <div class="row">
            <button type="button" class="primary large" aria-disabled={!isReady} onClick={begin}>
              {printer ? say('Print on {printer}', { printer }) : say('Download the PDF')}
            </button>
          </div>
          <div role="status">
            <Progress />
          </div>
          <div class="card stack">
            <h3>{say('Do this again')}</h3>
            <p>
              {say('A set-up keeps the columns, template, stock and printer. Drop it here with the next list, or run')}{' '}
              <code>labelproof sheet LIST --setup setup.json{printer ? '' : ' -o labels.pdf'}</code>
            </p>
            <div class="row">
              <button type="button" onClick={saveSetup}>
                {say('Save the set-up')}
              </button>
            </div>
          </div>
        </div>
        {stock && isSheet(stock) && <FirstSheet />}
      </section>
      <Preview>
        <NextButton to="check">{say('Next: check the print')}</NextButton>
      </Preview>
    </div>
  );
}
