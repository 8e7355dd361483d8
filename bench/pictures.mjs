// Times scan() on a folder of pictures, beside plain zxing-wasm on the same RGBA pixels. It does not judge the reads.
// node bench/pictures.mjs FOLDER [default | all] [PATTERN of the file names]
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { scan } from 'labelproof/scan';
import sharp from 'sharp';
import { compare } from './support/side-by-side.mjs';
import { readWithPlainZxing } from './support/zxing.mjs';

const [folder, asked = 'default', pattern = ''] = process.argv.slice(2);
if (!folder) throw new Error('Usage: node bench/pictures.mjs FOLDER [default | all] [PATTERN]');
const options = asked === 'all' ? { symbologies: ['all'] } : {};
const files = readdirSync(folder).filter((name) => /\.(png|jpe?g|webp)$/i.test(name) && new RegExp(pattern).test(name));
if (files.length === 0) throw new Error(`${folder} has no such picture.`);

const images = [];
for (const name of files) {
  const upright = sharp(join(folder, name)).autoOrient().flatten({ background: '#fff' });
  const { data, info } = await upright.toColourspace('srgb').ensureAlpha().raw().toBuffer({ resolveWithObject: true });
  images.push({ data: new Uint8ClampedArray(data), width: info.width, height: info.height });
}
const readers = {
  'zxing-wasm': (image) => readWithPlainZxing(image, options),
  fast: (image) => scan(image, { ...options, effort: 'fast' }),
  thorough: (image) => scan(image, options),
};
console.log(`${files.length} pictures`);
console.table(await compare(readers, images, (reads) => reads.length));
