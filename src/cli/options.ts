// Options that several commands share, so that they are spelt and checked alike.
import { existsSync } from 'node:fs';
import { InvalidArgumentError, Option } from 'commander';
import { SCHEMES, type SchemeId } from '../identifiers/registry.js';
import type { Scheme } from '../scheme/scheme.js';
import type { AnyOptions } from '../verify/detect.js';
import { parseIsoDate } from '../scheme/dates.js';
import { isSchemeFile, schemeInFile } from './scheme-file.js';

export interface VerifyFlags {
  readonly scheme?: (SchemeId | Scheme)[];
  readonly referenceDate?: string;
  readonly ionDatabase?: AnyOptions['ionDatabase'];
}

export function examples(...commands: string[]): string {
  return `\nExamples:\n${commands.map((command) => `  labelproof ${command}`).join('\n')}`;
}

/** Collects an option that may be repeated or hold a list with commas. */
export function listOf<Choice extends string>(
  choices: readonly Choice[],
): (text: string, earlier?: Choice[]) => Choice[] {
  return (text, earlier = []) => [
    ...earlier,
    ...text.split(',').map((word) => {
      const choice = choices.find((candidate) => candidate === word.trim().toLowerCase());
      if (choice === undefined) throw new InvalidArgumentError(`Choose from ${choices.join(', ')}.`);
      return choice;
    }),
  ];
}

/** Collects a repeated `NAME=VALUE`. */
export function pairs(text: string, earlier: Record<string, string> = {}): Record<string, string> {
  const [, name, value] = /^([^=]+)=(.*)$/s.exec(text) ?? [];
  if (name === undefined) throw new InvalidArgumentError('It needs a name, an equals sign and a value.');
  return { ...earlier, [name.trim()]: value };
}

export function decimal(text: string): number {
  if (!/^-?\d+(\.\d+)?$/.test(text)) throw new InvalidArgumentError('It must be a number.');
  return Number(text);
}

export function schemeOption(): Option {
  const ids = SCHEMES.map(({ id }) => id);
  const help = `the kind of identifier, where the text does not say: your own .json file, or one of ${ids.join(', ')}`;
  return new Option('-s, --scheme <id>', help).argParser((text, earlier: (SchemeId | Scheme)[] = []) => {
    // A path may hold a comma.
    const names = isSchemeFile(text) && existsSync(text) ? [text] : text.split(',').map((name) => name.trim());
    return [
      ...earlier,
      ...names.flatMap((name): (SchemeId | Scheme)[] =>
        isSchemeFile(name) ? [schemeInFile(name)] : listOf(ids)(name),
      ),
    ];
  });
}

export function referenceDateOption(): Option {
  return new Option('--reference-date <date>', 'judge dates from this day, YYYY-MM-DD (default: today)').argParser(
    (text) => {
      if (!parseIsoDate(text)) throw new InvalidArgumentError('It must be a day written YYYY-MM-DD.');
      return text;
    },
  );
}

export function jsonOption(): Option {
  return new Option('--json', 'print one JSON object a line');
}

export function verifyOptionsOf({ scheme, referenceDate, ionDatabase }: VerifyFlags): AnyOptions {
  return { schemes: scheme, referenceDate, ionDatabase };
}
