// Draws the pictures of docs/gallery.md, a built-in template each, from samples/labels.json. Build first.
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import sharp from 'sharp';
import { verify } from '../../dist/index.js';
import { renderLabel } from '../../dist/label.js';
import { proof } from '../../dist/proof.js';

const pathOf = (name) => new URL(`../../${name}`, import.meta.url);
const samples = JSON.parse(readFileSync(pathOf('samples/labels.json'), 'utf8'));

rmSync(pathOf('docs/images/gallery'), { recursive: true, force: true });
mkdirSync(pathOf('docs/images/gallery'));
for (const [name, { text, columns = {} }] of Object.entries(samples)) {
  const png = await renderLabel({ identifier: verify(text), columns }, { template: name, format: 'png', proof });
  const framed = sharp(png).extend({ top: 2, bottom: 2, left: 2, right: 2, background: '#999' });
  writeFileSync(pathOf(`docs/images/gallery/${name}.png`), await framed.png({ palette: true, colours: 16 }).toBuffer());
}
