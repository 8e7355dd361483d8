// 100 scanned pages, as one PDF and as 100 files, on one core and on all. It needs Linux, for taskset.
// Each measurement is a whole process, with its start-up. Run "npm run build" first, on a quiet machine.
import { execFileSync } from 'node:child_process';
import { createWriteStream, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import PDFDocument from 'pdfkit';
import sharp from 'sharp';
import { grid, series } from '../dist/index.js';
import { renderSheet } from '../dist/label.js';

const [PAGES, LABELS_A_PAGE, SYMBOLS_A_LABEL] = [100, 21, 2];

/** Sheets of donor labels as an office scanner gives them: JPEG at 300 dpi, a little askew and soft. */
async function makeScans(folder) {
  const donors = series(grid.build({ ion: '9991', rdi: '0120704332016' }), PAGES * LABELS_A_PAGE);
  writeFileSync(join(folder, 'sheets.pdf'), await renderSheet(donors, { stock: 'avery-l7160' }));
  execFileSync('pdftoppm', ['-gray', '-r', '300', '-jpeg', join(folder, 'sheets.pdf'), join(folder, 'page')]);
  const files = readdirSync(folder).flatMap((name) => (name.endsWith('.jpg') ? join(folder, name) : []));
  const document = new PDFDocument({ autoFirstPage: false });
  for (const [index, file] of files.entries()) {
    const askew = sharp(file).rotate(((index % 7) - 3) / 4, { background: '#fff' });
    const scanned = await askew.blur(0.6).linear(0.8, 30).toColourspace('b-w').jpeg().toBuffer();
    writeFileSync(file, scanned);
    document.addPage({ size: 'A4' }).image(scanned, 0, 0, { width: 595.28 });
  }
  document.end();
  await pipeline(document, createWriteStream(join(folder, 'scans.pdf')));
  return { 'One PDF': [join(folder, 'scans.pdf')], [`${PAGES} JPEG files`]: files };
}

function measure([program, ...before], files, ...flags) {
  const args = [...before, 'dist/cli.js', 'scan', '--json', ...files, ...flags];
  const start = performance.now();
  const output = execFileSync(program, args, { maxBuffer: Infinity });
  return { seconds: (performance.now() - start) / 1000, output: String(output) };
}

const folder = mkdtempSync(join(tmpdir(), 'labelproof-bench-'));
try {
  console.log(`${availableParallelism()} cores`);
  for (const [title, files] of Object.entries(await makeScans(folder))) {
    const oneCore = measure(['taskset', '--cpu-list', '0', process.execPath], files);
    // Decoding a JPEG, compiling and collecting garbage use the other cores even so.
    const oneThread = measure([process.execPath], files, '--threads', '1');
    const all = measure([process.execPath], files);
    if (oneCore.output !== all.output) throw new Error('The threads read otherwise than one thread.');
    const against = ({ seconds }) => `${seconds.toFixed(1)} s (${(seconds / all.seconds).toFixed(2)} times as long)`;
    console.log(
      `${title}: ${all.output.trim().split('\n').length} of ${PAGES * LABELS_A_PAGE * SYMBOLS_A_LABEL} symbols. ` +
        `All cores ${all.seconds.toFixed(1)} s, one core ${against(oneCore)}, one reading thread ${against(oneThread)}.`,
    );
  }
} finally {
  rmSync(folder, { recursive: true, force: true });
}
