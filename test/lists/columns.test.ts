// A label holds all that its row said, or is not printed.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import writeXlsx from 'write-excel-file/node';
import { grid, series } from '../../src/index.js';
import { renderLabel } from '../../src/label/index.js';
import { readList } from '../../src/lists/index.js';
import { labelproof, scratchFolder } from '../support/files.js';

const GTIN = '09521234543213';
const UDI = `(01)${GTIN}(17)311001(10)L1`;

async function read(content, options = {}) {
  const [entries, notes] = [[], []];
  const bytes = typeof content === 'string' ? Buffer.from(content) : await content;
  for await (const entry of readList(bytes, { ...options, onNote: (note) => notes.push(note) })) entries.push(entry);
  const values = entries.map(
    ({ identifier, faults }) => identifier.value ?? faults.map(({ message }) => message).join(' '),
  );
  return { entries, notes, values };
}
const valuesOf = async (content, options) => (await read(content, options)).values;

/** `edit` changes the XML of the worksheet, and `calculation` is the workbook's calcPr. */
async function workbook(rows, edit = (xml) => xml, calculation = '') {
  const parts = unzipSync(await writeXlsx(rows).toBuffer());
  const changed = (name, change) => ({ [name]: strToU8(change(strFromU8(parts[name]))) });
  return zipSync({
    ...parts,
    ...changed('xl/worksheets/sheet1.xml', edit),
    ...changed('xl/workbook.xml', (xml) => xml.replace(/<calcPr[^>]*>/, '').replace('</workbook>', `${calculation}$&`)),
  });
}
const merging =
  (...ranges) =>
  (xml) =>
    xml.replace(
      '</sheetData>',
      `$&<mergeCells>${ranges.map((ref) => `<mergeCell ref="${ref}"/>`).join('')}</mergeCells>`,
    );
const day = (iso, format) => ({ value: new Date(iso), format });

describe('headers', () => {
  const cases = (text) => text.split(', ');
  test.each(cases('GTIN, EAN, UPC, UDI-DI, EAN13, GTIN-14, ean code, GTIN (01), (01), Device Identifier'))(
    '%s is a GTIN',
    async (header) => {
      const rows = ['95212340', '614141000036', '9521234543213', GTIN, `(01)${GTIN}`, '4006381333932'];
      expect(await valuesOf(`${header}\n${rows.join('\n')}`)).toEqual([
        '(01)00000095212340',
        '(01)00614141000036',
        ...Array(3).fill(`(01)${GTIN}`),
        expect.stringMatching(/check digit/),
      ]);
    },
  );

  test.each([
    ...cases('Batch Number, Batch, LOT NO., Lot #, Lot/Batch, Batch / Lot No, LOTNO, Charge, N° de lot, Lot (10)').map(
      (name) => [name, 'L1', '(10)L1'],
    ),
    ...cases(
      'Expiration Date, Use By, Use-by date, Exp Date, EXP., EXPDATE, Expires on, Expiry (YYYY-MM-DD), Verfallsdatum',
    ).map((name) => [name, '2031-10-01', '(17)311001']),
    ...cases('S/N, SN, Serial #, Ser. No., SerialNumber').map((name) => [name, 'S1', '(21)S1']),
    ...cases('Mfg Date, Date of manufacture, Production date, Manufactured, Prod. date').map((name) => [
      name,
      '2025-10-01',
      '(11)251001',
    ]),
  ])('%s goes into the symbol', async (header, cell, element) => {
    const { values, notes } = await read(`REF,GTIN,${header}\nIS-200,${GTIN},${cell}`);
    expect(values).toEqual([`(01)${GTIN}${element}`]);
    expect(notes).toEqual([expect.stringContaining(`"${header}" is `)]);
  });

  test.each([
    [
      'Last name,First name,Issuing country,Citizenship,Passport No,DOB,Gender,Valid until\nEriksson,Anna,UTO,UTO,L898902C3,1974-08-12,F,2032-04-15',
      /^PPUTOERIKSSON<<ANNA<+\nL898902C36UTO7408122F320415/,
    ],
    ['Labeler,Cat. No,UOM,Batch\nA999,1234,0,L1', /A99912340\/\$L1/],
    ['Issuing organisation,Donor ID\n9991,0120704332016', /^9991012070433201632$/],
    ['Donation number\nA999917123456', /A999917123456/],
    [`Phone,EAN,S/N\n004400001234564,${GTIN},X1`, /^004400001234564$/],
    [`IMEI,EAN,Serial\n004400001234564,${GTIN},X1`, /^004400001234564$/],
  ])('of other schemes: %s', async (list, value) =>
    expect(await valuesOf(list)).toEqual([expect.stringMatching(value)]),
  );

  test.each([
    ['Bacth', 'L1', 'lot'],
    ['Lott', 'L1', 'lot'],
    ['Supplier lot', 'L1', 'lot'],
    ['Expirey', 'soon', 'expiryDate'],
    ['Best before', '2031-10-01', 'expiryDate'],
    ['Seriel No', 'S1', 'serial'],
    ['Kelpoisuus', '1.10.2031', 'expiryDate'],
    ['Date', 'Mar-28', 'expiryDate'],
  ])('%s stops the run until it is mapped or ignored', async (header, cell, field) => {
    const list = `GTIN,${header}\n${`${GTIN},\n`.repeat(40)}${GTIN},${cell}`;
    await expect(read(list)).rejects.toThrow(`--column ${field}="${header}" to use it, or --ignore-column "${header}"`);
    expect((await valuesOf(list, { ignoreColumns: [header] })).at(-1)).toBe(`(01)${GTIN}`);
    expect((await valuesOf(list, { columns: { [field]: header } })).at(-1)).not.toBe(`(01)${GTIN}`);
  });

  test.each(
    cases(
      'Manufacturer, Product, Product name, Made in, Location, Slot, Loc, Size, Sterile, Notes, Qty, Mfr, Export, Model, Production site, Expected',
    ),
  )('%s raises no doubt', async (header) => {
    expect(await valuesOf(`GTIN,${header}\n${GTIN},x`)).toEqual([`(01)${GTIN}`]);
  });

  test('two columns for one field stop the run, and other dates beside an expiry do not', async () => {
    await expect(read(`GTIN,Lot,Batch\n${GTIN},A,B`)).rejects.toThrow(/"Batch" could be the lot too/);
    expect(await valuesOf(`GTIN,Lot,Batch\n${GTIN},A,B`, { columns: { lot: 'Batch' } })).toEqual([`(01)${GTIN}(10)B`]);
    expect(await valuesOf(`GTIN,Lot,Exp,Received\n${GTIN},L1,2031-10-01,2026-01-01`)).toEqual([UDI]);
    await expect(read(`GTIN\n${GTIN}`, { ignoreColumns: ['Lot'] })).rejects.toThrow(/no column "Lot" to ignore/);
  });

  test('a whole identifier must agree with the rest of its row', async () => {
    const rows = [`${UDI},L1,01/10/2031`, `${UDI},L2,`, `${UDI},,2031-10-02`, `(01)${GTIN},L1,`];
    expect(await valuesOf(`UDI,Lot,Expiry\n${rows.join('\n')}`)).toEqual([
      UDI,
      expect.stringMatching(/is L2, but the lot in the identifier is L1/),
      expect.stringMatching(/expiryDate in the identifier is 2031-10-01/),
      expect.stringMatching(/has no lot/),
    ]);
    expect(await valuesOf(`UDI,GTIN\n${UDI},${GTIN}`)).toEqual([UDI]);
    expect(await valuesOf(`Barcode,GTIN,Lot,Exp\nBIN-7,${GTIN},L1,2031-10-01`)).toEqual([UDI]);
  });

  test('a row with no GTIN, or a ditto mark, is refused, and an empty lot is noted', async () => {
    const { values, notes } = await read(`GTIN,Lot\n,L1\n${GTIN},""""\n${GTIN},`);
    expect(values).toEqual(['The GTIN is missing.', expect.stringMatching(/one above/), `(01)${GTIN}`]);
    expect(notes.at(-1)).toMatch(/"Lot" is empty in row 4/);
  });
});

describe('a workbook gives what a person sees', () => {
  test.each([
    [{ value: 1234, format: '"AB-"0000' }, 'AB-1234'],
    [{ value: 12.1, format: '0.00' }, '12.10'],
    [{ value: 42, format: '000\\-00' }, '000-42'],
    [day('2027-03-31', 'yyyymmdd'), '20270331'],
    [day('2028-03-01', 'mmm-yy'), 'Mar-28'],
  ])('the lot %j', async (cell, shown) => {
    const { entries } = await read(
      workbook([
        ['GTIN', 'Lot', 'REF', 'Exp'],
        [GTIN, cell, cell, '2031-10-01'],
      ]),
    );
    expect(entries).toMatchObject([{ identifier: { fields: { lot: shown } }, columns: { REF: shown } }]);
  });

  test('an expiry has the parts that are shown', async () => {
    const formats = ['mmm-yy', 'mm/yyyy', 'dd/mm/yy', 'yyyymmdd', 'd-mmm'];
    const { entries } = await read(
      workbook([['GTIN', 'Expiry'], ...formats.map((format) => [GTIN, day('2028-03-01T08:00Z', format)])]),
    );
    expect(entries.map(({ identifier, faults }) => identifier.fields?.expiryDate ?? faults[0].message)).toEqual([
      ...['2028-03-31', '2028-03-31', '2028-03-01', '2028-03-01'],
      expect.stringMatching(/1-Mar does not show both its year/),
    ]);
  });

  test('a template can still write such a date in its own form', async () => {
    const { entries } = await read(
      workbook([
        ['IMEI', 'Packed'],
        ['004400001234564', day('2028-03-01', 'mmm-yy')],
      ]),
    );
    const showing = (text) => ({
      template: { version: 1, name: 'x', size: { width: 50, height: 25 }, elements: [{ type: 'text', text, size: 3 }] },
    });
    expect(await renderLabel(entries[0], showing('{columns.Packed} {columns.Packed:MM/YYYY}'))).toContain(
      'Mar-28 03/2028',
    );
  });

  test('a number in a format that adds nothing is still its digits, but not as a lot', async () => {
    const rows = ['#,##0', '0.00', '0.00E+00'].map((format) => [{ value: 9521234543213, format }, 'L1']);
    expect(
      await valuesOf(
        workbook([
          ['EAN', 'Lot'],
          ...rows,
          [GTIN, { value: 12000, format: '0.00E+00' }],
          [GTIN, { value: 7, format: ';;;' }],
        ]),
      ),
    ).toEqual([
      ...Array(3).fill(`(01)${GTIN}(10)L1`),
      expect.stringMatching(/scientific/),
      expect.stringMatching(/format hides/),
    ]);
  });

  test('cells merged down reach every row, and what a merge covers is not read', async () => {
    const rows = [
      ['Devices'],
      ['GTIN', 'Lot', 'Use by', 'S/N'],
      [GTIN, 'L1', '2031-10-01', 'A'],
      [GTIN, 'OLD', null, 'B'],
      [GTIN, null, null, 'C'],
      [GTIN, 'L2', null, 'D'],
    ];
    expect(await valuesOf(workbook(rows, merging('B3:B5', 'C3:C5', 'A1:D1', 'B6:C6')))).toEqual([
      ...[...'ABC'].map((serial) => `${UDI}(21)${serial}`),
      expect.stringMatching(/merged with the one to its left/),
    ]);
  });

  test('a header of two rows, and a record of two rows', async () => {
    const rows = [['GTIN', 'Traceability'], [null, 'Lot', 'Expiry'], [GTIN, 'L1', '2031-10-01'], [null]];
    expect(await valuesOf(workbook(rows, merging('A1:A2', 'B1:C1', 'A3:A4', 'B3:B4', 'C3:C4')))).toEqual([UDI]);
  });

  test.each([
    ['<f>A1</f><v>0</v>', '<calcPr fullCalcOnLoad="1"/>', /no result yet/],
    ['<f>A1</f><v>7</v>', '<calcPr calcMode="manual" calcOnSave="0"/>', /no result yet/],
    ['<f>A1</f><v>7</v>', '<calcPr fullCalcOnLoad="1"/>', /\(10\)7$/],
    ['<f>A1</f><v>0</v>', '<calcPr calcId="191029"/>', /\(10\)0$/],
    ['<v>0</v>', '<calcPr fullCalcOnLoad="1"/>', /\(10\)0$/],
  ])('the formula %s with %s', async (cell, calculation, outcome) => {
    const edit = (xml) => xml.replace(/<c r="B2".*?<\/c>/, `<c r="B2">${cell}</c>`);
    expect(
      await valuesOf(
        workbook(
          [
            ['GTIN', 'Lot'],
            [GTIN, 1],
          ],
          edit,
          calculation,
        ),
      ),
    ).toEqual([expect.stringMatching(outcome)]);
  });

  test('hidden rows are named, and can be left out', async () => {
    const book = workbook(
      [
        ['GTIN', 'Lot'],
        [GTIN, 'A'],
        [GTIN, 'B'],
      ],
      (xml) => xml.replace('<row r="2"', '$& hidden="1"'),
    );
    expect(await read(book)).toMatchObject({
      values: { length: 2 },
      notes: [expect.any(String), expect.stringMatching(/hides .* row 2/)],
    });
    expect(await valuesOf(book, { skipHidden: true })).toEqual([`(01)${GTIN}(10)B`]);
  });
});

describe('a column settles what a cell cannot', () => {
  const runFrom = (rdi) => [...series(grid.build({ ion: '9991', rdi }), 1000)].map(({ value }) => value);
  const run = Array.from({ length: 20 }, (_, at) => runFrom(`01207043${10 + at}000`)).find((values) =>
    values.some((value) => value.endsWith('0000')),
  );
  const lucky = run.find((value) => value.endsWith('0000'));

  test('a sound run may hold a value that ends in zeros', async () => {
    expect(await valuesOf(`GRID\n${run.join('\n')}`)).toEqual(run);
  });

  test('in a column that was rounded, wholly or in part, the value that passes by chance is refused too', async () => {
    const rounded = run.map((value) => `${value.slice(0, 15)}0000`);
    for (const values of [rounded, [lucky], [...run.slice(1, 9), lucky, rounded.find((value) => value !== lucky)]]) {
      expect(await valuesOf(`GRID\n${values.join('\n')}`, { allowDuplicates: true })).not.toContain(lucky);
    }
  });

  const expiries = (...dates) => read(`GTIN,Exp\n${dates.map((date) => `${GTIN},${date}`).join('\n')}`);
  test.each([
    ['25/12/2030', '311001', /day first .*25\/12\/2030 in row 52/],
    ['12/25/2030', '310110', /month first/],
  ])('%s, far below, gives the order', async (witness, encoded, note) => {
    const { values, notes } = await expiries(...Array(50).fill('01/10/2031'), witness);
    expect(values[0]).toBe(`(01)${GTIN}(17)${encoded}`);
    expect(notes.slice(1)).toEqual([expect.stringMatching(note)]);
  });

  test('but not if another cell contradicts it, or it is written in another style', async () => {
    expect((await expiries('01/10/2031', '25/12/2030', '12/25/2030')).values[0]).toMatch(/both orders/);
    expect((await expiries('01/10/2031', '25.12.2030')).values[0]).toMatch(/--date-order/);
  });
});

test('a lot that is given as a column, which no label would show, is refused', () => {
  const { status, stderr } = labelproof(['label', `(01)${GTIN}`, '--set', 'Batch=L1', '-o', 'x.svg'], {
    cwd: scratchFolder(),
  });
  expect([status, stderr]).toEqual([2, expect.stringMatching(/shows no column "Batch"/)]);
});

test('one fault in 500 rows is said once', () => {
  const cwd = scratchFolder();
  const rows = Array.from({ length: 500 }, (_, at) => `${GTIN},0${1 + (at % 9)}/10/2031`);
  writeFileSync(join(cwd, 'list.csv'), `GTIN,Use by\n${rows.join('\n')}`);
  const { status, stderr } = labelproof(['sheet', 'list.csv', '-o', 'x.pdf'], { cwd });
  expect([status, stderr.match(/--date-order/g).length]).toEqual([1, 1]);
  expect(stderr).toContain('500 rows (2, 3, 4, 5, 6, ...), column B (Use by)');
  const verified = labelproof(['verify', '-f', 'list.csv'], { cwd });
  expect((verified.stdout + verified.stderr).match(/--date-order/g)).toHaveLength(1);
});
