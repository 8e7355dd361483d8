// What each entry costs to bundle and to start. Run "npm run build" first.
import { execFileSync } from 'node:child_process';
import { browserCost, ENTRIES, nodeCost } from '../scripts/entry-costs.mjs';

/** The median of nine fresh processes, without the start of Node itself. */
function millisecondsToImport(entry) {
  const program = `const start = performance.now(); await import('${entry}'); console.log(performance.now() - start);`;
  const once = () => Number(execFileSync(process.execPath, ['--input-type=module', '--eval', program]));
  return Math.round(Array.from({ length: 9 }, once).sort((a, b) => a - b)[4]);
}

const rows = {};
for (const entry of ENTRIES) {
  const [browser, node] = [await browserCost(entry), nodeCost(entry)];
  rows[entry] = {
    'browser kB, at once': browser?.atOnce,
    'at most': browser?.all,
    'Node kB': node.kilobytes,
    'Node ms': millisecondsToImport(entry),
    packages: node.packages.join(' '),
  };
}
console.table(rows);
