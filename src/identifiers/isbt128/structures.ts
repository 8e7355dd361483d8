// The data structures of ISBT 128 (ICCBBA ST-001): how each begins, and how long it is.

export interface Structure {
  /** Such as `001`. */
  readonly number: string;
  /** The data identifier. For 001 it is `=` alone: its second character is the first of the content. */
  readonly identifier: string;
  readonly title: string;
  /** Of the content, or of its fixed part where the rest is counted. */
  readonly length: number;
  /** Where the fixed part ends in a count: its digits, and the characters in each thing counted. */
  readonly counted?: { readonly digits: number; readonly each: number };
}

type Row = readonly [number: string, identifier: string, length: number, title: string, counted?: Structure['counted']];

const ROWS: readonly Row[] = [
  ['002', '=%', 4, 'blood group'],
  ['003', '=<', 8, 'product code'],
  ['004', '=>', 6, 'expiry date'],
  ['005', '&>', 10, 'expiry date and time'],
  ['006', '=*', 6, 'collection date'],
  ['007', '&*', 10, 'collection date and time'],
  ['008', '=}', 6, 'production date'],
  ['009', '&}', 10, 'production date and time'],
  ['010', '&(', 5, 'special testing'],
  ['011', '={', 18, ''],
  ['012', '=\\', 18, 'red cell antigens'],
  ['013', '&\\', 18, ''],
  ['014', '&{', 18, ''],
  ['015', '=[', 18, ''],
  ['016', '="', 18, ''],
  ['017', '=)', 10, 'container catalogue number'],
  ['018', '&)', 10, 'container lot number'],
  ['019', '=;', 21, 'donor number'],
  ['020', "='", 11, 'staff number'],
  ['021', '=-', 10, ''],
  ['022', '&-', 10, ''],
  ['023', '=+', 5, 'compound message header'],
  ['024', '=#', 10, 'patient birth date'],
  ['025', '&#', 4, 'patient number', { digits: 2, each: 1 }],
  ['026', '=]', 6, 'expiry month'],
  ['027', '&"', 18, 'infection markers'],
  ['028', '=$', 16, 'consignment'],
  ['029', '&$', 2, 'dimensions', { digits: 2, each: 14 }],
  ['030', '&%', 3, 'antigens with test history', { digits: 3, each: 10 }],
  ['031', '=(', 16, 'flexible date and time'],
  ['032', '=,', 6, 'product divisions'],
  ['033', '&+', 11, 'processing facility'],
  ['034', '=/', 16, 'processor product code'],
  ['035', '&,1', 18, 'lot number'],
  ['036', '&,2', 18, ''],
  ['037', '&,3', 19, 'retired GRID'],
  ['038', '&,4', 40, 'Single European Code'],
  ['039', '&:', 19, 'GRID'],
  ['040', '&/', 15, 'chain of identity'],
  ['001', '=', 15, 'donation number'],
];

const STRUCTURES: readonly Structure[] = ROWS.map(([number, identifier, length, title, counted]) => ({
  number,
  identifier,
  length,
  title,
  counted,
}));

export const RETIRED = ['011', '015', '016', '037'];
/** National and local structures, whose lengths the standard does not fix. */
export const NATIONAL_IDENTIFIER = /^&[a-z;!]/;

/** Those rows of table RT017 that are confirmed. */
export const SEQUENCES: Readonly<Record<string, string | undefined>> = {
  '034': '034 032 001',
  '035': '034 032 001 004',
  '036': '034 032 001 008',
  '037': '034 032 001 004 008',
};

export function structureAt(text: string, start: number): Structure | undefined {
  const structure = STRUCTURES.find(({ identifier }) => text.startsWith(identifier, start));
  return structure?.number !== '001' || /[0-9A-Za-z]/.test(text.charAt(start + 1)) ? structure : undefined;
}

export function structureNumbered(wanted: string): Structure {
  return STRUCTURES.find(({ number }) => number === wanted)!;
}

/** As it would begin a sentence. */
export function nameOf({ number, title }: Structure): string {
  return title ? `Structure ${number} (${title})` : `Structure ${number}`;
}
