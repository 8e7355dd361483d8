import fc from 'fast-check';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { readSheet } from 'read-excel-file/node';
import { expect, test } from 'vitest';
import writeXlsx from 'write-excel-file/node';
import { openTable } from '../../src/lists/open-table.js';
import { readList } from '../../src/lists/index.js';

const SHEET = 'xl/worksheets/sheet1.xml';

async function textsOf(bytes, options = {}) {
  const rows = [];
  for await (const { number, cells } of (await openTable(bytes, options)).rows())
    rows[number - 1] = cells.map(({ text, date, doubt }) => doubt ?? date ?? text);
  return rows;
}

async function withSheet(xml, level = 6) {
  const parts = unzipSync(await writeXlsx([['x']]).toBuffer());
  return Buffer.from(zipSync({ ...parts, [SHEET]: strToU8(xml) }, { level }));
}
const sheetOf = (rows) => `<worksheet><sheetData>${rows}</sheetData></worksheet>`;

// One table, saved by three programs. XlsxWriter's counts days from 1904, and has its texts inline, in runs. The others
// have a hidden worksheet first.
test.each(['libreoffice', 'openpyxl', 'xlsxwriter'])('a workbook from %s', async (writer) => {
  const entries = [];
  for await (const entry of readList(`test/fixtures/workbooks/${writer}.xlsx`)) entries.push(entry);
  // XlsxWriter's format shows no time.
  const made = writer === 'xlsxwriter' ? '2026-12-31' : '2026-12-31T08:30';
  const uncalculated = writer === 'openpyxl' ? { valid: false } : undefined;
  expect(entries).toMatchObject([
    {
      row: 4,
      identifier: { value: '490154203237518' },
      columns: { Lot: '00042', Count: '7', Made: '2026-03-04', Time: '23:59', Name: 'Müller & Søn <𠮷>' },
    },
    {
      row: 5,
      identifier: { value: '490154203237526' },
      columns: { Lot: 'L-7', Count: '2.5', Made: made, Name: 'Щукина', Sum: uncalculated ?? '5' },
    },
  ]);
});

test('any table is read as read-excel-file reads it', async () => {
  const date = fc
    .date({ min: new Date('1901-01-01'), max: new Date('2199-01-01'), noInvalidDate: true })
    .map((day) => ({ value: new Date(day.toISOString().slice(0, 10)), format: 'd mmm yyyy' }));
  // The writer cannot store the name of a member of Object.
  const text = fc.string({ unit: 'grapheme', minLength: 1 }).filter((word) => !(word in {}));
  const cell = fc.oneof(text, fc.integer(), fc.boolean(), date);
  const row = fc.tuple(fc.array(fc.option(cell), { maxLength: 30 }), cell).map(([cells, last]) => [...cells, last]);
  await fc.assert(
    fc.asyncProperty(fc.array(row, { minLength: 1 }), async (rows) => {
      const bytes = await writeXlsx(rows).toBuffer();
      const theirs = (await readSheet(bytes, { trim: false })).map((values) =>
        values
          .slice(0, values.findLastIndex((value) => value !== null) + 1)
          .map((value) => (value instanceof Date ? value.toISOString().slice(0, 10) : String(value ?? ''))),
      );
      expect(await textsOf(bytes, { worksheet: 'Sheet1' })).toEqual(theirs);
    }),
    { numRuns: 30 },
  );
});

test.each([
  ['no addresses', '<row><c><v>1</v></c><c/><c><v>3</v></c></row>', ['1', '', '3']],
  ['prefixes', '<x:row r="1"><x:c r="B1"><x:v>2</x:v></x:c></x:row>', ['', '2']],
  ['an ISO date, in any time zone', '<row><c t="d"><v>2027-03-04T00:00:00</v></c></row>', ['2027-03-04']],
  ['an escaped GS', '<row><c t="str"><v>10A_x001D_21_x005F_x0041_</v></c></row>', ['10A\x1d21_x0041_']],
  ['a character beyond U+FFFF by its number', '<row><c t="str"><v>&#x20BB7;&#65;</v></c></row>', ['𠮷A']],
  ['a phonetic guide', '<row><c t="inlineStr"><is><t>東</t><rPh><t>ヒガシ</t></rPh></is></c></row>', ['東']],
  ['a formula, which is no text', '<row><c t="str"><f>A2&amp;B2</f><v>ab</v></c></row>', ['ab']],
])('%s', async (_name, rows, texts) => expect(await textsOf(await withSheet(sheetOf(rows)))).toEqual([texts]));

test('a digit that has changed inside the file is caught by the checksum of its part', async () => {
  const bytes = await withSheet(sheetOf('<row><c t="str"><v>LOT-4242</v></c></row>'), 0);
  bytes[bytes.indexOf('LOT-4242') + 4] ^= 1;
  await expect(textsOf(bytes)).rejects.toThrow(/fails its checksum/);
});

test('a part that is larger than it declares is not unpacked', async () => {
  const bytes = await withSheet(sheetOf(' '.repeat(1e6)));
  bytes.writeUInt32LE(1000, bytes.lastIndexOf(SHEET) - 22);
  await expect(textsOf(bytes)).rejects.toThrow(/not of the size that it declares/);
});

test.each([
  ['<worksheet><sheetData><row><c><v>1</v></c></row>', /cut short/],
  [sheetOf('<row r="2"><c><v>1</v></c></row><row r="2"><c><v>1</v></c></row>'), /out of order/],
  [sheetOf('<row><c t="s"><v>9</v></c></row>'), /a text is missing/],
  ['<a>'.repeat(200), /nested/],
  [`<a b="${'c'.repeat(2e6)}"/>`, /does not end/],
])('a damaged worksheet is refused (%#)', async (xml, message) => {
  await expect(textsOf(await withSheet(xml))).rejects.toThrow(message);
});

test('the number format of one column has no say in another', async () => {
  const bytes = await writeXlsx([[{ value: 42, format: '00000' }, 42]]).toBuffer();
  expect(strFromU8(unzipSync(bytes)['xl/styles.xml'])).toContain('00000');
  expect(await textsOf(bytes)).toEqual([['00042', '42']]);
});
