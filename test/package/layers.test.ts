import { ESLint } from 'eslint';
import { expect, test } from 'vitest';

const eslint = new ESLint();

test.each([
  ['src/scheme/report.ts', "export type { Verdict } from '../identifiers/registry.js';", 'import-direction'],
  ['src/scan/scan.ts', "export const load = (): unknown => import('../grade/graded.js');", 'import-direction'],
  ['src/label/template/load.ts', "export type { Box } from '../writers/svg.js';", 'import-direction'],
  ['src/verify/series.ts', "export * from 'valibot';", 'import-direction'],
  ['src/lists/table.ts', "export type { ListSource } from './open-table.js';", 'no-cycle'],
])('in %s the linter refuses %s', async (filePath, code, rule) => {
  const [{ messages }] = await eslint.lintText(code, { filePath });
  expect(messages.map(({ ruleId }) => ruleId)).toContain(`layers/${rule}`);
});
