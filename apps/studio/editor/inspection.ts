// The template laid out for the row that needs the most room, with whatever does not fit left out and marked.
import { computed, signal } from '@preact/signals';
import { blankOf } from '../../../src/label/layout/blank.js';
import { withEncoders } from '../../../symbologies/bwipp.js';
import { SYMBOLOGIES } from '../../../symbologies/table.js';
import { contentOf, mainIdentifier } from '../../../src/label/layout/content.js';
import { Layout, type Placement } from '../../../src/label/layout/layout.js';
import { boxIn, uprightSize } from '../../../src/label/layout/place/area.js';
import { printerOf } from '../../../src/label/layout/press.js';
import { loadTemplate } from '../../../src/label/template/load.js';
import { dotSize, type Box, type Size } from '../../../src/label/units.js';
import type { ListEntry } from '../../../src/lists/read-row.js';
import { sampleFor } from '../design-step.js';
import { fitting, labelOf, pictureOf } from '../fitting.js';
import { soundEntries } from '../reading.js';
import { design, ownSchemes, printableTemplate } from '../state.js';
import { misfitOf } from '../words.js';
import { template } from './model.js';

export interface Inspection extends Size {
  readonly picture?: string;
  readonly placements: readonly Placement[];
  readonly quietZones: readonly Box[];
  readonly fault?: string;
}

const lengthOf = ({ identifier, columns }: ListEntry): number =>
  [identifier, ...Object.values(columns)].reduce(
    (sum, cell) => sum + (typeof cell === 'string' ? cell.length : cell.valid ? cell.display.length : 0),
    0,
  );

const longest = computed(() =>
  soundEntries.value.reduce<ListEntry | undefined>(
    (most, entry) => (most && lengthOf(most) >= lengthOf(entry) ? most : entry),
    undefined,
  ),
);

/** A row that the person has asked to see, since it does not fit. */
export const askedRow = signal<number | undefined>(undefined);
export const shownEntry = computed(
  () => soundEntries.value.find(({ row }) => row === askedRow.value) ?? longest.value ?? sampleFor(template.value.name),
);

export async function inspect(): Promise<Inspection> {
  const [json, entry, chosen, schemes] = [
    printableTemplate(template.value),
    shownEntry.value,
    design.value,
    ownSchemes.value,
  ];
  const stock = chosen.stock === undefined && json.stock === undefined ? undefined : fitting.result.value?.stock;
  try {
    const loaded = await loadTemplate(json);
    // Upright, even where it is turned to run along a roll.
    const blank = blankOf(stock ?? { label: loaded.size }, loaded);
    const size = uprightSize(blank);
    const { top, right, bottom, left } = blank.unprintable ?? {};
    const unprintable = blank.rotate === 0 ? blank.unprintable : { top: right, right: bottom, bottom: left, left: top };
    const layout = new Layout(
      loaded,
      { ...blank, ...size, unprintable, rotate: 0, offset: { x: 0, y: 0 } },
      printerOf({ dpi: chosen.dpi }),
    );
    const label = labelOf(entry, chosen);
    const content = contentOf(label, mainIdentifier(label, schemes), loaded, schemes);
    const { drawing, placements } = await withEncoders(() => layout.inspect(content));
    const dot = dotSize(drawing.dpi);
    const quietZones = drawing.items.flatMap((item) => {
      if (item.kind !== 'symbol') return [];
      const { quietZone, isLinear } = SYMBOLOGIES[item.symbology];
      const [across, down] = [quietZone.printed * item.moduleDots, isLinear ? 0 : quietZone.printed * item.moduleDots];
      const { width, height } = uprightSize(item.area);
      const zone = boxIn(item.area, { x: -across, y: -down, width: width + 2 * across, height: height + 2 * down });
      return { x: zone.x * dot, y: zone.y * dot, width: zone.width * dot, height: zone.height * dot };
    });
    return { ...size, picture: await pictureOf(drawing), placements, quietZones };
  } catch (error) {
    return { width: 76, height: 38, placements: [], quietZones: [], fault: misfitOf(error) };
  }
}
