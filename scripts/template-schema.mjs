// Writes templates/template.schema.json from the definition that the code validates with. A test keeps them equal.
import { writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { toJsonSchema } from '@valibot/to-json-schema';
import { buildSync } from 'esbuild';

export function templateJsonSchema() {
  const entryPoints = [fileURLToPath(new URL('../src/label/template/schema.ts', import.meta.url))];
  const [{ text }] = buildSync({
    entryPoints,
    bundle: true,
    packages: 'external',
    format: 'cjs',
    write: false,
  }).outputFiles;
  const module = {};
  new Function('module', 'require', text)(module, createRequire(import.meta.url));
  const { templateSchema, elementSchema } = module.exports;
  return { title: 'labelproof template', ...toJsonSchema(templateSchema, { definitions: { element: elementSchema } }) };
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const target = new URL('../templates/template.schema.json', import.meta.url);
  writeFileSync(target, `${JSON.stringify(templateJsonSchema(), null, 2)}\n`);
}
