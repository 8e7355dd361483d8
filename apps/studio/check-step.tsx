// Scans of the printed pages, against the list.
import { computed, effect, signal } from '@preact/signals';
import { Reconciliation } from '../../src/lists/reconcile.js';
import type { GradedRead } from '../../src/server/studio/work.js';
import { maskedFor } from '../../src/verify/mask.js';
import { ask } from './api.js';
import { FileButton, Note, type View } from './controls.js';
import { soundEntries } from './reading.js';
import { design, list } from './state.js';
import { counted, plainly } from './words.js';

/** What ISBT 128, HIBC and GS1 ask for. */
const LEAST_GRADE = 1.5;
const FINDINGS_SHOWN = 500;
const TITLES = { missing: 'Missing', repeated: 'Doubled', unexpected: 'Not in the list', poor: 'Poor print' };

const scans = signal<readonly { readonly name: string; readonly reads: readonly GradedRead[] }[]>([]);
const reading = signal<string | undefined>(undefined);

effect(() => void (list.value?.name, (scans.value = [])));

export async function addScans(files: readonly File[]): Promise<void> {
  const faults: string[] = [];
  for (const file of files) {
    reading.value = file.name;
    await ask<GradedRead[]>('/studio/grade', file).then(
      (reads) => (scans.value = [...scans.value, { name: file.name, reads }]),
      (error: unknown) => faults.push(`${file.name}: ${plainly(error)}`),
    );
  }
  reading.value = undefined;
  if (faults.length > 0) throw new Error(faults.join(' '));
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
      const place = page === undefined ? name : `${name}, page ${page}`;
      const masked = maskedFor(verdict, text);
      const display = verdict?.valid && masked === text ? verdict.display : masked;
      run.see({ text, display, isValid: verdict?.valid ?? false, symbology, place });
      if (grade && grade.value < LEAST_GRADE) {
        poor.push({
          status: 'poor',
          text: display,
          detail: [`About grade ${grade.letter}, on ${place}.`, grade.cure, ...grade.caveats.slice(1)].join(' '),
        });
      }
    }
  }
  const differences = [...run.discrepancies()].map(({ status, text, expected, found, rows, places }) => ({
    status,
    text,
    detail: `${rows.length > 0 ? `Row ${rows.join(', ')}: ` : ''}${found} found, ${expected} expected${places.length > 0 ? `, on ${places.join('; ')}` : ''}.`,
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
          All {counted(soundEntries.value.length * (design.value.copies ?? 1), 'label')} are there, and no others.
        </Note>
      ) : (
        <table>
          <thead>
            <tr>
              <th>Finding</th>
              <th>Label</th>
              <th>Where</th>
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
      {all.length > FINDINGS_SHOWN && <small>These are the first {FINDINGS_SHOWN}.</small>}
      <small>
        A grade is an estimate from an ordinary scan, for Code 128 and Data Matrix. It is no calibrated verification.
      </small>
    </>
  );
}

export function CheckStep(): View {
  const symbols = scans.value.reduce((sum, { reads }) => sum + reads.length, 0);
  return (
    <div class="sources wide stack">
      <div class={scans.value.length > 0 ? 'drop small' : 'drop'}>
        <h2 tabIndex={-1}>Drop a scan of the printed pages</h2>
        <p>
          A PDF, TIFF, PNG or JPEG, at 600 dpi if you can. It is compared with{' '}
          {list.value ? list.value.name : 'the list, which is not open yet'}.
        </p>
        <div class="row">
          <FileButton class="primary" multiple accept="image/*,.pdf" onFiles={addScans}>
            Open scans
          </FileButton>
          {scans.value.length > 0 && (
            <button type="button" onClick={() => (scans.value = [])}>
              Forget them
            </button>
          )}
        </div>
        <small role="status">
          {reading.value
            ? `Reading ${reading.value}...`
            : scans.value.length > 0 && `${counted(symbols, 'symbol')} read in ${counted(scans.value.length, 'file')}.`}
        </small>
      </div>
      {scans.value.length > 0 && <Findings />}
    </div>
  );
}
