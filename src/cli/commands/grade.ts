import type { Command } from 'commander';
import { GRADED } from '../../grade/graded.js';
import type { Grade, GradeOptions } from '../../grade/index.js';
import { formatOfPath } from '../../label/writers/formats.js';
import { checkedNumber } from '../../platform/options.js';
import { EXIT, fail, raiseExit } from '../exit.js';
import { checkDistinct, writeAtomically } from '../../platform/write-file.js';
import { decimal, examples, jsonOption, listOf } from '../options.js';
import { printable, printJson } from '../output.js';
import { tell } from '../progress.js';

interface Flags {
  readonly symbology?: GradeOptions['symbologies'];
  readonly minGrade: number;
  readonly annotate?: string;
  readonly dpi?: number;
  readonly json?: boolean;
}

const wordsOf = (name: string): string => name.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);
const headline = ({ letter, grade, standard }: Grade): string => `about ${letter} (${grade.toFixed(1)}) by ${standard}`;

export function addGrade(program: Command): void {
  program
    .command('grade')
    .description('estimate print quality from a scan (this is not a calibrated verifier)')
    .argument('<file...>', 'flat scans of printed labels, at 600 dpi or more')
    .option('--min-grade <number>', 'exit with 1 below this grade, from 0 to 4', decimal, 1.5)
    .option('--annotate <file>', 'write a PNG of the symbols, the worst first, with their flaws ringed')
    .option('--symbology <name>', `${GRADED.join(' or ')} (default: both)`, listOf(GRADED))
    .option('--dpi <number>', 'the resolution at which to draw a PDF', decimal)
    .addOption(jsonOption())
    .addHelpText('after', examples('grade scan.png', 'grade scan.tif --annotate flaws.png --min-grade 2.5'))
    .action(gradeFiles);
}

async function gradeFiles(files: string[], { symbology, minGrade, annotate, dpi, json }: Flags): Promise<void> {
  checkedNumber('--min-grade', minGrade, 0, 4);
  if (annotate !== undefined) formatOfPath(annotate, ['png']);
  await checkDistinct([annotate], files);
  const { grade } = await import('../../grade/index.js');
  const all: Grade[] = [];
  for (const file of files) {
    const grades = await grade(file, { symbologies: symbology, dpi, annotate: annotate !== undefined }).catch(fail);
    if (!grades) continue;
    for (const result of grades) {
      if (json) printJson({ file, ...result, picture: undefined });
      else printGrade(file, result);
    }
    if (grades.length === 0) tell(`${file}: no symbol could be read, and one that cannot be read is grade F`);
    if (grades.length === 0 || grades.some((result) => result.grade < minGrade)) raiseExit(EXIT.invalid);
    all.push(...grades);
  }
  if (all.length === 0) return;
  if (!json) console.log(all[0].caveats[0]);
  if (annotate === undefined) return;
  const { contactSheet } = await import('../contact-sheet.js');
  const panels = all
    .toSorted((a, b) => a.grade - b.grade)
    .map((result) => ({
      picture: result.picture!,
      caption: `${headline(result)}${result.worst ? `: ${wordsOf(result.worst.name)}` : ''}`,
    }));
  await writeAtomically(annotate, await contactSheet(panels, 'An estimate. No calibrated verifier.'));
  tell(`Wrote ${annotate}`);
}

function printGrade(file: string, result: Grade): void {
  const { page, symbology, text, verdict, parameters, growth, worst, caveats } = result;
  const lines = [
    `${file}${page ? `, page ${page}` : ''} (${symbology}): ${headline(result)}`,
    ...(verdict?.valid ? verdict.display : text).split('\n'),
    ...parameters.map(
      ({ name, value, grade }) => `${wordsOf(name).padEnd(24)} ${grade.toFixed(1)}  (${value.toFixed(2)})`,
    ),
    `${'growth, in modules'.padEnd(24)}      (${growth.toFixed(2)})`,
    ...(worst ? [`worst: ${wordsOf(worst.name)}. ${worst.cure}`] : []),
    ...caveats.slice(1),
  ];
  console.log(printable(lines.join('\n  ')));
}
