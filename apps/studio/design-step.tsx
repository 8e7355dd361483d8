import { useSignal } from '@preact/signals';
import samples from '../../samples/labels.json';
import { TEMPLATE_NAMES } from '../../src/label/template/built-in-templates.js';
import { isSheet, parseStock, stockNamed, STOCKS, type Stock } from '../../src/label/template/stocks.js';
import { sizeText } from '../../src/label/units.js';
import type { ListEntry } from '../../src/lists/read-row.js';
import { nameKey } from '../../src/platform/names.js';
import { verify } from '../../src/verify/detect.js';
import { attempt, Field, FileButton, NextButton, Note, useResult, type View } from './controls.js';
import { badRows, fitting, labelOf, pictureOf, pressFor } from './fitting.js';
import { openFile } from './open.js';
import { Preview } from './preview.js';
import { entries, reading, shownColumns, soundEntries } from './reading.js';
import { StockPicture } from './sheet.js';
import { design, redesign, server, step, templateJson, type Json } from './state.js';
import { language, nameOf, say, wordsOf } from './words.js';

export function sampleFor(name: unknown): ListEntry {
  const { text, columns = {} } =
    (samples as Record<string, { text: string; columns?: Record<string, string> }>)[String(name)] ?? samples.general;
  return { row: 0, identifier: verify(text), columns, faults: [] };
}

interface Offer {
  readonly template: string | Json;
  readonly title: string;
  readonly description: string;
  readonly picture?: string;
}

/** The templates that take this list's identifiers, each drawn with its first row where that is enough. */
async function offers(): Promise<Offer[]> {
  const [first] = soundEntries.value;
  const { template: chosen, set } = design.value;
  const own = [
    ...new Set([...(typeof chosen === 'object' ? [chosen] : []), ...(Object.values(server.value.templates) as Json[])]),
  ];
  const suiting = TEMPLATE_NAMES.filter(
    (name) =>
      !first || ((templateJson(name).schemes as string[] | undefined)?.includes(first.identifier.scheme ?? '') ?? true),
  );
  const all: Offer[] = [];
  for (const template of [...own, ...suiting]) {
    const { name, description } = templateJson(template);
    const drawn = async (entry: ListEntry): Promise<string> =>
      pictureOf(await (await pressFor({ template }, 'labels')).draw(labelOf(entry, { set })));
    const picture = await drawn(first ?? sampleFor(name)).catch(() => drawn(sampleFor(name)).catch(() => undefined));
    all.push({ template, title: wordsOf(String(name)), description: String(description ?? ''), picture });
  }
  return all;
}

function Templates(): View {
  const chosen = design.value.template ?? fitting.result.value?.templateName;
  return (
    <div class="gallery templates" role="radiogroup" aria-label={say('Template')}>
      {useResult(offers).value?.map(({ template, title, description, picture }) => (
        <label class="choice" title={description}>
          <input
            type="radio"
            name="template"
            checked={template === chosen}
            onChange={() => redesign({ template, start: undefined })}
          />
          <span class="thumbnail">{picture && <img class="label" src={picture} alt="" />}</span>
          <strong>{title}</strong>
        </label>
      ))}
    </div>
  );
}

/** What the template prints and the list does not have. */
function FixedTexts(): View {
  const had = Object.keys(entries.value[0]?.columns ?? {}).map(nameKey);
  // Of {columns.a|columns.b}, one is enough.
  const groups = [
    ...JSON.stringify(templateJson(design.value.template ?? fitting.result.value?.templateName ?? 'general')).matchAll(
      /\{(columns\.[^{}:]+)/g,
    ),
  ].map(([, names]) => names.split('|').flatMap((name) => /^columns\.(.*)/.exec(name.trim())?.[1] ?? []));
  const grouped = groups.flat();
  const lacking = [
    ...groups,
    ...shownColumns.value.filter((name) => !grouped.includes(name)).map((name) => [name]),
  ].filter((names) => !names.some((name) => had.includes(nameKey(name))));
  const names = [...new Set(lacking.map(([name]) => name))];
  if (names.length === 0) return null;
  const { set = {} } = design.value;
  const change = (name: string, text: string): void =>
    redesign({ set: Object.fromEntries(Object.entries({ ...set, [name]: text }).filter(([, own]) => own !== '')) });
  return (
    <>
      <h3>{say('The same on every label')}</h3>
      <div class="fields">
        {names.map((name) => (
          <Field key={name} label={nameOf(name)}>
            <input value={set[name] ?? ''} onInput={(event) => change(name, event.currentTarget.value)} />
          </Field>
        ))}
      </div>
    </>
  );
}

function Stocks(): View {
  const current = fitting.result.value?.stock;
  const chosen = design.value.stock ?? current?.name;
  const picked = useSignal<boolean | undefined>(undefined);
  const showsSheets = picked.value ?? (!current || isSheet(current));
  const own = [
    ...new Set([...(typeof chosen === 'object' ? [chosen] : []), ...(Object.values(server.value.stocks) as Json[])]),
  ];
  const all = [
    ...own.map((json): [string | Json, Stock] => [json, parseStock(json, 'The stock')]),
    ...STOCKS.map((stock): [string, Stock] => [stock.name, stock]),
  ];
  function setSize(text: string): void {
    if (text) stockNamed(text);
    redesign({ stock: text || undefined, start: undefined });
  }
  return (
    <>
      <div class="row">
        <h3>{say('Stock')}</h3>
        <div class="segments">
          {[true, false].map((sheets) => (
            <button type="button" aria-pressed={sheets === showsSheets} onClick={() => (picked.value = sheets)}>
              {sheets ? say('Sheets') : say('Rolls')}
            </button>
          ))}
        </div>
        <span class="grow" />
        <label class="inline">
          {say('Or a size in mm')}
          <input
            size={8}
            placeholder="50x25"
            value={typeof chosen === 'string' && /^\d/.test(chosen) ? chosen : ''}
            onChange={(event) => void attempt(() => setSize(event.currentTarget.value.trim()))}
          />
        </label>
      </div>
      <div class="gallery stocks" role="radiogroup" aria-label={say('Stock')}>
        {all
          .filter(([, stock]) => isSheet(stock) === showsSheets)
          .map(([value, stock]) => (
            <label class="choice">
              <input
                type="radio"
                name="stock"
                checked={value === chosen}
                onChange={() => redesign({ stock: value, start: undefined })}
              />
              <StockPicture stock={stock} />
              <span>
                <strong>{stock.description?.split(',')[0] ?? stock.name ?? say('Your stock')}</strong>
                <small>
                  {stock.label.height
                    ? sizeText({ width: stock.label.width, height: stock.label.height })
                    : say('{width} mm, continuous', { width: stock.label.width })}
                </small>
                {isSheet(stock) && (
                  <small>
                    {(language === 'en' && stock.description?.split(', ')[1]) ||
                      say('{count} label|{count} labels', { count: stock.columns * stock.rows })}
                  </small>
                )}
              </span>
            </label>
          ))}
      </div>
    </>
  );
}

export function DesignStep(): View {
  const misfits = fitting.result.value?.faults.size ?? 0;
  const fault =
    fitting.result.value?.fault ??
    (misfits > 0
      ? say('{count} row would not fit, such as row {row}.|{count} rows would not fit, such as row {row}.', {
          count: misfits,
          row: [...fitting.result.value!.faults.keys()][0],
        })
      : undefined);
  return (
    <div class="with-preview">
      <section class="work stack">
        <div class="row">
          <h2 tabIndex={-1} class="grow">
            {say('Choose a template and a stock')}
          </h2>
          <FileButton accept=".json" onFiles={([file]) => openFile(file)}>
            {say('Open your own')}
          </FileButton>
          <button type="button" onClick={() => (step.value = 'editor')}>
            {say('Edit the template')}
          </button>
        </div>
        <Templates />
        <FixedTexts />
        <Stocks />
      </section>
      <Preview>
        <div role="status">
          {fault ? (
            <Note kind="bad">{fault}</Note>
          ) : (
            reading.result.value &&
            badRows.value.length === 0 &&
            entries.value.length > 0 && <Note kind="good">{say('Every row fits.')}</Note>
          )}
        </div>
        <NextButton to="print">{say('Next: print')}</NextButton>
      </Preview>
    </div>
  );
}
