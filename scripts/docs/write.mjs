// npm run docs: writes every generated file of the manual from the source. It needs no build.
import { writeFileSync } from 'node:fs';
import { runnerImport } from 'vite';

const { module } = await runnerImport('./scripts/docs/generated.ts');
for (const [path, textOf] of Object.entries(module.GENERATED)) writeFileSync(path, textOf());
