import { randomBytes } from 'node:crypto';
import { Readable } from 'node:stream';
import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import writeXlsx from 'write-excel-file/node';
import { SCHEMES } from '../../src/identifiers/registry.js';
import { grid, hibcBasicUdi, iccid, verify } from '../../src/index.js';
import { renderLabel } from '../../src/label/index.js';
import { csvLine } from '../../src/lists/csv-report.js';
import { ListError, readList } from '../../src/lists/index.js';

const [A, B] = ['9991012070433201632', '9992TS2437659144510'];
const [PHONE, PHONE_2] = ['490154203237518', '004400001234564'];
const CLEAN = `Site,GRID\nNorth,${A}\nSouth,${B}\n`;
const PERSON = 'issuer,nationality,document number,expiry date,surname,date of birth';
const person = (surname, birth = '1974-08-12') => `${PERSON}\nUTO,UTO,L898902C3,2032-04-15,${surname},"${birth}"\n`;
const xlsx = (rows) => writeXlsx(rows).toBuffer();

/** A workbook with the header IMEI, and one cell below it as a spreadsheet writes it. */
async function xlsxWithCell(cell) {
  const parts = unzipSync(await xlsx([['IMEI'], [1]]));
  const sheet = strFromU8(parts['xl/worksheets/sheet1.xml']).replace(/<c r="A2".*?<\/c>/, cell);
  return zipSync({ ...parts, 'xl/worksheets/sheet1.xml': strToU8(sheet) });
}

async function read(content, options) {
  const entries = [];
  for await (const entry of readList(typeof content === 'string' ? Buffer.from(content) : await content, options))
    entries.push(entry);
  return entries;
}
/** Each row's value, or its faults. */
const outcomes = async (content, options) =>
  (await read(content, options)).map(({ row, identifier, faults }) =>
    identifier.valid ? identifier.value : faults.map(({ column, message }) => `${row} ${column}: ${message}`).join(' '),
  );

describe('gives the clean result', () => {
  test.each([
    ['CSV', CLEAN],
    ['a byte-order mark and CRLF', `\ufeffGRID,Site\r\n${A},North\r\n${B},South`],
    ['old Mac line ends', CLEAN.replaceAll('\n', '\r')],
    ['UTF-16 with tabs', Buffer.from(`\ufeff${CLEAN.replaceAll(',', '\t')}`, 'utf16le')],
    ['UTF-16, big-endian', Buffer.from(`\ufeff${CLEAN}`, 'utf16le').swap16()],
    ['UTF-16 with no mark', Buffer.from(CLEAN, 'utf16le')],
    ['a Windows code page in a column that is not used', Buffer.from(CLEAN.replace('North', 'Zürich'), 'latin1')],
    ['tabs, with an empty first cell', `Site\tGRID\n\t${A}\nSouth\t${B}\n`],
    ['semicolons and decimal commas', `Volume;GRID\n1,5;${A}\n2,25;${B}\n`],
    ['a sep= line', `sep=:\n${CLEAN.replaceAll(',', ':')}`],
    ['a title', `Donors, week 12\nExported 2027-03-04\n\n${CLEAN}`],
    ['a title that is the name of the scheme', `GRID\n\n${CLEAN}`],
    ['empty rows', `\n,\nSite,GRID\n\nNorth,${A}\n , \nSouth,${B}\n,\n`],
    ['a header in another case and spacing', CLEAN.replace('GRID', ' Donor_grid  No. ')],
    ['stray spaces', `Site , GRID \n North , "${A}" \nSouth,\u00a0${B} \n`],
    ['quoted cells with line breaks', `"Site","GRID"\n"North,\n""7""","${A}"\n"South","${B}"\n`],
    ['cells guarded as text', `GRID\n="${A}"\n'${B}\n`],
    ['display forms', `identifier\nGRID: 9991 0120 7043 3201 632\n&:${B}\n`],
    ['fields', 'RDI,ION\n0120704332016,9991\nTS24376591445,9992\n'],
    ['whole identifiers in some rows and fields in others', `grid,ion,rdi\n${A},,\n,9992,TS24376591445\n`],
    ['plain lines', `&:${A}\n\n&:${B}`],
    ['plain lines under a title', `Donors for Monday\n&:${A}\n&:${B}`],
    ['plain lines of a named scheme', `${A}\n${B}\n`, { schemes: ['grid'] }],
    ['no header', `North,&:${A}\nSouth,&:${B}\n`],
    ['an unknown header over data that announces itself', `Ort;Spender\nNord;&:${A}\nSüd;&:${B}\n`],
    ['an id that is only a row number', `id,Spender\n1,&:${A}\n2,&:${B}\n`],
    ['a mapped header', CLEAN.replace('GRID', 'Spender Nr'), { columns: { grid: 'spender nr' } }],
    ['columns mapped by letter', '9991,0120704332016\n9992,TS24376591445\n', { columns: { ion: 'A', rdi: 'B' } }],
    ['a letter under an unknown header', CLEAN.replace('GRID', 'Spender'), { columns: { grid: 'B' } }],
    ['JSON lines', `{"grid":"${A}"}\n\n{"ion":9992,"rdi":"TS24376591445"}\n`],
    ['a JSON array', JSON.stringify([`&:${A}`, `&:${B}`], null, 2)],
    ['verdicts as JSON lines', [A, B].map((value) => JSON.stringify(grid.verify(value))).join('\n')],
    ['xlsx', xlsx([['Donors'], [], ['Site', 'GRID'], ['North', A], [], ['South', ` ${B}`]])],
    [
      'xlsx with a number for a field',
      xlsx([
        ['ION', 'RDI'],
        [9991, '0120704332016'],
        [9992, 'TS24376591445'],
      ]),
    ],
    ['a stream', Readable.from([CLEAN.slice(0, 20), Buffer.from(CLEAN.slice(20))])],
  ])('from %s', async (_name, content, options) => expect(await outcomes(content, options)).toEqual([A, B]));

  test('from JSON with a key that is a long number', async () => {
    expect(await outcomes(`{"imei":"${PHONE}","2026031412000":1}`)).toEqual([PHONE]);
  });

  test('from an IMEI that a workbook holds whole as a number', async () => {
    expect(await outcomes(xlsxWithCell('<c r="A2"><v>4.9015420323751802E+14</v></c>'))).toEqual([PHONE]);
  });

  test('from plain lines that hold commas, semicolons and quotes', async () => {
    const values = ['A,"B', '"C;D', 'E,F'].map((model) => hibcBasicUdi.build({ lic: 'A999', model }).value);
    expect(await outcomes(values.join('\n'))).toEqual(values);
  });

  test.each(SCHEMES.map((scheme) => [scheme.id, scheme]))('for %s, from its fields and whole', async (id, scheme) => {
    const inputs = scheme.inputs.filter(({ example }) => example);
    const { value, payload } = scheme.build(Object.fromEntries(inputs.map(({ name, example }) => [name, example])));
    const fields = csvLine(inputs.map(({ name }) => name)) + csvLine(inputs.map(({ example }) => example));
    expect(await outcomes(fields, { schemes: [id] })).toEqual([value]);
    // A column of GTINs builds GS1 data, unless gtin is named.
    const named = id === 'gtin' ? { schemes: [id] } : undefined;
    expect(await outcomes(csvLine([id.toUpperCase()]) + csvLine([payload]), named)).toEqual([value]);
  });

  test.each([
    ['1974/8/13'],
    ['19740813'],
    ['13.08.1974'],
    ['8/13/1974'],
    ['13 Aug 1974'],
    ['August 13th, 1974'],
    ['13-AUG-1974'],
    ['1974-08-13 00:00:00'],
    ['8/13/1974 12:00 AM'],
    ['1974-08-13T00:00:00.000Z'],
  ])('from the date %s', async (date) => {
    expect((await read(person('Eriksson', date)))[0].identifier.fields.birthDate).toBe('1974-08-13');
  });

  test('from a date whose order is given, and from a date cell', async () => {
    const birthOf = async (...list) => (await read(...list))[0].identifier.fields.birthDate;
    expect(await birthOf(person('X', '03/04/1980'), { dateOrder: 'dmy' })).toBe('1980-04-03');
    expect(await birthOf(person('X', '03/04/1980'), { dateOrder: 'mdy' })).toBe('1980-03-04');
    const date = { value: new Date('1980-03-04'), format: 'dd/mm/yyyy' };
    expect(await birthOf(xlsx([PERSON.split(','), ['UTO', 'UTO', 'L1', '2032-04-15', 'X', date]]))).toBe('1980-03-04');
  });

  test.each([
    ['windows-1252', 'M\xfcller \x8aimek', 'MUELLER SIMEK'],
    ['windows-1250', 'Dvo\xf8\xe1k', 'DVORAK'],
    ['windows-1251', '\xc8\xe2\xe0\xed\xee\xe2', 'IVANOV'],
  ])('from %s, when it is named', async (encoding, bytes, surname) => {
    const [{ identifier }] = await read(Buffer.from(person(bytes), 'latin1'), { encoding });
    expect(identifier.fields.surname).toBe(surname);
  });
});

describe('refuses a row with its cause', () => {
  // Its checksum is right by chance.
  const rounded = Array.from({ length: 200 }, (_, index) => `${999101207043000 + index}0000`).find(grid.isValid);

  test.each([
    ['scientific notation', 'IMEI\n3.56938E+14\n', /^2 A \(IMEI\): .*3\.56938E\+14, in scientific notation/],
    ['the same with a decimal comma', 'Model;IMEI\nX;3,56938E+14\n', /^2 B \(IMEI\): .*scientific notation/],
    ['the same in plain lines', '3.56938E+14\n', /^1 .*scientific notation/],
    ['a rounded GRID', 'GRID\n9991012070433200000\n', /only 15 digits/],
    ['a rounded GRID that passes its check', `GRID\n${rounded}\n`, /only 15 digits/],
    ['a GRID as a number in xlsx', xlsx([['GRID'], [Number(A)]]), /only 15 digits/],
    ['a GRID as a number in JSON', `{"grid":${A}}`, /only 15 digits/],
    ['an IMEI without its zeros', 'IMEI\n4400001234564\n', /leading zeros/],
    ['an IMEI without one zero', `IMEI\n${verify('013263009683474').value.slice(1)}\n`, /leading zeros/],
    ['a field without its zeros', 'ion,rdi\n9991,120704332016\n', /^2 B \(rdi\): .*leading zeros/],
    ['an error cell in xlsx', xlsxWithCell('<c r="A2" t="e"><f>A9999</f><v>#NAME?</v></c>'), /taken for a formula/],
    ['a formula with no result', xlsxWithCell('<c r="A2"><f>B2</f><v></v></c>'), /no result yet/],
    ['a payload taken for a formula', 'identifier\n#NAME?\n', /taken for a formula/],
    [
      'a date that could be two',
      person('X', '03/04/2027'),
      /^2 F \(date of birth\): 03\/04\/2027 could be 2027-04-03 or 2027-03-04.*--date-order/,
    ],
    ['a date against its order', person('X', '13/04/1980'), /no date in the order mdy/, { dateOrder: 'mdy' }],
    ['a year of two digits', person('X', '13/04/80'), /century/],
    ['a count of days', person('X', '27253'), /count of days/],
    ['a code page that is not named', Buffer.from(person('Müller'), 'latin1'), /E \(surname\): .*"Müller".*--encoding/],
    ['a line that may be CSV', '(01)09521234543213(10)L1,North\n', /valid whole, and also up to its ","/],
    [
      'a field that may be whole',
      `Number\n${iccid.build({ number: '890010123456789012' }).value}\n`,
      /valid as it stands/,
      { schemes: ['iccid'] },
    ],
    ['an empty cell', 'Site,GRID\nNorth,\n', /^2 B \(GRID\): The identifier is missing/],
    ['shifted cells', `Site,GRID\nNorth,7,${A}\n`, /has 3 cells, but the list has 2/],
    ['a slip in a first line', `${A.slice(0, -1)}3\n`, /^1 .*checksum/, { schemes: ['grid'] }],
    ['a bad second identifier', `IMEI1,IMEI2\n${PHONE},004400001234565\n`, /^2 B \(IMEI2\): The check digit/],
    ['the same IMEI twice in a row', `IMEI 1,IMEI 2\n${PHONE},${PHONE}\n`, /^2 B \(IMEI 2\): .*repeated/],
  ])('%s', async (_name, content, message, options) => {
    expect(await outcomes(content, options)).toEqual([expect.stringMatching(message)]);
  });

  test('but takes a GRID that ends in zeros when it is marked as text', async () => {
    for (const content of [`GRID\n&:${rounded}`, `GRID\n'${rounded}`, xlsx([['GRID'], [rounded]])]) {
      expect(await outcomes(content)).toEqual([rounded]);
    }
  });

  test('a repeat, in any spelling, unless it is allowed', async () => {
    const list = `IMEI\n${PHONE}\n${PHONE_2}\n49-015420-323751-8\n`;
    expect(await outcomes(list)).toEqual([PHONE, PHONE_2, expect.stringMatching(/^4 A .*in row 2 already/)]);
    expect(await outcomes(list, { allowDuplicates: true })).toEqual([PHONE, PHONE_2, PHONE]);
  });

  test('a formula with no result, in a list with no header, is not taken for a title', async () => {
    const parts = unzipSync(await xlsx([['x']]));
    const rows = `<row><c><f>B1</f></c></row><row><c t="str"><v>${PHONE}</v></c></row>`;
    const workbook = zipSync({ ...parts, 'xl/worksheets/sheet1.xml': strToU8(`<sheetData>${rows}</sheetData>`) });
    expect(await outcomes(workbook)).toEqual([expect.stringMatching(/no result yet/), PHONE]);
  });

  test('a line of broken JSON, and every fault of a row at once', async () => {
    expect(await outcomes(`{"imei":"${PHONE}"}\n{"imei":\n`)).toEqual([PHONE, expect.stringMatching(/^2 .*not JSON/)]);
    const [{ faults }] = await read('ion,rdi\n1.2E+10,X\n');
    expect(faults.map(({ column }) => column)).toEqual(['A (ion)', 'B (rdi)']);
  });

  test('a doubtful cell in another column, only if the label shows it', async () => {
    const [entry] = await read(`GRID,Note\n${A},1.23457E+12\n`);
    expect(await renderLabel(entry)).toContain('<svg');
    await expect(renderLabel(entry, { template: 'cryo-vial' })).rejects.toThrow(/^note: .*scientific/);
  });
});

describe('refuses a file with its cause', () => {
  const altered = async (change) => zipSync(change(unzipSync(await xlsx([['GRID'], [A]]))));
  const farCell = strToU8(
    '<worksheet><sheetData><row r="1048576"><c r="XFD1048576"><v>1</v></c></row></sheetData></worksheet>',
  );
  const claimingHuge = () => {
    const bytes = Buffer.from(zipSync({ 'xl/workbook.xml': randomBytes(300_000) }));
    bytes.writeUInt32LE(3e8, bytes.lastIndexOf('PK\x01\x02') + 24);
    return bytes;
  };

  test.each([
    ['unknown columns', 'Name,Site\nAnna,North\n', /no column is known.*"Name", "Site".*--column/],
    ['a missing field', 'ion,Site\n9991,North\n', /To build grid it lacks rdi/],
    ['a mapped column that is not there', CLEAN, /no column "Donor"/, { columns: { grid: 'Donor' } }],
    ['two columns of one name', `GRID,grid\n${A},${B}\n`, /could each be the grid/],
    ['columns of two schemes', `GRID,IMEI\n${A},${PHONE}\n`, /suit grid and imei.*--scheme/],
    ['two unnamed columns of identifiers', `${PHONE},${PHONE_2}\n`, /columns A and B hold identifiers/],
    ['an open quote', `Site,GRID\nNorth,${A}\n"South,${B}\n`, /row 3 opens a quote/],
    ['an old workbook', Buffer.from('d0cf11e0a1b11ae1', 'hex'), /old \.xls/],
    ['a picture', Buffer.from('89504e470d0a1a0a0000000d49484452', 'hex'), /not CSV/],
    ['another zip file', zipSync({ 'content.xml': strToU8('<x/>') }), /no xlsx workbook/],
    ['a workbook cut short', xlsx([['GRID'], [A]]).then((bytes) => bytes.subarray(0, 900)), /damaged or cut short/],
    ['a workbook that unpacks too far', claimingHuge(), /unpacks to more than/],
    [
      'a workbook with one far cell',
      altered((parts) => ({ ...parts, 'xl/worksheets/sheet1.xml': farCell })),
      /more than 1,000 columns/,
    ],
    ['a worksheet that is not there', xlsx([['GRID'], [A]]), /no worksheet "May"/, { worksheet: 'May' }],
  ])('%s', async (_name, content, message, options) => {
    const error = await read(content, options).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(ListError);
    expect(error.message).toMatch(message);
  });
});

test('what is passed over is noted', async () => {
  const notes = [];
  await read(`Visitors\n${person('X').replace('\n', ',Desk\n')}`, { onNote: (note) => notes.push(note) });
  expect(notes).toEqual([
    expect.stringMatching(/Row 1 .* title: "Visitors"/),
    expect.stringMatching(/"date of birth" is birthDate.*Not part of the identifier: "Desk"/),
  ]);
});

test('any junk gives entries or a ListError, and never an identifier that is not in it', async () => {
  const piece = fc.constantFrom(
    A,
    `&:${B}`,
    PHONE,
    'GRID',
    'imei',
    'ion',
    ',',
    ';',
    '\t',
    '\n',
    '\r\n',
    '"',
    ' ',
    '{',
    '[',
    'é',
    'sep=',
    '=',
  );
  const property = fc.asyncProperty(fc.array(piece, { maxLength: 25, size: 'max' }), async (pieces) => {
    const entries = await read(pieces.join('')).catch((error) => (expect(error).toBeInstanceOf(ListError), []));
    for (const { identifier, faults } of entries) {
      expect(identifier.valid).toBe(faults.length === 0);
      if (identifier.valid && identifier.scheme === 'grid') expect([A, B]).toContain(identifier.value);
    }
  });
  await fc.assert(property, { numRuns: 400 });
});

test('no cell of a report can run as a formula, whichever separator the spreadsheet expects', () => {
  const cells = ['=A99991712345600', '+A123', '-1+1', '@SUM(1)', ' =1', '\t=1', 'x;=1+1', 'a"b,c', '0044'];
  const line = csvLine(cells);
  expect(parse(line)[0].map((cell) => cell.replaceAll("'", ''))).toEqual(cells);
  for (const cell of [...parse(line)[0], ...line.split(/[;\t]/)]) expect(cell).not.toMatch(/^[\s"]*[=+\-@0]/);
});
