// Draws what our own readers saw over an image: node bench/debug-view.mjs IMAGE OUT.png [left,top,width,height]
//
// Blue: bar regions, with the profile of the band that got furthest. Yellow: the L of each likely finder.
// Red: the module centres of the likeliest grid in each place that did not decode. Green: what was read, a dot at its
// first corner.
import { mkdirSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import sharp from 'sharp';

const [input, output, crop] = process.argv.slice(2);
if (!output) throw new Error('Usage: node bench/debug-view.mjs IMAGE OUT.png [left,top,width,height]');

// The search's inner state is no part of the package, so it is taken from the source.
mkdirSync('out', { recursive: true });
const outfile = resolve('out/debug-pipeline.mjs');
const contents = ['pipeline', 'locate/bars', 'image/geometry', 'image/pyramid', 'linear/band']
  .map((name) => `export * from './symbologies/${name}.ts';`)
  .join('');
await build({ stdin: { contents, resolveDir: '.' }, bundle: true, format: 'esm', outfile });
const { Band, coincide, outlineOfBars, Perspective, Pyramid, readSymbols } = await import(pathToFileURL(outfile));

const grey = sharp(input).autoOrient().flatten({ background: '#fff' }).toColourspace('b-w');
const { data, info } = await grey.clone().raw().toBuffer({ resolveWithObject: true });
const { symbols, searches } = await readSymbols(
  { data, ...info },
  { symbologies: ['code128', 'datamatrix'], effort: 'thorough' },
);

const [left, top, width, height] = crop ? crop.split(',').map(Number) : [0, 0, info.width, info.height];
const zoom = 1200 / Math.max(width, height);
const place = ({ x, y }) => [(x - left) * zoom, (y - top) * zoom];
const line = (points, colour, stroke = 1) =>
  `<polyline points="${points.map(place).join(' ')}" fill="none" stroke="${colour}" stroke-width="${stroke}"/>`;
const ring = (corners, colour, stroke) => line([...corners, corners[0]], colour, stroke);
const dot = (point, colour, radius) =>
  `<circle cx="${place(point)[0]}" cy="${place(point)[1]}" r="${radius}" fill="${colour}"/>`;

const profileOf = (region, { shape }) =>
  Pyramid.of({ data, ...info }, (pyramid) => curveOf(new Band(pyramid, region, shape)));

function curveOf(band) {
  const points = [...band.profile.values].map((value, position) => {
    const [{ x, y }, bar] = [band.pointAt(position), band.barDirection(position)];
    const rise = (128 - value) / 4 / zoom;
    return { x: x + bar.x * rise, y: y + bar.y * rise };
  });
  return line(points, 'cyan');
}

function moduleCentresOf({ corners, rows, columns }) {
  const perspective = new Perspective(corners);
  return Array.from({ length: rows * columns }, (_, index) =>
    dot(perspective.at(((index % columns) + 0.5) / columns, (Math.floor(index / columns) + 0.5) / rows), 'red', 2),
  );
}

const marks = [];
const [bars, matrices] = [searches.get('code128'), searches.get('datamatrix')];
for (const { region, bands } of bars.candidates.filter(({ bands }) => bands.some(({ hasBars }) => hasBars))) {
  const furthest = bands.reduce((best, band) => (band.longestTrack > best.longestTrack ? band : best));
  marks.push(
    ring(outlineOfBars(region), 'dodgerblue'),
    furthest.longestTrack >= 4 ? await profileOf(region, furthest) : '',
  );
  for (const { outcome, medianFit, margins } of bands.flatMap(({ judgements }) => judgements)) {
    console.log(
      `bars ${outcome}: fit ${medianFit.toFixed(3)}, margins ${margins.map((margin) => margin.toFixed(1)).join(' ')}`,
    );
  }
}
for (const { corners } of matrices.finders) marks.push(line([corners[0], corners[3], corners[2]], 'yellow'));
const drawn = symbols.map(({ corners }) => corners);
for (const { grid, promise } of matrices.suspects.toSorted((a, b) => b.promise - a.promise)) {
  if (drawn.some((corners) => coincide(corners, grid.corners))) continue;
  drawn.push(grid.corners);
  marks.push(ring(grid.corners, 'red'), ...moduleCentresOf(grid));
  console.log(
    `suspect ${grid.rows} x ${grid.columns} at ${Math.round(grid.corners[3].x)},${Math.round(grid.corners[3].y)}: promise ${promise.toFixed(2)}`,
  );
}
for (const { corners, text } of symbols) {
  marks.push(ring(corners, 'lime', 2), dot(corners[0], 'lime', 5));
  console.log(`read ${JSON.stringify(text)}`);
}

const size = { width: Math.round(width * zoom), height: Math.round(height * zoom) };
const overlay = `<svg xmlns="http://www.w3.org/2000/svg" width="${size.width}" height="${size.height}">${marks.join('')}</svg>`;
const backdrop = await grey
  .extract({ left, top, width, height })
  .resize({ ...size, fit: 'fill' })
  .png()
  .toBuffer();
await sharp(backdrop)
  .toColourspace('srgb')
  .composite([{ input: Buffer.from(overlay) }])
  .toFile(output);
