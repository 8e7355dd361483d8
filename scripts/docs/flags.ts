// docs/flags.md, from the same descriptions that --help shows.
import type { Command, Option } from 'commander';
import { createProgram } from '../../src/cli/program.js';
import { code, inWords, page, table } from './markdown.js';

/** A flag that so many commands have, in the same words, is described once. */
const SHARED_FROM = 3;
const COMMON = 'Common options';

const sameAs = (option: Option) => (other: Option) =>
  other.flags === option.flags && meaningOf(other) === meaningOf(option);
const sentence = (text: string): string =>
  `${text.replace(/^[a-z']+(?=,? )/, (word) => word[0].toUpperCase() + word.slice(1))}.`;
const pathOf = (command: Command): string =>
  command.parent ? `${pathOf(command.parent)} ${command.name()}` : command.name();
const withInner = (command: Command): Command[] => [command, ...command.commands.flatMap(withInner)];

function meaningOf({ description, argChoices, defaultValue, envVar, mandatory }: Option): string {
  return [
    sentence(description.replace(/ \(required\)$/, '').replace(/(?<![\w-])--[a-z-]+/g, code)),
    argChoices && `Choose ${inWords(argChoices.map(code), 'or')}.`,
    defaultValue !== undefined && `The default is ${code(defaultValue)}.`,
    envVar && `The environment variable ${code(envVar)} also sets it.`,
    mandatory && '**Required.**',
  ]
    .filter(Boolean)
    .join(' ');
}

const rowOf = (option: Option): string[] => [code(option.flags), meaningOf(option)];

export function flagsPage(): string {
  const commands = createProgram().commands.flatMap(withInner);
  const all = commands.flatMap(({ options }) => options);
  const groups = new Map<string, Option[]>();
  for (const option of all) {
    const twins = all.filter(sameAs(option));
    const heading = twins.find((twin) => twin.helpGroupHeading)?.helpGroupHeading?.replace(':', '');
    if (twins[0] !== option || (!heading && twins.length < SHARED_FROM)) continue;
    groups.set(heading ?? COMMON, [...(groups.get(heading ?? COMMON) ?? []), option]);
  }
  const shared = [...groups.values()].flat();
  const ownOptions = ({ options }: Command): Option[] => options.filter((option) => !shared.some(sameAs(option)));

  function sharedBy({ options }: Command): string {
    const lines = [...groups].flatMap(([heading, members]) => {
      const link = `[${heading.toLowerCase()}](#${heading.toLowerCase().replaceAll(' ', '-')})`;
      const taken = members.filter((member) => options.some(sameAs(member)));
      const lacking = members.filter((member) => !taken.includes(member));
      const names = (some: Option[]): string =>
        inWords(
          some.map(({ long }) => code(long)),
          'and',
        );
      if (taken.length === 0) return [];
      if (lacking.length === 0) return `It takes all the ${link}.`;
      return heading !== COMMON && lacking.length < taken.length
        ? `It takes all the ${link} except ${names(lacking)}.`
        : `Of the ${link}, it takes ${names(taken)}.`;
    });
    return lines.join('\n');
  }

  function section(command: Command): string[] {
    const words = command.registeredArguments;
    const usage = [pathOf(command), command.usage().replace('[options]', '').trim()].join(' ').trim();
    return [
      `## ${pathOf(command).replace('labelproof ', '')}`,
      `${sentence(command.description())} Run it as ${code(usage)}.`,
      table(
        ['Argument or flag', 'Meaning'],
        [...words.map((word) => [code(word.name()), sentence(word.description)]), ...ownOptions(command).map(rowOf)],
      ),
      sharedBy(command),
    ];
  }

  const schemes = commands.filter((command) => command.parent?.name() === 'build');
  const others = commands.filter((command) => !schemes.includes(command));
  const build = others.find((command) => command.name() === 'build');
  return page('Commands and flags', 'the descriptions in src/cli', [
    `This page lists every command with its arguments and flags, as \`labelproof COMMAND --help\` does. If you are new to
the commands, read [Command line](command-line.md) first. The [glossary](glossary.md) explains the terms. An argument in
angle brackets is required, and one in square brackets may be left out.`,
    ...others.flatMap((command) => {
      if (command === build)
        return [...section(command), 'Each scheme has [flags of its own](#the-fields-of-build) for its fields.'];
      return command.commands.length > 0 ? [] : section(command);
    }),
    ...[...groups].flatMap(([heading, members]) => [`## ${heading}`, table(['Flag', 'Meaning'], members.map(rowOf))]),
    '## The fields of build',
    `Each flag below takes one value. In a program the same fields are written in camel case, so \`--expiry-date\` is
\`expiryDate\`. Every scheme also takes \`--reference-date\` and \`--json\`.`,
    ...schemes.flatMap((scheme) => [
      `### build ${scheme.name()}`,
      table(
        ['Flag', `Field of the ${scheme.description()} scheme`],
        scheme.options
          .filter(({ long }) => long !== '--reference-date' && long !== '--json')
          .map((option) => [code(option.long), meaningOf(option)]),
      ),
    ]),
  ]);
}
