import type { ComponentChildren } from 'preact';
import { sizeText } from '../../src/label/units.js';
import { Note, useResult, type View } from './controls.js';
import { chosenEntry, labelOf, pictureOf, pressFor } from './fitting.js';
import { entries, faultsOf } from './reading.js';
import { chosenRow, design } from './state.js';
import { misfitOf, say, sentenceFor } from './words.js';

interface Shown {
  readonly picture?: string;
  readonly title?: string;
  readonly size?: string;
  readonly fault?: string;
}

async function chosenLabel(): Promise<Shown> {
  const [entry, chosen] = [chosenEntry.value, design.value];
  if (!entry) return { fault: say('The label appears here once the list can be read.') };
  if (faultsOf(entry).length > 0) return { fault: say('This row has no label until it is corrected.') };
  try {
    const drawing = await (await pressFor(chosen)).draw(labelOf(entry, chosen));
    return { picture: await pictureOf(drawing), title: drawing.title, size: sizeText(drawing) };
  } catch (error) {
    return { fault: misfitOf(error) };
  }
}

/** The chosen row's label, exactly as it will be printed. */
export function Preview({ children }: { children?: ComponentChildren }): View {
  const shown = useResult(chosenLabel).value;
  const entry = chosenEntry.value;
  const turn = (by: number): void => {
    const all = entries.value;
    chosenRow.value = all[(all.indexOf(entry!) + by + all.length) % all.length].row;
  };
  return (
    <aside class="preview stack" aria-label={say('The label')}>
      <div class="row">
        <h3 class="grow">{entry ? say('Label of row {row}', { row: entry.row }) : say('Label')}</h3>
        <button type="button" class="icon" aria-label={say('Previous row')} disabled={!entry} onClick={() => turn(-1)}>
          ‹
        </button>
        <button type="button" class="icon" aria-label={say('Next row')} disabled={!entry} onClick={() => turn(1)}>
          ›
        </button>
      </div>
      <figure>
        {shown?.picture ? (
          <img class="label" src={shown.picture} alt={say('The label for {title}', { title: shown.title ?? '' })} />
        ) : (
          <p>{shown?.fault}</p>
        )}
        {shown?.size && <figcaption>{shown.size}</figcaption>}
      </figure>
      {shown?.picture &&
        entry?.identifier.warnings.map((warning) => <Note kind="warning">{sentenceFor(warning)}</Note>)}
      {children}
    </aside>
  );
}
