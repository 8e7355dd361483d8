// The browser build has its dependencies inside, and their licences ask that their notices go with every copy.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Plugin } from 'esbuild';

const folders = new Set<string>();

function noticeOf(folder: string): string {
  const manifest = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) as Record<string, string>;
  const texts = readdirSync(folder)
    .filter((name) => /^(licen[cs]e|notice)/i.test(name))
    .map((name) => readFileSync(join(folder, name), 'utf8').trim());
  return [`==== ${manifest.name} ${manifest.version} (${manifest.license}) ====`, ...texts].join('\n\n');
}

export const licences: Plugin = {
  name: 'licences',
  setup(build) {
    build.onLoad({ filter: /node_modules/ }, ({ path }) => {
      folders.add(/.*node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/.exec(path)![0]);
      return undefined;
    });
    build.onEnd(() => {
      mkdirSync('dist/browser', { recursive: true });
      writeFileSync('dist/browser/LICENSES.txt', `${[...folders].sort().map(noticeOf).join('\n\n')}\n`);
    });
  },
};
