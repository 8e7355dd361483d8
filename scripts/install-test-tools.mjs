// The tests check our output with independent programs. This installs those that are missing, where apt is at hand.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { delimiter, resolve } from 'node:path';
import { findChromium } from './chromium.mjs';
import { findFirefox, FIREFOX_CACHE } from './firefox.mjs';
import { postgresProgram } from './postgres.mjs';

const DEBIAN_PACKAGES = {
  zbarimg: 'zbar-tools',
  dmtxread: 'dmtx-utils',
  pdftoppm: 'poppler-utils',
  qpdf: 'qpdf',
  ippeveprinter: 'cups-ipp-utils',
  lp: 'cups-client',
  'dbus-daemon': 'dbus-daemon',
  openssl: 'openssl',
  curl: 'curl',
  python3: 'python3',
};

// Debian keeps ippeveprinter there, which is on no ordinary user's path.
process.env.PATH += `${delimiter}/usr/sbin`;

const exists = (program) => !spawnSync(program, ['--version'], { stdio: 'ignore' }).error;
const missing = Object.keys(DEBIAN_PACKAGES).filter((program) => !exists(program));

function aptGet(...args) {
  const command = [...(process.getuid?.() === 0 ? [] : ['sudo']), 'apt-get', '-qq', ...args];
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  return spawnSync(command[0], command.slice(1), { stdio: ['inherit', 'ignore', 'inherit'], env }).status === 0;
}

if (missing.length > 0) {
  const packages = missing.map((program) => DEBIAN_PACKAGES[program]);
  console.log(`The tests need ${missing.join(', ')}. Installing ${packages.join(', ')} with apt.`);
  if (!exists('apt-get') || !aptGet('update') || !aptGet('install', '-y', '--no-install-recommends', ...packages)) {
    console.error(
      `Install ${missing.join(', ')} with your package manager (Homebrew: zbar dmtx-utils poppler qpdf cups dbus openssl), then try again.`,
    );
    process.exit(1);
  }
}

if (!postgresProgram('initdb')) {
  console.log('The tests need PostgreSQL. Installing it.');
  if (exists('apt-get') && aptGet('update')) aptGet('install', '-y', '--no-install-recommends', 'postgresql');
  if (!postgresProgram('initdb')) {
    console.error(
      'Install PostgreSQL, with initdb on the PATH, then try again. The tests start a server of their own.',
    );
    process.exit(1);
  }
}

const isDebian = existsSync('/etc/os-release') && /^ID=debian$/m.test(readFileSync('/etc/os-release', 'utf8'));

// Debian packages a Chromium. Elsewhere Playwright fetches its own.
if (!findChromium()) {
  console.log('The tests need Chromium. Installing it.');
  if (isDebian && aptGet('update')) aptGet('install', '-y', '--no-install-recommends', 'chromium');
  if (!findChromium()) {
    const install = ['install', '--no-shell', ...(exists('apt-get') ? ['--with-deps'] : []), 'chromium'];
    spawnSync(process.execPath, ['node_modules/playwright-core/cli.js', ...install], { stdio: 'inherit' });
  }
  if (!findChromium()) {
    console.error('Install Chromium or Chrome, or set CHROME_PATH to one, then try again.');
    process.exit(1);
  }
}

// Debian packages a Firefox too. Elsewhere Puppeteer fetches Mozilla's.
if (!(await findFirefox())) {
  console.log('The tests need Firefox. Installing it.');
  if (isDebian && aptGet('update')) aptGet('install', '-y', '--no-install-recommends', 'firefox-esr');
  if (!(await findFirefox())) {
    const install = ['install', 'firefox@stable', '--path', resolve(FIREFOX_CACHE)];
    spawnSync(process.execPath, ['node_modules/@puppeteer/browsers/lib/cjs/main-cli.js', ...install], {
      stdio: 'inherit',
    });
  }
  if (!(await findFirefox())) {
    console.error('Install Firefox, or set FIREFOX_PATH to one, then try again.');
    process.exit(1);
  }
}
