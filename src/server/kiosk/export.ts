// The kiosk as a folder of files for any web server. Every address in it is relative.
import { createHash } from 'node:crypto';
import { mkdir, mkdtemp, readdir, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { packagePath } from '../../platform/assets.js';
import { causeOf } from '../../platform/file-errors.js';
import { filesOfApp } from '../files.js';
import { pageOf, POLICY } from './page.js';
import type { Site } from './site.js';

const BUILD = '/dist/browser/';
/** Not "dist", which many a repository ignores. */
const ASSETS = 'assets';
const WORKER = 'offline.js';
const MARK = '// Written by labelproof kiosk --export.';

type Files = Map<string, string | Buffer>;

/** The page's own files, and those of the browser build that they lead to. The studio's stay out. */
async function filesOf(site: Site): Promise<Files> {
  const all = await filesOfApp('kiosk');
  const files: Files = new Map();
  const relocated = (text: string): string => text.replaceAll(`../..${BUILD}`, `${ASSETS}/`);
  const built = [...all.keys()].filter((path) => path.startsWith(BUILD)).map((path) => path.slice(BUILD.length));

  async function add(path: string, content: string | Buffer): Promise<void> {
    files.set(path, content);
    if (!/\.(?:html|css|js)$/.test(path)) return;
    const text = String(content);
    for (const name of built) {
      if (text.includes(`/${name}`) && !files.has(`${ASSETS}/${name}`))
        await add(`${ASSETS}/${name}`, await all.get(BUILD + name)!.read());
    }
  }

  for (const [path, { read }] of all) {
    if (/^\/[^/]+\.(?:css|svg)$/.test(path)) await add(path.slice(1), relocated(String(await read())));
  }
  if (site.logo) files.set(site.logo.name, site.logo.bytes);
  const policy = POLICY + (site.webhook ? `; connect-src 'self' ${new URL(site.webhook).origin}` : '');
  const page = relocated(await pageOf(site, { isExported: true, webhook: site.webhook }));
  const meta = `<meta http-equiv="Content-Security-Policy" content="${policy}" />`;
  await add(
    'index.html',
    page.replace('<title>', (title) => `${meta}\n    ${title}`),
  );
  return files;
}

/** Its text changes with any file, which is how a browser learns that there is a new version. */
async function workerFor(files: Files): Promise<string> {
  const hash = createHash('sha256');
  for (const [path, content] of files) hash.update(path).update(content);
  const contents = JSON.stringify({ version: hash.digest('hex').slice(0, 16), files: [...files.keys()] });
  return `${MARK}\nconst EXPORTED = ${contents};\n${await readFile(packagePath('dist/browser/kiosk-offline.js'), 'utf8')}`;
}

async function checkIsOurs(folder: string): Promise<void> {
  const isEmpty = (await readdir(folder)).every((name) => name.startsWith('.'));
  if (isEmpty || (await readFile(join(folder, WORKER), 'utf8').catch(() => '')).startsWith(MARK)) return;
  throw new Error('it holds other files. Name a new or empty folder, or one with an earlier export');
}

/** Replaces an earlier export, and leaves any file that was put beside it. Gives the number of bytes. */
export async function exportKiosk(site: Site, folder: string): Promise<number> {
  if (site.register !== undefined) {
    throw new RangeError(
      'An exported site has no server, so it cannot ask a register. Leave the register out, or serve the kiosk through a proxy.',
    );
  }
  const files = await filesOf(site);
  files.set(WORKER, await workerFor(files));
  let stage: string | undefined;
  try {
    await mkdir(folder, { recursive: true });
    await checkIsOurs(folder);
    // Nothing is replaced until all is on the disk.
    stage = await mkdtemp(join(folder, '.export-'));
    for (const [path, content] of files) {
      await mkdir(dirname(join(stage, path)), { recursive: true });
      await writeFile(join(stage, path), content);
    }
    await rm(join(folder, ASSETS), { recursive: true, force: true });
    for (const name of new Set([...files.keys()].map((path) => path.split('/')[0])))
      await rename(join(stage, name), join(folder, name));
  } catch (error) {
    const cause = (error as NodeJS.ErrnoException).code === 'EEXIST' ? 'it is not a folder' : causeOf(error);
    throw new Error(`Cannot export to ${folder}: ${cause}.`, { cause: error });
  } finally {
    if (stage) await rm(stage, { recursive: true, force: true });
  }
  return [...files.values()].reduce((sum, content) => sum + Buffer.byteLength(content), 0);
}
