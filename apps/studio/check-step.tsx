// Scans of the printed pages, against the list.
import { computed, effect, signal } from '@preact/signals';
import { Reconciliation } from '../../src/lists/reconcile.js';
import type { GradedRead } from '../../src/server/studio/work.js';
import { maskedFor } from '../../src/verify/mask.js';
import { ask } from './api.js';
import { FileButton, Note, type View } from './controls.js';
import { soundEntries } from './reading.js';
import { design, list } from './state.js';
import { explained, say, WordedError } from './words.js';

/** What ISBT 128, HIBC and GS1 ask for. */
const LEAST_GRADE = 1.5;
const FINDINGS_SHOWN = 500;
const TITLES = {
  missing: say('Missing'),
  repeated: say('Doubled'),
  unexpected: say('Not in the list'),
  poor: say('Poor print'),
};

const scans = signal<readonly { readonly name: string; readonly reads: readonly GradedRead[] }[]>([]);
const reading = signal<string | undefined>(undefined);

effect(() => void (list.value?.name, (scans.value = [])));

export async function addScans(files: readonly File[]): Promise<void> {
  const faults: string[] = [];
  for (const file of files) {
    reading.value = file.name;
    await ask<GradedRead[]>('/studio/grade', file).then(
      (reads) => (scans.value = [...scans.value, { name: file.name, reads }]),
      (error: unknown) => faults.push(`${file.name}: ${explained(error)}`),
    );
  }
  reading.value = undefined;
  if (faults.length > 0) throw new WordedError(faults.join(' '));
}

interface Finding {
  readonly status: keyof typeof TITLES;
  readonly text: string;
  readonly detail: string;
}

const findings = computed((): Finding[] => {
  const run = new Reconciliation(design.value.copies ?? 1);
  for (const entry of soundEntries.value) run.expect({ ...entry, columns: { ...design.value.set, ...entry.columns } });
  const poor: Finding[] = [];
  for (const { name, reads } of scans.value) {
    for (const { text, symbology, verdict, page, grade } of reads) {
      const place = page === undefined ? name : say('{name}, page {page}', { name, page });
      const masked = maskedFor(verdict, text);
      const display = verdict?.valid && masked === text ? verdict.display : masked;
      run.see({ text, display, isValid: verdict?.valid ?? false, symbology, place });
      if (grade && grade.value < LEAST_GRADE) {
        poor.push({
          status: 'poor',
          text: display,
          detail: [
            say('About grade {letter}, on {place}.', { letter: grade.letter, place }),
            grade.cure,
            ...grade.caveats.slice(1),
          ].join(' '),
        });
      }
    }
  }
  const differences = [...run.discrepancies()].map(({ status, text, expected, found, rows, places }) => ({
    status,
    text,
    detail: [
      rows.length > 0 ? `${say('Row {row}', { row: rows.join(', ') })}: ` : '',
      say('{found} found, {expected} expected', { found, expected }),
      places.length > 0 ? `, ${say('on {places}', { places: places.join('; ') })}.` : '.',
    ].join(''),
  }));
  return [...differences, ...poor];
});

function Findings(): View {
  const all = findings.value;
  return (
    <>
      <div class="tiles">
        {Object.entries(TITLES).map(([status, title]) => {
          const count = all.filter((finding) => finding.status === status).length;
          return (
            <p class={`tile ${count > 0 ? 'bad' : 'good'}`}>
              <strong>{count}</strong> {title}
            </p>
          );
        })}
      </div>
      {all.length === 0 ? (
        <Note kind="good">
          {say('{count} label is there, and no others.|All {count} labels are there, and no others.', {
            count: soundEntries.value.length * (design.value.copies ?? 1),
          })}
        </Note>
      ) : (
        <table>
          <thead>
            <tr>
              <th>{say('Finding')}</th>
              <th>{say('Label')}</th>
              <th>{say('Where')}</th>
            </tr>
          </thead>
          <tbody>
            {all.slice(0, FINDINGS_SHOWN).map(({ status, text, detail }) => (
              <tr>
                <td>
                  <span class="pill bad">{TITLES[status]}</span>
                </td>
                <td class="code">{text}</td>
                <td>{detail}</td>
              </tr>
            ))}
          </tbody>
        </table>
      )}
      {all.length > FINDINGS_SHOWN && <small>{say('These are the first {count}.', { count: FINDINGS_SHOWN })}</small>}
      <small>
        {say(
          'A grade is an estimate from an ordinary scan, for Code 128 and Data Matrix. It is no calibrated verification.',
        )}
      </small>
    </>
  );
}

export function CheckStep(): View {
  const symbols = scans.value.reduce((sum, { reads }) => sum + reads.length, 0);
  return (
    <div class="sources wide stack">
      <div class={scans.value.length > 0 ? 'drop small' : 'drop'}>
        <h2 tabIndex={-1}>{say('Drop a scan of the printed pages')}</h2>
        <p>
          {say('A PDF, TIFF, PNG or JPEG, at 600 dpi if you can.')}{' '}
          {list.value
            ? say('It is compared with {name}.', { name: list.value.name })
            : say('It is compared with the list, which is not open yet.')}
        </p>
        <div class="row">
          <FileButton class="primary" multiple accept="image/*,.pdf" onFiles={addScans}>
            {say('Open scans')}
          </FileButton>
          {scans.value.length > 0 && (
            <button type="button" onClick={() => (scans.value = [])}>
              {say('Forget them')}
            </button>
          )}
        </div>
        <small role="status">
          {reading.value
            ? say('Reading {name}...', { name: reading.value })
            : scans.value.length > 0 &&
              `${say('{count} symbol read|{count} symbols read', { count: symbols })} ${say('in {count} file|in {count} files', { count: scans.value.length })}.`}
        </small>
      </div>
      {scans.value.length > 0 && <Findings />}
    </div>
  );
}
