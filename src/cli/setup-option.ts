import { dirname, resolve } from 'node:path';
import type { Command } from 'commander';
import type { SchemeDeclaration } from '../scheme/declared/declaration.js';
import { declared } from '../scheme/declared/index.js';
import { isSchemeFile, schemeInFile } from './scheme-file.js';

/** Adds `--setup`, whose members stand in for the flags that are not given. */
export function addSetupOption(command: Command): Command {
  return command
    .option('--setup <file>', 'a set-up that was saved in the studio; other flags win over it')
    .hook('preAction', async () => {
      const path = command.getOptionValue('setup') as string | undefined;
      if (path === undefined) return;
      const [{ readJson }, { isPath }, { parseSetup }] = await Promise.all([
        import('../label/template/files.js'),
        import('../label/template/load.js'),
        import('../job/saved-setup.js'),
      ]);
      const { scheme, columns, ignoreColumns, template, stock, printer, ...rest } = parseSetup(
        (await readJson(path)).json,
        path,
      );
      const located = <Design>(design: Design): Design | string =>
        typeof design === 'string' && isPath(design) ? resolve(dirname(path), design) : design;
      const schemeOf = (name: string | object): unknown =>
        typeof name === 'object'
          ? declared(name as SchemeDeclaration, `${path}: $.scheme`)
          : isSchemeFile(name)
            ? schemeInFile(located(name))
            : name;
      const given = command.opts<{ output?: string; column?: object; set?: object }>();
      const flags = {
        ...rest,
        ...{
          template: located(template),
          stock: located(stock),
          ignoreColumn: ignoreColumns,
          scheme: scheme && [schemeOf(scheme)],
        },
        printer: given.output === undefined ? printer : undefined,
      };
      for (const [name, value] of Object.entries(flags)) {
        if (value !== undefined && command.getOptionValue(name) === undefined) command.setOptionValue(name, value);
      }
      if (columns) command.setOptionValue('column', { ...columns, ...given.column });
      if (rest.set) command.setOptionValue('set', { ...rest.set, ...given.set });
    });
}
