// ICCBBA's GRID Issuing Organization Database (ST-015, section 3), from the user's own licensed copy.
import { nameKey } from '../platform/names.js';
import { headOf } from '../platform/read-bytes.js';
import type { IonDatabase, IssuingOrganisation } from '../scheme/scheme.js';
import { decodeText } from './decode-text.js';
import { ListError } from './errors.js';
import { bytesOf, openTable, type ListSource } from './open-table.js';
import { isBlank, type FileOptions } from './table.js';

/** One organisation's fields, by the keys of their names, and where it stands. */
interface Entry {
  readonly place: string;
  readonly fields: ReadonlyMap<string, string>;
}

type Options = Pick<FileOptions, 'encoding' | 'worksheet'>;

const keyOf = (name: string): string => nameKey(name).replace('organisation', 'organization');

async function tableEntries(bytes: Uint8Array, options: Options): Promise<Entry[]> {
  const entries: Entry[] = [];
  let header: string[] | undefined;
  for await (const row of (await openTable(bytes, options)).rows()) {
    if (isBlank(row)) continue;
    const texts = row.cells.map(({ text }) => text.trim());
    if (row.cells.some(({ doubt }, column) => doubt && header?.[column]?.endsWith('name'))) {
      throw new ListError(
        `a name in row ${row.number} is damaged, or in an unknown code page. Use the xlsx, or CSV UTF-8`,
      );
    }
    if (header && row.fault) throw new ListError(`row ${row.number}: ${row.fault.replace(/\.$/, '')}`);
    if (header)
      entries.push({
        place: `row ${row.number}`,
        fields: new Map(header.map((key, column) => [key, texts[column] ?? ''])),
      });
    else if (texts.some((text) => keyOf(text) === 'ion')) header = texts.map(keyOf);
  }
  if (header && !header.includes('status')) throw new ListError('it has no column "Status"');
  return entries;
}

async function xmlEntries(xml: string): Promise<Entry[]> {
  const { xmlRecords } = await import('./xml-records.js');
  return (
    xmlRecords(xml)
      .map((record) => new Map(record.map(([name, text]) => [keyOf(name), text.trim()])))
      // The element that holds an organisation may itself be called ION, and has no text.
      .filter((fields) => fields.get('ion'))
      // The XML file lists active organisations only, so it need not say so.
      .map((fields, index) => ({
        place: `organisation ${index + 1}`,
        fields: new Map([['status', 'Active'], ...fields]),
      }))
  );
}

function databaseOf(entries: readonly Entry[]): IonDatabase {
  const database: Record<string, IssuingOrganisation> = {};
  for (const { place, fields } of entries) {
    const field = (name: string): string => fields.get(keyOf(name)) ?? '';
    const [ion, status, name] = ['ION', 'Status', 'Issuing Organization Name'].map(field);
    const [shortName, country] = ['Shortened Name', 'ISO Country Code'].map(field);
    if (!/^[1-9]\d{3}$/.test(ion)) throw new ListError(`${place} has the ION "${ion}", which is not from 1000 to 9999`);
    if (!/^(?:in)?active$/i.test(status))
      throw new ListError(`${place} has the status "${status}", not Active or Inactive`);
    if (ion in database) throw new ListError(`${place} repeats the ION ${ion}`);
    if (!name && !shortName) throw new ListError(`${place} has no "Issuing Organization Name"`);
    const active = status.toLowerCase() === 'active';
    database[ion] = { name: name || shortName, active, ...(shortName && { shortName }), ...(country && { country }) };
  }
  if (entries.length === 0) throw new ListError('it lists no issuing organisation under a field "ION"');
  return database;
}

/**
 * Reads ICCBBA's database of GRID issuing organisations, as xlsx, XML or CSV, by the names of its fields. Pass the
 * result as the option `ionDatabase`.
 * @throws ListError for a file that is not such a database, or has a faulty entry.
 * @example verify('&:9991012070433201632', { ionDatabase: await readIonDatabase('issuers.xlsx') });
 */
export async function readIonDatabase(source: ListSource, options: Options = {}): Promise<IonDatabase> {
  try {
    const bytes = await bytesOf(source);
    // Room for a byte-order mark, and for the zero bytes of UTF-16.
    if (!/^[\xef\xbb\xbf\xfe\xff\0\s]*</.test(headOf(bytes, 200)))
      return databaseOf(await tableEntries(bytes, options));
    const declared = /^<\?xml[^>]*encoding=["'](iso-8859-(?:[1-9]|1[345])|windows-125[0-8])["']/i.exec(
      headOf(bytes, 200),
    )?.[1];
    return databaseOf(await xmlEntries(decodeText(bytes, options.encoding ?? declared).text));
  } catch (error) {
    if (!(error instanceof ListError)) throw error;
    const name = typeof source === 'string' ? source : 'the ION database';
    throw new ListError(`Cannot read ${name}: ${error.message}.`, { cause: error.cause });
  }
}
