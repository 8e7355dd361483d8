// What databases, pandas and people write into a list, and what would otherwise go into a symbol unnoticed.
import { describe, expect, test } from 'vitest';
import writeXlsx from 'write-excel-file/node';
import { declareScheme, type Scheme } from '../../src/index.js';
import { readList, type ListOptions } from '../../src/lists/index.js';
import { parseJson } from '../../src/platform/json.js';

const GTIN = '09521234543213';

async function valuesOf(content: string | Uint8Array, options: ListOptions<Scheme> = {}): Promise<string[]> {
  const values: string[] = [];
  for await (const { identifier, faults } of readList(Buffer.from(content), options)) {
    values.push(identifier.valid ? identifier.value : faults.map(({ message }) => message).join(' '));
  }
  return values;
}

describe('a word for "no value"', () => {
  test.each(['n/a', 'N/A', 'NA', 'NaN', 'NULL', '(null)', 'None', '<NA>', 'TBD', '-', '?'])(
    '%s is no lot or serial number, unless an apostrophe says so',
    async (word) => {
      expect(await valuesOf(`GTIN,Lot,S/N\n${GTIN},${word},1\n${GTIN},L1,${word}\n${GTIN},'${word},\n`)).toEqual([
        expect.stringContaining('there is no lot'),
        expect.stringContaining('there is no serial'),
        `(01)${GTIN}(10)${word}`,
      ]);
    },
  );

  test('may begin a lot, be a name, or stand in a whole identifier', async () => {
    expect(await valuesOf(`GTIN,Lot\n${GTIN},NA12\n`)).toEqual([`(01)${GTIN}(10)NA12`]);
    expect(await valuesOf(`gs1,Lot\n(01)${GTIN}(10)NA,NA\n`)).toEqual([`(01)${GTIN}(10)NA`]);
    const header = 'Surname,Given names,Issuer,Nationality,Document number,Date of birth,Expiry date';
    expect(await valuesOf(`${header}\nNull,Nan,UTO,UTO,L1,1974-08-12,2032-04-15\n`)).toEqual([
      expect.stringContaining('UTONULL<<NAN<'),
    ]);
  });
});

describe('a whole number that has gained ".0"', () => {
  const refused: unknown = expect.stringContaining('added ".0"');

  test('is not read as a longer GTIN, whose check would hold', async () => {
    expect(await valuesOf('GTIN\n012345678905.0\n012345678905\n', { schemes: ['gtin'] })).toEqual([
      refused,
      '012345678905',
    ]);
  });

  test('is refused as a field, as an IMEI and as plain text', async () => {
    expect(await valuesOf(`GTIN,Lot\n${GTIN},12345.0\n9521234543213.0,L1\n`)).toEqual([refused, refused]);
    expect(await valuesOf('IMEI\n49015420323751.0\n')).toEqual([refused]);
    expect(await valuesOf('text\n12345.0\n', { schemes: ['plain'] })).toEqual([refused]);
  });

  test('is still compared with the whole identifier beside it', async () => {
    expect(await valuesOf(`gs1,Lot\n(01)${GTIN}(10)12345,99999.0\n`)).toEqual([
      expect.stringContaining('the lot in the identifier is 12345'),
    ]);
  });

  test('is kept where it is marked as text, shown by a workbook, a version, or a part of the scheme', async () => {
    const lot = `(01)${GTIN}(10)12345.0`;
    expect(await valuesOf(`GTIN,Lot\n${GTIN},'12345.0\n${GTIN},12.0\n`)).toEqual([lot, `(01)${GTIN}(10)12.0`]);
    expect(await valuesOf(`{"gtin":"${GTIN}","lot":"12345.0"}`)).toEqual([lot]);
    const rows = [
      ['GTIN', 'Lot'],
      [GTIN, { value: 12345, format: '0.0' }],
    ];
    expect(await valuesOf(await writeXlsx(rows).toBuffer())).toEqual([lot]);
    expect(await valuesOf(`GTIN,Software version\n${GTIN},2026.0\n`)).toEqual([`(01)${GTIN}(8012)2026.0`]);
    const parts = [{ name: 'block', digits: 4 }, { text: '.' }, { name: 'slide', digits: 1 }];
    const schemes = [declareScheme({ version: 1, id: 'section', parts })];
    expect(await valuesOf('section\n1234.0\n', { schemes })).toEqual(['1234.0']);
  });
});

describe('JSON that was written by hand', () => {
  test.each([
    ['{\n"a": "http://x, ] \\" \'",\n// note\n"b": 1}', 'a comment on line 3'],
    ['{\n"a": [1,\n]}', 'a comma after the last item on line 2'],
    ['{\n\u201ca\u201d: 1}', 'quotes that are not straight double ones on line 2'],
    ['```json\n{}\n```', 'a Markdown fence on line 1'],
    ['{\n"a":\nTrue}', 'a word that JSON does not have on line 3'],
    ['{\n"a: 1,\n"b": "http://x"}', 'on line 2'],
    [' ', 'the file is empty'],
  ])('%j has its slip and line named', (text, cause) => {
    expect(() => parseJson(Buffer.from(text))).toThrow(`${cause})`);
  });

  test('a list does too', async () => {
    await expect(valuesOf(`[\n{"gtin":"${GTIN}"},\n]`)).rejects.toThrow('a comma after the last item on line 2');
  });
});
