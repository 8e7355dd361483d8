import { Option, type Command } from 'commander';
import { SCHEMES, type Verdict } from '../../identifiers/registry.js';
import type { Scheme, SchemeOptions } from '../../scheme/scheme.js';
import { IdentifierError } from '../../scheme/verdict.js';
import { EXIT, raiseExit } from '../exit.js';
import { addIonDatabaseOption } from '../ion-database.js';
import { examples, jsonOption, referenceDateOption } from '../options.js';
import { isInDoubt, printJson, remarksOf } from '../output.js';
import { isSchemeFile, schemeInFile } from '../scheme-file.js';

const flagOf = (name: string): string => `--${name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
const shellWord = (text: string): string => (/^[\w.-]+$/.test(text) ? text : `'${text}'`);

export function addBuild(program: Command): void {
  const build = program
    .command('build')
    .usage('<scheme|file.json> --FIELD VALUE ...')
    .description('make an identifier from its fields')
    .commandsGroup('Schemes:')
    .helpCommand(false)
    .addHelpText(
      'after',
      examples(
        'build grid --ion 9991 --rdi 0120704332016',
        'build imei --tac 00440000 --serial 123456 --json',
        'build tube.json --site AB --serial 000123',
        'build mrz --help',
      ),
    );
  for (const scheme of SCHEMES) addScheme(build, scheme, scheme.id);
  // The flags of a site's scheme are known only once its file is named.
  program.hook('preSubcommand', ({ args: [, name = ''] }, command) => {
    if (command === build && isSchemeFile(name)) addScheme(build, schemeInFile(name), name);
  });
}

function addScheme(build: Command, scheme: Scheme, word: string): void {
  const command = build.createCommand(word).copyInheritedSettings(build).description(scheme.title);
  build.addCommand(command);
  for (const { name, description, required, choices } of scheme.inputs) {
    const help = description + (choices ? ` (${choices.join(', ')})` : '') + (required ? ' (required)' : '');
    command.addOption(new Option(`${flagOf(name)} <value>`, help).makeOptionMandatory(required));
  }
  const sample = scheme.inputs.flatMap(({ name, example }) =>
    example ? [`${flagOf(name)} ${shellWord(example)}`] : [],
  );
  if (!scheme.isOwn && scheme.inputs.some(({ name }) => name === 'ion' || name === 'grid'))
    addIonDatabaseOption(command);
  command
    .addOption(referenceDateOption())
    .addOption(jsonOption())
    .addHelpText('after', examples(`build ${shellWord(word)} ${sample.join(' ')}`))
    .action(({ json, referenceDate, ionDatabase, ...fields }: SchemeOptions & { json?: boolean }) => {
      const verdict = built(scheme, fields, { referenceDate, ionDatabase });
      if (json) printJson(verdict);
      else {
        // A Digital Link's value is its element string, but whoever asks for a link wants the address.
        const isLink = verdict.scheme === 'gs1' && 'link' in fields;
        if (verdict.valid) console.log(isLink ? verdict.payload : verdict.value);
        for (const remark of remarksOf(verdict)) console.error(remark);
      }
      if (!verdict.valid || isInDoubt(verdict)) raiseExit(EXIT.invalid);
    });
}

function built(scheme: Scheme, fields: Record<string, string>, options: SchemeOptions): Verdict {
  try {
    return scheme.build(fields, options) as Verdict;
  } catch (error) {
    if (!(error instanceof IdentifierError)) throw error;
    return { valid: false, scheme: scheme.id, issues: error.issues, warnings: [] } as Verdict;
  }
}
