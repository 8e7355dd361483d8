// Donor labels to PDF, beside the usual recipe of bwip-js PNGs placed with pdfkit, and how a long run scales.
// Each measurement is a whole process, with its start-up. Run "npm run build" first.
import { execFileSync } from 'node:child_process';
import { createWriteStream, mkdtempSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { finished, pipeline } from 'node:stream/promises';
import { fileURLToPath } from 'node:url';
import { grid, series } from '../dist/index.js';

const DIGITS = '0120704332016';
const donors = (count, rdi = DIGITS) => series(grid.build({ ion: '9991', rdi }), count);
const points = (millimetres) => (millimetres * 72) / 25.4;

const ours = (options) => async (file, count, rdi) => {
  const { streamSheet } = await import('../dist/label.js');
  const proof = options.proof && (await import('../dist/proof.js')).proof;
  return () =>
    pipeline(streamSheet(donors(count, rdi), { template: 'donor', ...options, proof }), createWriteStream(file));
};

/** Each loads its modules, and gives the work. */
const JOBS = {
  pdf: ours({}),
  zpl: ours({ format: 'zpl' }),
  zpl203: ours({ format: 'zpl', dpi: 203 }),
  proof: ours({ proof: true }),
  async recipe(file, count, rdi) {
    const [{ default: bwip }, { default: PDFDocument }] = [await import('bwip-js'), await import('pdfkit')];
    return async () => {
      const document = new PDFDocument({ size: 'A4', margin: 0, autoFirstPage: false });
      const output = document.pipe(createWriteStream(file));
      let slot = 0;
      for (const { payload: text, display } of donors(count, rdi)) {
        if (slot % 21 === 0) document.addPage();
        const [x, y] = [points(7.21 + (slot % 3) * 66.04), points(15.15 + (Math.floor(slot++ / 3) % 7) * 38.1)];
        const bars = await bwip.toBuffer({ bcid: 'code128', text, scale: 3, height: 10 });
        const matrix = await bwip.toBuffer({ bcid: 'datamatrix', text, scale: 3 });
        document.image(bars, x + 27, y + 8, { width: 126 }).image(matrix, x + 27, y + 68, { width: 27 });
        document.fontSize(9).text(display, x + 20, y + 48, { lineBreak: false });
        document.fontSize(11).text('DONOR', x + 70, y + 70, { lineBreak: false });
        document.fontSize(7).text('ISBT 128', x + 70, y + 86, { lineBreak: false });
      }
      document.end();
      await finished(output);
    };
  },
  // The whole command, with its start-up and the reading of a list.
  async command(file) {
    process.argv.splice(2, Infinity, 'sheet', `${file}.csv`, '-o', file);
    return () => import('../dist/cli.js');
  },
};

async function child(job, file, count, rdi) {
  const work = await JOBS[job](file, Number(count), rdi);
  await work();
  const { user, system } = process.cpuUsage();
  const megabytes = (process.resourceUsage().maxRSS * 1024) / 1e6;
  console.log(JSON.stringify({ wall: performance.now(), cpu: (user + system) / 1000, megabytes }));
}

function main(folder) {
  function measure(title, job, count, rdi = DIGITS) {
    const file = join(folder, 'labels.pdf');
    if (job === 'command')
      writeFileSync(`${file}.csv`, ['GRID', ...Array.from(donors(count), (d) => d.payload)].join('\n'));
    const args = [fileURLToPath(import.meta.url), job, file, count, rdi];
    const result = JSON.parse(execFileSync(process.execPath, args, { stdio: 'pipe' }));
    const kilobytes = statSync(file).size / 1000;
    const figures = [result.wall, result.cpu, kilobytes, result.megabytes].map((figure) =>
      figure.toFixed(0).padStart(10),
    );
    console.log(`${title.padEnd(34)}${String(count).padStart(8)}${figures.join('')}`);
    return { ...result, kilobytes };
  }
  const ratio = (a, b, figure) => (a[figure] / b[figure]).toFixed(1);

  console.log(`${''.padEnd(34)}  labels   wall ms    CPU ms   file kB   peak MB`);
  const findings = [];
  for (const [kind, rdi] of [
    ['digits', DIGITS],
    ['letters', 'ABCDEFGHJ0000'],
  ]) {
    const recipe = measure(`bwip-js and pdfkit, RDI of ${kind}`, 'recipe', 1000, rdi);
    const pdf = measure(`labelproof, RDI of ${kind}`, 'pdf', 1000, rdi);
    findings.push(
      `With ${kind}: ${ratio(recipe, pdf, 'wall')} times as fast (${ratio(recipe, pdf, 'cpu')} by CPU time), ` +
        `in ${((100 * pdf.kilobytes) / recipe.kilobytes).toFixed(0)}% of the size.`,
    );
  }
  const [plain, proved] = [measure('labelproof', 'pdf', 1000), measure('labelproof, with proof', 'proof', 1000)];
  findings.push(`A proof makes a run ${ratio(proved, plain, 'wall')} times as long.`);
  measure('labelproof, ZPL', 'zpl', 1000);
  measure('labelproof, ZPL at 203 dpi', 'zpl203', 1000);
  const [short, long] = [10_000, 100_000].map((count) => measure('labelproof sheet, from CSV', 'command', count));
  findings.push(
    `Ten times the labels take ${ratio(long, short, 'wall')} times as long, in ${long.megabytes.toFixed(0)} MB.`,
  );
  console.log(`\n${findings.join('\n')}`);
}

if (process.argv.length > 2) await child(...process.argv.slice(2));
else {
  const folder = mkdtempSync(join(tmpdir(), 'labelproof-bench-'));
  try {
    main(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
