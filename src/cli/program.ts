// Commands import renderers and decoders inside their actions, so that `verify` and `--help` start at once.
import { Command } from 'commander';
import { version } from '../../package.json';
import { addAlign } from './commands/align.js';
import { addAnalyse } from './commands/analyse.js';
import { addBuild } from './commands/build.js';
import { addGrade } from './commands/grade.js';
import { addHistory } from './commands/history.js';
import { addIssue } from './commands/issue.js';
import { addKiosk } from './commands/kiosk.js';
import { addLabel } from './commands/label.js';
import { addPrinter } from './commands/printer.js';
import { addSample } from './commands/sample.js';
import { addScan } from './commands/scan.js';
import { addSeries } from './commands/series.js';
import { addServe } from './commands/serve.js';
import { addSheet } from './commands/sheet.js';
import { addStudio } from './commands/studio.js';
import { addTemplates } from './commands/templates.js';
import { addVerify } from './commands/verify.js';
import { addVoid } from './commands/void.js';
import { addIonDatabaseOption } from './ion-database.js';
import { examples } from './options.js';

const COMMANDS = [
  addBuild,
  addVerify,
  addLabel,
  addSheet,
  addSeries,
  addIssue,
  addVoid,
  addHistory,
  addTemplates,
  addAlign,
  addPrinter,
  addScan,
  addGrade,
  addStudio,
  addKiosk,
  addServe,
  addSample,
  addAnalyse,
];
const TAKE_ION_DATABASE = ['verify', 'label', 'sheet', 'series', 'issue', 'scan'];

const EXIT_STATUS = `
Exit status:
  0  all is well
  1  invalid or uncertain data, or nothing found
  2  wrong use, or a file that cannot be read or written
  3  a printer did not take the job, or did not finish it

Run "labelproof COMMAND --help" for a command's options.`;

export function createProgram(): Command {
  const program = new Command('labelproof')
    .description('Build, print and scan identifiers that must not be wrong.')
    .version(version, '-V, --version', 'print the version')
    .helpOption('-h, --help', 'show this help')
    .helpCommand(false)
    .enablePositionalOptions()
    .showHelpAfterError('Add --help to see the options and some examples.')
    .exitOverride()
    .addHelpText(
      'after',
      examples(
        'build grid --ion 9991 --rdi 0120704332016',
        'verify "GRID: 9991 0120 7043 3201 632"',
        'label "&:9991012070433201632" -o donor.png',
        'sheet donors.csv -o donors.pdf --stock avery-l7160',
        'scan donor.png',
      ) + `\n${EXIT_STATUS}`,
    );
  for (const add of COMMANDS) add(program);
  program.commands.filter((command) => TAKE_ION_DATABASE.includes(command.name())).forEach(addIonDatabaseOption);
  return program;
}
