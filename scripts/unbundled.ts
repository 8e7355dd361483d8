// Some dependencies read files that lie beside them, or are native, so they break inside a user's bundle for Node. The
// build imports them by the names under "imports" in package.json. Node follows those to the dependency itself. A
// bundler, which sets the condition "module", gets a stand-in that loads it from node_modules at run time.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import type { Plugin } from 'esbuild';

type Imports = Record<string, { module: string; default: string }>;
const { imports } = JSON.parse(readFileSync('package.json', 'utf8')) as { imports: Imports };

export const UNBUNDLED = Object.values(imports).map((targets) => targets.default);

export const unbundled: Plugin = {
  name: 'unbundled',
  setup(build) {
    for (const [path, { default: name }] of Object.entries(imports)) {
      build.onResolve({ filter: new RegExp(`^${name}$`) }, () => ({ path, external: true }));
    }
  },
};

export function writeStandIns(): void {
  mkdirSync('dist/unbundled', { recursive: true });
  for (const { module: file, default: name } of Object.values(imports)) {
    writeFileSync(file, `module.exports = require('../installed.js').installed()('${name}');\n`);
  }
}
