// The reader's own TypeScript, so that training samples a cell and lays out the layers exactly as reading does.
import { resolve } from 'node:path';
import { build } from 'esbuild';

const MODULES = [
  'symbologies/ocr-b/cell.ts',
  'symbologies/ocr-b/network.ts',
  'symbologies/image/pyramid.ts',
  'symbologies/kernels/workspace.ts',
  'src/label/writers/raster.ts',
];

const { outputFiles } = await build({
  stdin: {
    contents: MODULES.map((path) => `export * from './${path}';`).join('\n'),
    resolveDir: resolve(import.meta.dirname, '../..'),
  },
  bundle: true,
  format: 'esm',
  write: false,
});

export default await import(`data:text/javascript;base64,${Buffer.from(outputFiles[0].text).toString('base64')}`);
