// Whatever is dropped or chosen: a list, a saved set-up, a template, a stock or a declaration.
import { batch } from '@preact/signals';
import { parseSetup, type SavedSetup } from '../../src/job/saved-setup.js';
import { withFilesReplaced } from '../../src/label/template/files-named.js';
import { parseTemplate } from '../../src/label/template/parse.js';
import { parseStock } from '../../src/label/template/stocks.js';
import { templateSource } from '../../src/label/template/built-in-templates.js';
import { openTable } from '../../src/lists/open-table.js';
import { survey } from '../../src/lists/survey.js';
import { isBlank, type Row, type Rows } from '../../src/lists/table.js';
import { parseJson } from '../../src/platform/json.js';
import type { SchemeDeclaration } from '../../src/scheme/declared/declaration.js';
import { declared } from '../../src/scheme/declared/index.js';
import { MAX_STUDIO_LABELS } from '../../src/server/studio/limits.js';
import { downloadJson } from './api.js';
import { shownStock } from './fitting.js';
import {
  attachments,
  choices,
  choose,
  chosenRow,
  declarations,
  design,
  list,
  openedDeclarations,
  redesign,
  server,
  step,
  type Json,
  type ListChoices,
} from './state.js';
import { say, WordedError } from './words.js';

/** Choices that came with a set-up are meant for the next list. Those made for one list are not. */
let isSetUp = false;

async function held(rows: Rows): Promise<Row[]> {
  const all: Row[] = [];
  for await (const row of rows) {
    if (!isBlank(row) && all.push(row) > MAX_STUDIO_LABELS) {
      throw new WordedError(
        say('The studio takes up to {count} rows. Split the list, or use the command line.', {
          count: MAX_STUDIO_LABELS,
        }),
      );
    }
  }
  return all;
}

export async function openList(
  file: Blob,
  name: string,
  given: ListChoices = isSetUp ? choices.value : {},
): Promise<void> {
  const notes: string[] = [];
  const table = await openTable(file, {
    encoding: given.encoding,
    worksheet: given.worksheet,
    onNote: (note) => notes.push(note),
  });
  // Only the survey knows whether commas part the cells of a text file, or belong to its identifiers.
  const found = await survey(table, {}).catch(() => undefined);
  const rows = await held((found ?? table).rows());
  if (rows.length === 0) throw new WordedError(say('{name} is empty.', { name }));
  batch(
    () =>
      ([list.value, choices.value, chosenRow.value, step.value] = [
        { name, rows, file, notes },
        given,
        undefined,
        'list',
      ]),
  );
}

export function openCells(name: string, cells: readonly (readonly string[])[], given: ListChoices): void {
  const rows = cells.map((texts, index) => ({
    number: index + 1,
    isHeader: index === 0,
    cells: texts.map((text) => ({ text, isText: true })),
  }));
  batch(() => ([list.value, choices.value, chosenRow.value] = [{ name, rows }, given, undefined]));
}

function openDeclaration(json: object, name: string): string {
  const { id } = declared(json as SchemeDeclaration, name);
  openedDeclarations.value = [...openedDeclarations.value, json];
  return id;
}

function openSetup(json: unknown, name: string): void {
  const {
    scheme,
    template,
    stock,
    set,
    dpi,
    copies,
    printer,
    columns,
    ignoreColumns,
    dateOrder,
    encoding,
    worksheet,
    skipHidden,
    allowDuplicates,
  } = parseSetup(json, name);
  parseTemplate(
    typeof template === 'string' ? templateSource(template) : (template ?? templateSource('general')),
    name,
  );
  const known = Object.entries(server.value.printers).find(([, url]) => url === printer)?.[0];
  const id = typeof scheme === 'object' ? openDeclaration(scheme, name) : scheme;
  isSetUp = true;
  batch(() => {
    choices.value = { scheme: id, columns, ignoreColumns, dateOrder, encoding, worksheet, skipHidden, allowDuplicates };
    design.value = { template, stock, set, dpi, copies, printer: known };
  });
  if (printer !== undefined && known === undefined)
    throw new WordedError(say('{name} is open, but the studio was not started with its printer.', { name }));
}

/** @returns A word on what was opened, unless that is plain to see. */
export async function openFile(file: File): Promise<string | undefined> {
  const json = /\.json$/i.test(file.name)
    ? await file
        .arrayBuffer()
        .then((bytes) => parseJson(new Uint8Array(bytes)))
        .catch(() => undefined)
    : undefined;
  const has = (key: string): boolean => typeof json === 'object' && json !== null && key in json;
  if (has('elements')) {
    parseTemplate(json, file.name);
    redesign({ template: json as Json });
  } else if (has('parts')) choose({ scheme: openDeclaration(json as object, file.name) });
  else if (has('label')) {
    parseStock(json, file.name);
    redesign({ stock: json as Json, start: undefined });
  } else if (has('version')) openSetup(json, file.name);
  else return void (await openList(file, file.name));
  return say('{name} is open.', { name: file.name });
}

export function saveSetup(): void {
  const { template, set, dpi, copies, printer } = design.value;
  const stock = shownStock.value;
  const { scheme, ignoreColumns, ...rest } = choices.value;
  const setup: SavedSetup = {
    version: 1,
    scheme: (declarations.value.find(({ id }) => id === scheme) as Json | undefined) ?? scheme,
    ...rest,
    ignoreColumns: ignoreColumns && [...ignoreColumns],
    template:
      typeof template === 'object' ? withFilesReplaced(template, (name) => attachments.value[name] ?? name) : template,
    ...{ stock, set, dpi, copies, proof: true },
    printer: printer === undefined ? undefined : server.value.printers[printer],
  };
  downloadJson(setup, 'setup.json');
}
