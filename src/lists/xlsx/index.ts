// An xlsx workbook as a table. docs/architecture.md says why no spreadsheet library reads it.
import { ListError } from '../errors.js';
import { isBlank, type FileOptions, type Table } from '../table.js';
import type { Attributes } from '../xml.js';
import { Archive } from './archive.js';
import { mergesOf, withMerges } from './merges.js';
import { readFormats } from './numbers.js';
import { readSharedStrings } from './strings.js';
import { rowsOf, type Shared } from './worksheet.js';

const WORKBOOK = 'xl/workbook.xml';
const MAX_SHEETS = 10_000;
/** A larger worksheet that was not asked for is taken to hold data, and is not unpacked. */
const SMALL_SHEET_BYTES = 100_000;

interface Worksheet {
  readonly name: string;
  readonly part: string;
  readonly isHidden: boolean;
}

export async function xlsxTable(bytes: Uint8Array, { worksheet, onNote }: FileOptions): Promise<Table> {
  const archive = await Archive.open(bytes);
  if (archive.sizeOf(WORKBOOK) === undefined) {
    throw new ListError('it is a zip file, but no xlsx workbook. Save it as .xlsx or CSV');
  }
  const { sheets, shared } = await readWorkbook(archive);
  const quoted = (some: readonly Worksheet[]): string => some.map(({ name }) => `"${name}"`).join(', ');
  const tableOf = (part: Uint8Array): Table => {
    const merges = mergesOf(part);
    return { rows: () => (merges.length > 0 ? withMerges(rowsOf(part, shared), merges) : rowsOf(part, shared)) };
  };
  if (worksheet !== undefined) {
    const named = sheets.find(({ name }) => name.toLowerCase() === worksheet.toLowerCase());
    if (!named) throw new ListError(`it has no worksheet "${worksheet}", only ${quoted(sheets)}`);
    return tableOf(await archive.unpack(named.part));
  }

  const filled: Worksheet[] = [];
  let first: Uint8Array | undefined;
  for (const sheet of sheets.filter(({ isHidden }) => !isHidden)) {
    const isTakenAsFilled = first !== undefined && (archive.sizeOf(sheet.part) ?? 0) > SMALL_SHEET_BYTES;
    const part = isTakenAsFilled ? undefined : await archive.unpack(sheet.part);
    if (part && !hasData(part, shared)) continue;
    first ??= part;
    filled.push(sheet);
  }
  if (filled.length > 1) {
    onNote?.(`Of the worksheets ${quoted(filled)}, only the first was read. --worksheet names another.`);
  }
  return tableOf(first ?? new Uint8Array());
}

function hasData(part: Uint8Array, shared: Shared): boolean {
  for (const row of rowsOf(part, shared)) if (!isBlank(row)) return true;
  return false;
}

async function elementsOf(archive: Archive, part: string, names: readonly string[]): Promise<Attributes[][]> {
  const found = names.map((): Attributes[] => []);
  await archive.parse(part, {
    open(name, attributes) {
      if (found[names.indexOf(name)]?.push(attributes()) > MAX_SHEETS) throw new ListError('it has too many sheets');
    },
  });
  return found;
}

async function readWorkbook(archive: Archive): Promise<{ sheets: Worksheet[]; shared: Shared }> {
  const [listed, [properties], [calculation]] = await elementsOf(archive, WORKBOOK, ['sheet', 'workbookPr', 'calcPr']);
  const [relations] = await elementsOf(archive, 'xl/_rels/workbook.xml.rels', ['Relationship']);
  /** The strict and the transitional form of the standard differ only in what comes before a relation's kind. */
  const partOf = (kind: string, id?: string): string | undefined => {
    const relation = relations.find(({ Id, Type }) => Type?.endsWith(`/${kind}`) && (id === undefined || Id === id));
    const part = relation?.Target && partNamed(relation.Target);
    // Some writers name a part for strings or styles that they leave out.
    return part && (kind === 'worksheet' || archive.sizeOf(part) !== undefined) ? part : undefined;
  };
  const sheets = listed.flatMap(({ name = '', id = '', state = 'visible' }) => {
    const part = partOf('worksheet', id);
    return part ? [{ name, part, isHidden: state !== 'visible' }] : [];
  });
  const [strings, styles] = [partOf('sharedStrings'), partOf('styles')];
  const shared: Shared = {
    strings: strings ? await readSharedStrings(archive, strings) : [],
    formats: styles ? await readFormats(archive, styles) : [],
    dateSystem: isTrue(properties?.date1904) ? 1904 : 1900,
    results: resultsOf(calculation ?? {}),
  };
  return { sheets, shared };
}

const isTrue = (flag: string | undefined): boolean => flag === '1' || flag === 'true';

function resultsOf({ fullCalcOnLoad, calcCompleted = '1', calcMode, calcOnSave = '1' }: Attributes): Shared['results'] {
  if (!isTrue(calcCompleted) || (calcMode === 'manual' && !isTrue(calcOnSave))) return 'stale';
  return isTrue(fullCalcOnLoad) || calcMode === 'manual' ? 'pending' : undefined;
}

/** A relation's target is relative to the workbook's folder, unless it begins with a slash. */
function partNamed(target: string): string {
  const steps = target.startsWith('/') ? [] : ['xl'];
  for (const step of target.split('/')) {
    if (step === '..') steps.pop();
    else if (step !== '' && step !== '.') steps.push(step);
  }
  return steps.join('/');
}
