// Installs the package as a user would, from a tarball and from git, and runs the main job by import and by require.
// The git install takes the last commit, so commit first.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { publint } from 'publint';
import { formatMessage } from 'publint/utils';

const MAIN_JOB = `
  const donor = grid.build({ ion: '9991', rdi: '0120704332016' });
  const reads = await scan(await renderLabel(donor, { template: 'donor', format: 'png', dpi: 300 }));
  assert.equal(reads.length, 2);
  for (const read of reads) assert.deepEqual(read.verdict, verify(donor.payload));
  assert.equal(Buffer.from(await renderSheet([donor])).subarray(0, 5).toString(), '%PDF-');
  await assert.rejects(renderLabel(verify('&:9991012070433201633')), IdentifierError);`;

const IMPORTS = {
  labelproof: '{ grid, verify, IdentifierError }',
  'labelproof/label': '{ renderLabel, renderSheet }',
  'labelproof/scan': '{ scan }',
  'node:assert': '{ strict as assert }',
};
const lines = (line) => Object.entries(IMPORTS).map(line).join('\n');
const PROGRAMS = {
  'job.mjs': lines(([from, names]) => `import ${names} from '${from}';`) + MAIN_JOB,
  'job.cjs': `${lines(([from, names]) => `const ${names.replace(' as', ':')} = require('${from}');`)}\n(async () => {${MAIN_JOB}})();`,
};

// Megabytes, a little above what docs/benchmarks.md states.
const LIMITS = { tarball: 6, installed: 150 };

function checkSize(name, paths) {
  const megabytes = paths.reduce((sum, path) => sum + statSync(path).size, 0) / 1e6;
  console.log(`The ${name} size is ${megabytes.toFixed(1)} MB.`);
  assert.ok(megabytes <= LIMITS[name], `That is over the limit of ${LIMITS[name]} MB.`);
}

async function lint(file) {
  const tarball = new Uint8Array(readFileSync(file)).buffer;
  const { messages, pkg } = await publint({ pack: { tarball }, strict: true, level: 'warning' });
  // The stand-ins of scripts/unbundled.ts must be CommonJS, since only that can pass on exports that are found at run time.
  const faults = messages.filter(({ code }) => code !== 'IMPORTS_MODULE_SHOULD_BE_ESM');
  assert.deepEqual(
    faults.map((message) => formatMessage(message, pkg)),
    [],
  );
}

const run = (cwd, program, ...args) =>
  execFileSync(program, args, { cwd, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] });
const scratch = mkdtempSync(join(tmpdir(), 'labelproof-package-'));
try {
  run('.', 'npm', 'pack', '--ignore-scripts', '--silent', '--pack-destination', scratch);
  const tarball = join(scratch, readdirSync(scratch)[0]);
  checkSize('tarball', [tarball]);
  await lint(tarball);
  for (const [name, source] of Object.entries({ tarball, git: `git+${pathToFileURL(resolve('.'))}` })) {
    const project = join(scratch, name);
    mkdirSync(project);
    writeFileSync(join(project, 'package.json'), '{}');
    run(project, 'npm', 'install', '--loglevel=error', '--prefer-offline', source);
    checkSize(
      'installed',
      readdirSync(project, { recursive: true }).map((path) => join(project, path)),
    );
    for (const [file, program] of Object.entries(PROGRAMS)) {
      writeFileSync(join(project, file), program);
      run(project, process.execPath, file);
    }
    const built = run(project, 'npx', '--no', 'labelproof', 'build', 'imei', '--tac', '00440000', '--serial', '123456');
    assert.equal(built, '004400001234564\n');
    console.log(`Installed from ${name}: import, require and npx all work.`);
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
