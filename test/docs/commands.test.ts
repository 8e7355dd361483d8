// The commands of the manual and of --help run as they are written.
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { delimiter, join } from 'node:path';
import { promisify } from 'node:util';
import { expect, onTestFinished, test } from 'vitest';
import { createProgram } from '../../src/cli/program.js';
import { run } from '../support/files.js';
import { rawPrinter } from '../support/raw-printer.js';
import { blocksIn, exampleProject } from './examples.js';

const cwd = await exampleProject();
const env = { ...process.env, PATH: join(cwd, 'node_modules/.bin') + delimiter + process.env.PATH };

function helpOf(command) {
  let text = '';
  command.configureOutput({ writeOut: (part) => (text += part) }).outputHelp();
  return [text, ...command.commands.map(helpOf)].join('\n');
}

const written = blocksIn('sh').flatMap(({ code }) => code.replaceAll('\\\n', '').trim().split('\n'));
// test/server runs those for curl.
const lines = [
  ...written.filter((line) => !line.startsWith('curl ')),
  ...helpOf(createProgram()).match(/^ {2}labelproof .*/gm),
];
const commands = [
  ...new Set(
    lines.map((line) =>
      line
        .replace(/ +# .*/, '')
        .trim()
        .replace(/^npx /, ''),
    ),
  ),
];
const SERVED = { kiosk: ['', '<labelproof-scanner'], studio: ['', 'labelproof studio'], serve: ['health', 'ok'] };
const isServer = (command) => command.split(' ')[1] in SERVED && !command.includes('--export');
const isForPrinter = (command) => !isServer(command) && command.includes('tcp://printer.example');
const ours = commands.filter((command) => command.startsWith('labelproof'));

test.each(ours.filter((command) => !isForPrinter(command) && !isServer(command)))('%s', (command) => {
  const { status, stdout, stderr } = run('bash', ['-o', 'pipefail', '-c', command], { cwd, env });
  expect(status, stderr).toBe(0);
  if (!command.includes(' > ')) expect(stdout + stderr).not.toBe('');
});

test.each(ours.filter(isForPrinter))('%s', async (command) => {
  const { address } = await rawPrinter();
  const line = command.replace('tcp://printer.example', address);
  const { stdout, stderr } = await promisify(execFile)('bash', ['-c', line], { cwd, env });
  expect(stdout + stderr).toMatch(/is ready|confirmed it/);
});

test.each(ours.filter(isServer))('%s', async (command) => {
  const server = spawn('bash', ['-c', `exec ${command} --port 0`], { cwd, env });
  onTestFinished(() => server.kill());
  const [url] = await once(server.stdout, 'data');
  const [path, text] = SERVED[command.split(' ')[1]];
  expect(await (await fetch(String(url).trim() + path)).text()).toContain(text);
});

test('the others are for a clone: .ci/run has the first two, and the rest take many minutes', () => {
  expect(commands.filter((command) => !ours.includes(command)).map((command) => command.slice(0, 28))).toEqual([
    'npm ci && npm run demo',
    'npm ci && npm test',
    'npm run bench',
    'sudo apt-get install fonts-o',
    'node scripts/ocr-b/train.mjs',
  ]);
});
