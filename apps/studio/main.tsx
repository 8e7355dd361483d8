import { render } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import type { StudioSetup } from '../../src/server/studio/order.js';
import { ask } from './api.js';
import { addScans, CheckStep } from './check-step.js';
import { attempt, type View } from './controls.js';
import { DesignStep } from './design-step.js';
import { Editor } from './editor/index.js';
import { undos } from './editor/model.js';
import { ListStep } from './list-step.js';
import { openFile, openList } from './open.js';
import { PrintStep } from './print-step.js';
import { reading } from './reading.js';
import { list, mishap, server, step, type Step } from './state.js';
import { language, say, WordedError } from './words.js';

const STEPS: readonly (readonly [Step, string])[] = [
  ['list', say('List')],
  ['design', say('Design')],
  ['print', say('Print')],
  ['check', say('Check')],
];
const VIEWS: Record<Step, () => View> = {
  list: ListStep,
  design: DesignStep,
  editor: Editor,
  print: PrintStep,
  check: CheckStep,
};

function App(): View {
  const main = useRef<HTMLElement>(null);
  const Current = VIEWS[step.value];
  // The control that led here has gone, so the keys go on from the heading.
  useEffect(
    () => main.current?.querySelector('h2')?.focus(),
    [step.value, Boolean(list.value && reading.result.value)],
  );
  useEffect(() => void (mishap.value = undefined), [step.value]);
  return (
    <>
      <header>
        <h1>
          <img src="favicon.svg" alt="" />
          labelproof <span>studio</span>
        </h1>
        <nav aria-label={say('Steps')}>
          {STEPS.map(([id, title], index) => (
            <button
              type="button"
              aria-current={id === (step.value === 'editor' ? 'design' : step.value) ? 'step' : undefined}
              onClick={() => (step.value = id)}
            >
              <span aria-hidden="true">{index + 1}</span>
              {title}
            </button>
          ))}
        </nav>
        <small>{server.value.hasRegister ? say('Prints are recorded in the register') : ''}</small>
      </header>
      <main ref={main}>
        <div role="alert" class="mishap">
          {mishap.value && (
            <div class="note bad row">
              <span class="grow">{mishap.value}</span>
              <button type="button" onClick={() => (mishap.value = undefined)}>
                {say('Close')}
              </button>
            </div>
          )}
        </div>
        <Current />
      </main>
    </>
  );
}

addEventListener('dragover', (event) => event.preventDefault());
addEventListener('drop', (event) => {
  const files = [...(event.dataTransfer?.files ?? [])];
  if (files.length === 0) return;
  event.preventDefault();
  void attempt(async () => {
    if (step.value === 'check') return addScans(files);
    const [json, lists] = [true, false].map((isJson) => files.filter(({ name }) => /\.json$/i.test(name) === isJson));
    if (lists.length > 1) throw new WordedError(say('Drop one list at a time.'));
    // A set-up first, since it says how to read the list.
    for (const file of [...json, ...lists]) await openFile(file);
  });
});
addEventListener('paste', ({ target, clipboardData }) => {
  const text = clipboardData?.getData('text/plain');
  if (list.value || step.value !== 'list' || !text || (target as Element).matches?.('input, textarea')) return;
  void attempt(() => openList(new Blob([text]), say('Pasted cells')));
});
addEventListener('beforeunload', (event) => void (undos.value.length > 0 && event.preventDefault()));

document.documentElement.lang = language;
render(<App />, document.body);
void attempt(async () => (server.value = await ask<StudioSetup>('/studio/setup')));
