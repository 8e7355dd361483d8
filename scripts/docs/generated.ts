// The files that `npm run docs` writes. test/docs/generated.test.ts fails when one is stale.
import { toJsonSchema } from '@valibot/to-json-schema';
import { configSchema } from '../../src/server/kiosk/config.js';
import { flagsPage } from './flags.js';
import { galleryPage } from './gallery.js';
import { issueCodesPage } from './issue-codes.js';
import { templateJsonSchema, templateKeysPage } from './template-keys.js';

export const GENERATED: Readonly<Record<string, () => string>> = {
  'docs/flags.md': flagsPage,
  'docs/gallery.md': galleryPage,
  'docs/issue-codes.md': issueCodesPage,
  'docs/template-keys.md': templateKeysPage,
  'templates/kiosk.schema.json': () =>
    `${JSON.stringify({ title: 'labelproof kiosk', ...toJsonSchema(configSchema) }, null, 2)}\n`,
  'templates/template.schema.json': () => `${JSON.stringify(templateJsonSchema(), null, 2)}\n`,
};
