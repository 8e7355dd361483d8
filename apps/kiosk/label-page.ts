// Fields in, a label to download out.
import { IdentifierError, type ValidVerdict } from 'labelproof';
import { byId, element, icon, paragraph } from './dom.js';
import { enteredFields, fillExample, showFields, showIssues } from './label-form.js';
import { SCHEMES, type AnyScheme } from './schemes.js';
import { IDLE_MS, settings } from './settings.js';

const MEDIA_TYPES = { svg: 'image/svg+xml', zpl: 'text/plain' } as const;
const ZPL_DPI = 300;

const offered = SCHEMES.filter(({ id }) => settings.schemes?.includes(id) ?? true);
const chosenScheme = (): AnyScheme => offered[byId<HTMLSelectElement>('label-kind').selectedIndex];

/** Counts changes to the form. A label is shown only if it is still the one that the fields describe. */
let revision = 0;

function withdrawLabel(): void {
  revision++;
  for (const link of byId('downloads').querySelectorAll('a')) URL.revokeObjectURL(link.href);
  byId('downloads').replaceChildren();
  byId('preview').replaceChildren();
  byId('label-remarks').replaceChildren(paragraph('hint', 'The label appears here, with its check characters added.'));
}

function downloadLink(verdict: ValidVerdict, format: keyof typeof MEDIA_TYPES, content: string): HTMLElement {
  const href = URL.createObjectURL(new Blob([content], { type: MEDIA_TYPES[format] }));
  // The browser's list of downloads outlasts the visit, so the name holds no personal data.
  const properties = { className: 'button primary', href, download: `${verdict.scheme}-label.${format}` };
  return element('a', properties, icon('download'), `Download ${format.toUpperCase()}`);
}

async function makeLabel(): Promise<void> {
  withdrawLabel();
  showIssues([]);
  const asked = revision;
  const remarks = byId('label-remarks');
  try {
    const verdict = chosenScheme().build(enteredFields());
    // The renderer is large, and most visits never need it.
    const { renderLabel } = await import('labelproof/label');
    const svg = await renderLabel(verdict);
    const zpl = await renderLabel(verdict, { format: 'zpl', dpi: ZPL_DPI });
    if (asked !== revision) return;
    byId('preview').append(new DOMParser().parseFromString(svg, 'image/svg+xml').documentElement);
    byId('downloads').append(downloadLink(verdict, 'svg', svg), downloadLink(verdict, 'zpl', zpl));
    const warnings = verdict.warnings.map(({ message }) => paragraph('warning', message));
    remarks.replaceChildren(
      paragraph('hint', `The label is ready. Print it at its actual size. The ZPL is for a ${ZPL_DPI} dpi printer.`),
      ...warnings,
    );
    byId('label').scrollIntoView({ block: 'nearest' });
  } catch (error) {
    if (asked !== revision) return;
    const problems = error instanceof IdentifierError ? showIssues(error.issues) : [error as Error];
    const messages = problems.length > 0 ? problems.map(({ message }) => message) : ['Correct the marked fields.'];
    remarks.replaceChildren(...['No label was made.', ...messages].map((message) => paragraph('problem', message)));
  }
}

export function clearLabelPage(): void {
  showFields(chosenScheme());
  withdrawLabel();
}

export function setUpLabelPage(): void {
  const form = byId('label-form');
  byId('label-kind').append(...offered.map(({ id, title }) => new Option(title, id)));
  byId('label-kind').addEventListener('change', clearLabelPage);
  byId('clear-label').addEventListener('click', clearLabelPage);
  byId('fill-example').addEventListener('click', () => {
    fillExample(chosenScheme());
    void makeLabel();
  });
  form.addEventListener('input', withdrawLabel);
  form.addEventListener('submit', (event) => {
    event.preventDefault();
    void makeLabel();
  });

  let idle: ReturnType<typeof setTimeout>;
  for (const type of ['input', 'click', 'keydown']) {
    byId('make-page').addEventListener(type, () => {
      clearTimeout(idle);
      idle = setTimeout(clearLabelPage, 2 * IDLE_MS);
    });
  }
}
