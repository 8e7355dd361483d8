import type { Command } from 'commander';
import { analyse, type Analysis, type ErrorCount } from '../../checks/analyse.js';
import { decimal, examples, jsonOption } from '../options.js';
import { printJson } from '../output.js';
import { isSchemeFile, schemeInFile } from '../scheme-file.js';

interface Flags {
  readonly length?: number;
  readonly json?: boolean;
}

const ERROR_NAMES: Readonly<Record<keyof Analysis['errors'], string>> = {
  single: 'single              a > b',
  transposition: 'transposition       ab > ba',
  twin: 'twin                aa > bb',
  jumpTransposition: 'jump transposition  abc > cba',
  jumpTwin: 'jump twin           aca > bcb',
  triple: 'triple              aaa > bbb',
  phonetic: 'phonetic            13 > 30',
  cyclic: 'cyclic              abc > bca',
};

export function addAnalyse(program: Command): void {
  program
    .command('analyse')
    .alias('analyze')
    .description('count the typing errors that a check catches and misses')
    .argument('[name...]', 'a scheme or its .json file, a VAT country such as vat-de, or an algorithm; none lists them')
    .option(
      '--length <count>',
      "characters in a word, with its check (default: the scheme's, or 2 and the check)",
      decimal,
    )
    .addOption(jsonOption())
    .addHelpText(
      'after',
      examples('analyse imei grid', 'analyse luhn verhoeff damm --length 8', 'analyse dunning-10 --json'),
    )
    .action(async (names: string[], { length, json }: Flags) => {
      const { analyseNamed, ANALYSABLE } = await import('../../verify/analyse-named.js');
      if (names.length === 0) console.log(ANALYSABLE.join('\n'));
      for (const name of names) {
        if (isSchemeFile(name) && length !== undefined) throw new RangeError(`${name} has its own length.`);
        const analysis = isSchemeFile(name) ? analyse(schemeInFile(name)) : analyseNamed(name.toLowerCase(), length);
        if (json) printJson({ name, ...analysis });
        else console.log(described(name, analysis));
      }
    });
}

/** Rounded down, so that 100% always means all. */
function shareCaught({ tried, undetected }: ErrorCount): string {
  return tried === 0 ? '-' : `${(Math.floor((1000 * (tried - undetected)) / tried) / 10).toFixed(1)}%`;
}

function described(name: string, { algorithm, length, words, exhaustive, errors, unguarded = [] }: Analysis): string {
  const line = (error: string, ...figures: (string | number)[]): string =>
    `  ${error.padEnd(30)}${figures.map((figure) => String(figure).padStart(11)).join('')}`;
  return [
    `${name}${name === algorithm ? '' : ` (${algorithm})`}: ${exhaustive ? 'all' : 'a sample of'} ${words} words of length ${length}`,
    line('error', 'tried', 'undetected', 'caught'),
    ...Object.entries(errors).map(([type, count]) =>
      line(ERROR_NAMES[type as keyof typeof errors], count.tried, count.undetected, shareCaught(count)),
    ),
    ...(unguarded.length > 0 ? [`  One wrong character can pass in: ${unguarded.join(', ')}.`] : []),
  ].join('\n');
}
