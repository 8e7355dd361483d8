import type { TargetedKeyboardEvent } from 'preact';
import { filesNamedIn } from '../../../src/label/template/files-named.js';
import { FONT_NAMES } from '../../../src/label/template/fonts.js';
import { downloadJson } from '../api.js';
import { FileButton, NextButton, Note, useResult, type View } from '../controls.js';
import { fitting } from '../fitting.js';
import { openFile } from '../open.js';
import { attachments, type Json } from '../state.js';
import { language, misfitOf, nameOf, say, WordedError } from '../words.js';
import { Canvas, onElementKey, titleOf } from './canvas.js';
import { askedRow, inspect, shownEntry, type Inspection } from './inspection.js';
import {
  add,
  childrenOf,
  elementAt,
  pathOf,
  pathText,
  redos,
  selection,
  template,
  travel,
  undos,
  type Path,
} from './model.js';
import { choicesOf, ElementProperties, TemplateProperties } from './properties.js';

const MAX_PICTURE_BYTES = 2_000_000;
const CORNER = { x: 2, y: 2 };

const NEW_ELEMENTS: Record<string, Json> = {
  Text: {
    type: 'text',
    text: 'Text',
    font: FONT_NAMES.find((name) => name.startsWith('sans')),
    size: 8,
    minSize: 5,
    align: 'left',
    ...CORNER,
    width: 30,
    height: 4.5,
  },
  Barcode: { type: 'symbol', symbology: 'datamatrix', ...CORNER, width: 16, height: 16 },
  Line: { type: 'line', ...CORNER, width: 30 },
  Box: { type: 'box', ...CORNER, width: 20, height: 10 },
  ...(choicesOf('mark', 'name').length > 0 && {
    Mark: { type: 'mark', name: choicesOf('mark', 'name')[0], ...CORNER, width: 7, height: 5 },
  }),
};

function dataUrlOf(file: File): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = Object.assign(new FileReader(), {
      onload: () => resolve(String(reader.result)),
      onerror: () => reject(reader.error),
    });
    reader.readAsDataURL(file);
  });
}

async function addPicture([file]: File[]): Promise<void> {
  if (file.size > MAX_PICTURE_BYTES)
    throw new WordedError(
      say("A picture goes into the template's file, so it may have up to {count} MB.", {
        count: MAX_PICTURE_BYTES / 1e6,
      }),
    );
  add({ type: 'image', file: await dataUrlOf(file), ...CORNER, width: 14, height: 10 });
}

function Outline({ parent, path, shown }: { parent: Json; path: Path; shown?: Inspection }): View {
  return (
    <ul>
      {childrenOf(parent).map((element, index) => {
        const own = [...path, index];
        const placement = shown?.placements.find((each) => each.path === pathText(own));
        return (
          <li>
            <button
              type="button"
              class={placement?.fault ? 'misfit' : placement ? undefined : 'absent'}
              aria-pressed={pathText(own) === pathText(selection.value ?? [])}
              onClick={() => (selection.value = own)}
              onKeyDown={(event) => pathText(own) === pathText(selection.value ?? []) && onElementKey(event, placement)}
            >
              {titleOf(element)}
            </button>
            {element.type === 'group' && <Outline parent={element} path={own} shown={shown} />}
          </li>
        );
      })}
    </ul>
  );
}

function Fit({ shown }: { shown: Inspection }): View {
  const { row } = shownEntry.value;
  const missing = filesNamedIn(template.value).filter((name) => !attachments.value[name]);
  const faults = shown.placements.flatMap(({ path, fault }) => {
    const element = elementAt(template.value, pathOf(path));
    return fault && element ? `${titleOf(element)}. ${misfitOf(fault)}` : [];
  });
  const others = [...(fitting.result.value?.faults.keys() ?? [])].filter((other) => other !== row);
  const attach = async (name: string, file: File): Promise<unknown> =>
    (attachments.value = { ...attachments.value, [name]: await dataUrlOf(file) });
  const subject =
    row === 0
      ? say('Shown with a sample.')
      : say(askedRow.value === row ? 'Shown with row {row}.' : 'Shown with the longest row, {row}.', { row });
  return (
    <div class="stack" role="status">
      {missing.map((name) => (
        <div class="note warning row">
          <span class="grow">
            {say('The template uses the file {name}, which a page cannot open by itself.', { name })}
          </span>
          <FileButton onFiles={([file]) => attach(name, file)}>{say('Find it')}</FileButton>
        </div>
      ))}
      {missing.length === 0 && shown.fault && <Note kind="bad">{shown.fault}</Note>}
      {faults.map((fault) => (
        <Note kind="bad">{fault}</Note>
      ))}
      {!shown.fault && faults.length === 0 && others.length > 0 && (
        <div class="note bad row">
          <span class="grow">
            {say('{count} other row would not fit.|{count} other rows would not fit.', { count: others.length })}
          </span>
          <button type="button" onClick={() => (askedRow.value = others[0])}>
            {say('Show row {row}', { row: others[0] })}
          </button>
        </div>
      )}
      <small>
        {subject} {say('Keep the blue quiet zones clear, or the barcode may not scan.')}
      </small>
    </div>
  );
}

function onKeyDown(event: TargetedKeyboardEvent<HTMLElement>): void {
  const key = event.key.toLowerCase();
  // A text box has an undo of its own.
  if (
    !(event.ctrlKey || event.metaKey) ||
    !['z', 'y'].includes(key) ||
    (event.target as Element).matches('input, textarea')
  )
    return;
  event.preventDefault();
  if (key === 'y' || event.shiftKey) travel(redos, undos);
  else travel(undos, redos);
}

export function Editor(): View {
  const shown = useResult(inspect).value;
  const element = selection.value && elementAt(template.value, selection.value);
  const path = element && selection.value;
  return (
    <div class="editor" onKeyDown={onKeyDown} tabIndex={-1}>
      <div class="row tools">
        <h2 tabIndex={-1}>{say('Template')}</h2>
        <div class="segments" role="group" aria-label={say('Add')}>
          {Object.entries(NEW_ELEMENTS).map(([title, json]) => (
            <button
              type="button"
              aria-label={say('Add {kind}', { kind: language === 'de' ? nameOf(title) : nameOf(title).toLowerCase() })}
              onClick={() => add(json)}
            >
              + {nameOf(title)}
            </button>
          ))}
          <FileButton accept="image/png,image/jpeg,image/svg+xml" onFiles={addPicture}>
            + {say('Picture')}
          </FileButton>
        </div>
        <div class="segments">
          <button type="button" aria-disabled={undos.value.length === 0} onClick={() => travel(undos, redos)}>
            {say('Undo')}
          </button>
          <button type="button" aria-disabled={redos.value.length === 0} onClick={() => travel(redos, undos)}>
            {say('Redo')}
          </button>
        </div>
        <span class="grow" />
        <FileButton accept=".json" onFiles={([file]) => openFile(file)}>
          {say('Open')}
        </FileButton>
        <button
          type="button"
          onClick={() => downloadJson(template.value, `${String(template.value.name).replace(/[^\w-]+/g, '-')}.json`)}
        >
          {say('Save')}
        </button>
        <NextButton to="design">{say('Done')}</NextButton>
      </div>
      <nav class="outline card" aria-label={say('Elements')}>
        <Outline parent={template.value} path={[]} shown={shown} />
      </nav>
      <div class="middle stack">
        {shown && <Canvas shown={shown} />}
        {shown && <Fit shown={shown} />}
      </div>
      <section class="properties card stack" aria-label={say('Properties')}>
        <h3>{element ? titleOf(element) : say('The whole label')}</h3>
        {path ? (
          <ElementProperties
            key={pathText(path)}
            path={path}
            placement={shown?.placements.find((each) => each.path === pathText(path))}
          />
        ) : (
          <TemplateProperties />
        )}
      </section>
    </div>
  );
}
