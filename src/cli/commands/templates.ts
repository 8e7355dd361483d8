import { readFile } from 'node:fs/promises';
import type { Command } from 'commander';
import { packagePath } from '../../platform/assets.js';
import { examples, jsonOption } from '../options.js';
import { printJson } from '../output.js';

function printTable(rows: readonly string[][]): void {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  for (const row of rows)
    console.log(
      row
        .map((cell, column) => cell.padEnd(widths[column]))
        .join('  ')
        .trimEnd(),
    );
}

const sizeOf = ({ width, height }: { width: number; height?: number }): string => `${width} x ${height ?? 'any'}`;

/** As it was written, without the defaults filled in. */
async function sourceOf({ name }: { name: string }): Promise<unknown> {
  return JSON.parse(await readFile(packagePath('templates', `${name}.json`), 'utf8'));
}

export function addTemplates(program: Command): void {
  program
    .command('templates')
    .description('list the built-in templates, stocks and symbologies')
    .argument('[name]', 'print this one as JSON, to start your own from')
    .addOption(jsonOption())
    .addHelpText('after', examples('templates', 'templates donor > my-donor.json'))
    .action(async (name: string | undefined, { json }: { json?: boolean }) => {
      const { TEMPLATE_NAMES, templateNamed } = await import('../../label/template/built-in-templates.js');
      const { STOCKS } = await import('../../label/template/stocks.js');
      if (name !== undefined) {
        const source = STOCKS.find((stock) => stock.name === name) ?? (await sourceOf(templateNamed(name)));
        return console.log(JSON.stringify(source, null, json ? 0 : 2));
      }
      const templates = TEMPLATE_NAMES.map(templateNamed);
      if (json) {
        for (const { name, description, schemes, size, stock } of templates) {
          printJson({ kind: 'template', name, description, schemes, size, stock });
        }
        for (const stock of STOCKS) printJson({ kind: 'stock', ...stock });
        return;
      }
      printTable([
        ['TEMPLATE', 'SCHEMES', 'SIZE, MM', ''],
        ...templates.map((each) => [
          each.name,
          each.schemes?.join(', ') ?? 'any',
          sizeOf(each.size),
          each.description ?? '',
        ]),
      ]);
      console.log();
      printTable([
        ['STOCK', 'LABEL, MM', ''],
        ...STOCKS.map((each) => [each.name, sizeOf(each.label), each.description]),
      ]);
      const { BARCODES, SYMBOLOGIES } = await import('../../../symbologies/table.js');
      console.log();
      printTable([['SYMBOLOGY', ''], ...BARCODES.map((id) => [id, SYMBOLOGIES[id].title])]);
    });
}
