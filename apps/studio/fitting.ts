// Every row laid out, as the job will do it, so that a label that does not fit is known before anything is printed.
import { computed } from '@preact/signals';
import type { Label } from '../../src/label/layout/content.js';
import type { Drawing } from '../../src/label/layout/drawing.js';
import { Press } from '../../src/label/layout/press.js';
import type { Stock } from '../../src/label/template/stocks.js';
import { FORMATS } from '../../src/label/writers/formats.js';
import type { ListEntry } from '../../src/lists/read-row.js';
import { derived, isOutdated } from './derived.js';
import { entries, faultsOf, reading, soundEntries } from './reading.js';
import { chosenRow, design, ownSchemes, printableTemplate, type Design, type Json } from './state.js';
import { misfitOf } from './words.js';

export const labelOf = (entry: ListEntry, { set }: Design): Label => ({
  ...entry,
  columns: { ...set, ...entry.columns },
});

export function pressFor({ template, stock, dpi }: Design, output: 'pages' | 'labels' = 'pages'): Promise<Press> {
  return Press.open({ template: printableTemplate(template), stock, dpi, schemes: ownSchemes.value }, output);
}

/** As the address of a picture, in which nothing of a cell's text can act. */
export async function pictureOf(drawing: Drawing): Promise<string> {
  let svg = '';
  for await (const part of (await FORMATS.svg.load())([drawing], { title: 'Label', dpi: drawing.dpi })) svg += part;
  return `data:image/svg+xml,${encodeURIComponent(svg)}`;
}

export interface Fitting {
  /** By the number of the row. */
  readonly faults: ReadonlyMap<number, string>;
  /** What was chosen, or what the first label has settled. */
  readonly stock?: Stock;
  readonly templateName?: string;
  readonly fault?: string;
}

export const fitting = derived(
  () => ({ sound: soundEntries.value, design: design.value, template: printableTemplate(design.value.template) }),
  async ({ sound, design }, pause): Promise<Fitting> => {
    const faults = new Map<number, string>();
    let templateName: string | undefined;
    try {
      const press = await pressFor(design);
      for (const entry of sound) {
        await press.draw(labelOf(entry, design)).then(
          ({ source }) => (templateName ??= source?.template.name),
          (error: unknown) => faults.set(entry.row, misfitOf(error)),
        );
        await pause();
      }
      return { faults, stock: press.stock, templateName };
    } catch (error) {
      if (isOutdated(error)) throw error;
      return { faults, fault: misfitOf(error) };
    }
  },
);

export const chosenEntry = computed(
  () => reading.result.value?.entries.get(chosenRow.value ?? -1) ?? entries.value.at(0),
);

/** The rows that cannot be printed, for their data or their layout. */
export const badRows = computed(() =>
  entries.value
    .filter((entry) => faultsOf(entry).length > 0 || fitting.result.value?.faults.has(entry.row))
    .map(({ row }) => row),
);

export const isSettled = computed(() => !reading.isStale.value && !fitting.isStale.value);

/** What the labels are shown on. A job names it, since a label printer would otherwise get the template's own size. */
export const shownStock = computed(() => {
  const stock = fitting.result.value?.stock;
  return design.value.stock ?? stock?.name ?? (stock as Json | undefined);
});
