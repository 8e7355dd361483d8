// Finds the installed package, from the source, from `dist` and from inside a user's bundle.
import { join } from 'node:path';

let found: NodeJS.Require | undefined;

/** Resolves names as a file of the installed package would. */
export function installed(): NodeJS.Require {
  // Bundlers rewrite an imported createRequire, and then look for what it names at build time.
  const { createRequire } = process.getBuiltinModule('node:module');
  // A CommonJS bundle has no import.meta, and a framework's bundle may give a place that does not exist.
  const ownFile = typeof __filename === 'string' ? __filename : undefined;
  for (const place of found ? [] : [import.meta.url, ownFile, process.argv[1], join(process.cwd(), 'index.js')]) {
    try {
      found ??= createRequire(createRequire(place!).resolve('labelproof/package.json'));
    } catch {
      continue;
    }
  }
  if (found) return found;
  throw new Error(
    'labelproof reads its fonts and native parts from node_modules/labelproof, and there is none near this program. ' +
      'Install labelproof where the bundle runs.',
  );
}
