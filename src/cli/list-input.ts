// What the commands that read a list share.
import { Option, type Command } from 'commander';
import { CsvReport } from '../lists/csv-report.js';
import type { FaultDigest } from '../lists/fault-digest.js';
import type { ListEntry, ListOptions, ListSource } from '../lists/index.js';
import type { Scheme } from '../scheme/scheme.js';
import { pairs, verifyOptionsOf, type VerifyFlags } from './options.js';
import { tell } from './progress.js';

export interface ListFlags
  extends VerifyFlags, Pick<ListOptions, 'dateOrder' | 'encoding' | 'worksheet' | 'allowDuplicates' | 'skipHidden'> {
  readonly column?: Record<string, string>;
  readonly ignoreColumn?: string[];
}

export function addListOptions(command: Command): Command {
  const options = [
    new Option('--column <name=header>', 'take a field, a scheme or "identifier" from this header or letter').argParser(
      pairs,
    ),
    new Option('--ignore-column <header>', 'keep this header or letter out of the identifier').argParser(
      (header, earlier: string[] = []) => [...earlier, header],
    ),
    new Option('--date-order <order>', 'how to read 03/04/2027').choices(['dmy', 'mdy']),
    new Option('--encoding <name>', 'for text that is not UTF-8 or UTF-16, such as windows-1252'),
    new Option('--worksheet <name>', 'the sheet of a workbook (default: the first that is not hidden and has data)'),
    new Option('--skip-hidden', 'leave out the rows that a workbook hides or filters out'),
    new Option('--allow-duplicates', 'let a GRID or IMEI stand in several rows'),
  ];
  for (const option of options) command.addOption(option.helpGroup('List options:'));
  return command;
}

export const listName = (path: string): string => (path === '-' ? 'stdin' : path);

export const listSource = (path: string): ListSource => (path === '-' ? process.stdin : path);

export function listOptionsOf(path: string, flags: ListFlags): ListOptions<Scheme> {
  const {
    column: columns,
    ignoreColumn: ignoreColumns,
    dateOrder,
    encoding,
    worksheet,
    allowDuplicates,
    skipHidden,
  } = flags;
  return {
    ...verifyOptionsOf(flags),
    ...{ columns, ignoreColumns, dateOrder, encoding, worksheet, allowDuplicates, skipHidden },
    onNote: (note) => tell(`${listName(path)}: ${note}`),
  };
}

/** The entries of the list at `path`, or of stdin for `-`. */
export async function* entriesOf(path: string, flags: ListFlags, copiesColumn?: string): AsyncGenerator<ListEntry> {
  const { readList } = await import('../lists/index.js');
  yield* readList(listSource(path), { ...listOptionsOf(path, flags), copiesColumn }) as AsyncGenerator<ListEntry>;
}

export function tellFaults(path: string, digest: FaultDigest): void {
  for (const { place, message } of digest.faults()) tell(`${listName(path)}, ${place}: ${message}`);
}

export const rowReport = (): CsvReport =>
  new CsvReport('row', 'status', 'scheme', 'payload', 'display', 'column', 'message');

export function reportCells({ row, identifier, faults }: ListEntry): (string | number)[] {
  const isValid = identifier.valid && faults.length === 0;
  return [
    row,
    isValid ? 'valid' : 'invalid',
    identifier.scheme ?? '',
    ...(isValid ? [identifier.payload, identifier.display] : ['', '']),
    [...new Set(faults.flatMap(({ column }) => column ?? []))].join(', '),
    (isValid ? identifier.warnings : faults).map(({ message }) => message).join(' '),
  ];
}
