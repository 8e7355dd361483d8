// A stock as a small picture, and the first sheet with its labels.
import { isSheet, type Stock } from '../../src/label/template/stocks.js';
import type { Sheet } from '../../src/label/template/schema.js';
import type { Box } from '../../src/label/units.js';
import { useResult, type View } from './controls.js';
import { fitting, labelOf, pictureOf, pressFor } from './fitting.js';
import { soundEntries } from './reading.js';
import { design, redesign } from './state.js';
import { say } from './words.js';

function slotsOf({ columns, rows, left, top, pitchX, pitchY, label }: Sheet): Box[] {
  return Array.from({ length: columns * rows }, (_, slot) => ({
    ...label,
    x: left + pitchX * (slot % columns),
    y: top + pitchY * Math.floor(slot / columns),
  }));
}

export function StockPicture({ stock }: { stock: Stock }): View {
  const { width, height = width / 2 } = stock.label;
  const gap = height / 8;
  const page = isSheet(stock) ? stock.page : { width: width + 2 * gap, height: 3 * height + 4 * gap };
  const slots = isSheet(stock)
    ? slotsOf(stock)
    : [0, 1, 2].map((slot) => ({ x: gap, y: gap + slot * (height + gap), width, height }));
  return (
    <svg class="stock" viewBox={`0 0 ${page.width} ${page.height}`} aria-hidden="true">
      <rect width={page.width} height={page.height} class="backing" />
      {slots.map(({ x, y, width: across, height: down }) => (
        <rect x={x} y={y} width={across} height={down} rx={Math.min(across, down) / 12} />
      ))}
    </svg>
  );
}

async function firstPictures(): Promise<(string | undefined)[]> {
  const [sound, chosen, stock] = [soundEntries.value, design.value, fitting.result.value?.stock];
  const count = stock && isSheet(stock) ? stock.columns * stock.rows : 0;
  const press = await pressFor(chosen).catch(() => undefined);
  const pictures: (string | undefined)[] = [];
  for (const entry of sound.slice(0, count))
    pictures.push(await press?.draw(labelOf(entry, chosen)).then(pictureOf, () => undefined));
  return pictures;
}

/** Each position is a radio button, so that the arrow keys choose the first free one too. */
export function FirstSheet(): View {
  const pictures = useResult(firstPictures).value ?? [];
  const stock = fitting.result.value?.stock;
  if (!stock || !isSheet(stock)) return null;
  const { start = 1, copies = 1 } = design.value;
  const { page } = stock;
  const slots = slotsOf(stock);
  const share = (length: number, whole: number): string => `${(100 * length) / whole}%`;
  const sheets = Math.ceil((start - 1 + soundEntries.value.length * copies) / slots.length);
  return (
    <div class="stack">
      <div
        class="sheet"
        role="radiogroup"
        aria-label={say('The first free position')}
        style={{ aspectRatio: `${page.width} / ${page.height}` }}
      >
        {slots.map(({ x, y, width, height }, slot) => {
          const picture = slot + 1 >= start ? pictures[Math.floor((slot + 1 - start) / copies)] : undefined;
          const place = {
            left: share(x, page.width),
            top: share(y, page.height),
            width: share(width, page.width),
            height: share(height, page.height),
          };
          return (
            <label class={slot + 1 < start ? 'spent' : undefined} style={place}>
              <input
                type="radio"
                name="start"
                aria-label={say('Position {number}', { number: slot + 1 })}
                checked={slot + 1 === start}
                onChange={() => redesign({ start: slot + 1 })}
              />
              {picture && <img src={picture} alt="" />}
            </label>
          );
        })}
      </div>
      <small>
        {say('{count} sheet.|{count} sheets.', { count: sheets })}{' '}
        {say('On a used sheet, click the first free position.')}
      </small>
    </div>
  );
}
