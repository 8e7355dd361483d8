import { Option, type Command } from 'commander';
import { BARCODES, DEFAULT_BARCODES, SYMBOLOGIES } from '../../../symbologies/table.js';
import type { Register } from '../../register/index.js';
import type { Read, ScanOptions } from '../../scan/index.js';
import { READABLE } from '../../scan/symbologies.js';
import { maskedFor } from '../../verify/mask.js';
import { EXIT, fail, raiseExit } from '../exit.js';
import type { ExpectFlags } from '../expect-run.js';
import { checkDistinct } from '../../platform/write-file.js';
import { addListOptions } from '../list-input.js';
import {
  decimal,
  examples,
  jsonOption,
  listOf,
  referenceDateOption,
  schemeOption,
  verifyOptionsOf,
} from '../options.js';
import { isInDoubt, printJson, printVerdict } from '../output.js';
import { clearProgress, showProgress, tell } from '../progress.js';
import { registerOption, withAnyRegister, type RegisterFlags } from '../register-options.js';

interface Flags extends ExpectFlags, RegisterFlags {
  readonly symbology?: ScanOptions['symbologies'];
  readonly effort?: ScanOptions['effort'];
  readonly dpi?: number;
  readonly threads?: number;
  readonly expect?: string;
}

const MAX_STDIN_MEGABYTES = 1000;

export function addScan(program: Command): void {
  const command = program
    .command('scan')
    .description('read and verify every symbol in images and documents')
    .argument('<file...>', 'PNG, JPEG, WebP, TIFF, SVG or PDF files; - for stdin')
    .option(
      '--symbology <name>',
      'a barcode such as qrcode or ean13, all for every barcode, or ocr-b for a passport, card or visa (default: code128,datamatrix)',
      listOf(READABLE),
    )
    .addOption(new Option('--effort <level>', 'how hard to look (default: thorough)').choices(['fast', 'thorough']))
    .option(
      '--dpi <number>',
      'the resolution at which to draw a PDF or SVG (default: 300, or 600 for a label)',
      decimal,
    )
    .option('--threads <count>', 'how many pages to read at once (default: one for each core, up to 8)', decimal)
    .option('--expect <list>', 'compare with the list that was printed: missing, repeated, unexpected')
    .option('--copies <count>', 'with --expect, how many labels each row should have', decimal)
    .addOption(
      new Option(
        '--copies-from <header>',
        'with --expect, the column that says how many labels each row should have',
      ).conflicts('copies'),
    )
    .option('--report <file>', 'with --expect, write the differences as CSV')
    .addOption(registerOption('warn of a label that was never issued, or was voided'))
    .addOption(schemeOption())
    .addOption(referenceDateOption())
    .addOption(jsonOption());
  addListOptions(command)
    .addHelpText(
      'after',
      examples(
        'scan donor.png',
        'scan photos/*.jpg --symbology datamatrix --json',
        'scan carton.jpg --symbology all',
        'scan passport.jpg --symbology ocr-b',
        'scan run.pdf --expect donors.csv',
      ),
    )
    .action((files: string[], flags: Flags) =>
      withAnyRegister(flags, true, async (register) => {
        await checkDistinct([flags.report], [flags.expect, flags.register, ...files]);
        if (flags.expect !== undefined) {
          const { expectRun } = await import('../expect-run.js');
          return expectRun(flags.expect, confirmed(readsOf(files, flags), register, flags), flags);
        }
        if ((flags.report ?? flags.copies ?? flags.copiesFrom) !== undefined)
          command.error('error: --report, --copies and --copies-from need --expect');
        for await (const { file, place, read } of confirmed(readsOf(files, flags), register, flags)) {
          clearProgress();
          if (flags.json) printJson({ file, ...read, text: shownTextOf(read) });
          else printRead(read, place);
          if (read.verdict?.valid === false) raiseExit(EXIT.invalid);
        }
      }),
    );
}

const isUncertain = ({ verdict, uncertain = [] }: Read): boolean => uncertain.length > 0 || isInDoubt(verdict);

/** A valid verdict has the whole text in its `payload` anyway. */
const shownTextOf = ({ verdict, text }: Read): string => (verdict?.valid ? text : maskedFor(verdict, text));

function printRead(read: Read, place: string): void {
  const { verdict, text, symbology, validAs, uncertain = [] } = read;
  printVerdict(verdict, text, `${place} (${symbology})`, isUncertain(read));
  if (validAs)
    console.log(`  It would be valid as ${validAs.join(' or ')}. Name its scheme with --scheme to have it checked.`);
  const stride = text.indexOf('\n') + 1;
  const doubts = uncertain.map((index) => `line ${Math.floor(index / stride) + 1}, character ${(index % stride) + 1}`);
  if (doubts.length > 0) console.log(`  uncertain: ${doubts.join('; ')}. Compare with the document.`);
}

/** Names the barcodes in the picture that were not asked for, and the flag that reads them. */
async function adviceFor(
  source: string | Uint8Array,
  { symbology: asked = DEFAULT_BARCODES, effort, dpi }: Flags,
): Promise<string> {
  const symbologies = asked.includes('all') ? [] : BARCODES.filter((id) => !asked.includes(id));
  if (symbologies.length === 0) return '';
  const { sightingsIn } = await import('../../scan/sightings.js');
  const { openImage } = await import('../../scan/open-image.js');
  // A pipe cannot be read twice.
  const image = await openImage(source, dpi).catch(() => undefined);
  const { sightings = [] } = image ? await sightingsIn(image, { symbologies, effort }) : {};
  const seen = symbologies.filter((id) => sightings.some(({ symbology }) => symbology === id));
  if (seen.length === 0) return '';
  const titles = seen.map((id) => SYMBOLOGIES[id].title).join(' and ');
  return `. It shows ${titles}, which was not asked for: add --symbology ${seen.join()} or --symbology all.`;
}

const stdinBytes = async (): Promise<Uint8Array> =>
  (await import('../../platform/read-bytes.js')).readBytes(process.stdin, MAX_STDIN_MEGABYTES);

async function* readsOf(files: string[], flags: Flags): AsyncGenerator<{ file: string; place: string; read: Read }> {
  const { scanFiles } = await import('../../scan/scan.js');
  const { symbology: symbologies, effort, dpi, threads } = flags;
  if (files.indexOf('-') !== files.lastIndexOf('-')) throw new RangeError('Name stdin (-) only once.');
  const stdin = files.includes('-') ? await stdinBytes() : '';
  const sources = files.map((file) => (file === '-' ? stdin : file));
  // Of each file, whether it gave a read or an error.
  const hasSpoken = new Set<number>();
  let reported = 0;
  async function reportEmptyBefore(end: number): Promise<void> {
    for (; reported < end; reported++) {
      if (hasSpoken.has(reported)) continue;
      tell(`${files[reported]}: no symbol found${await adviceFor(sources[reported], flags)}`);
      raiseExit(EXIT.invalid);
    }
  }
  for await (const item of scanFiles(sources, { ...verifyOptionsOf(flags), symbologies, effort, dpi, threads })) {
    await reportEmptyBefore(item.file);
    if ('error' in item || item.reads.length > 0) hasSpoken.add(item.file);
    // One bad file does not stop the batch.
    if ('error' in item) {
      fail(item.error);
      continue;
    }
    const file = files[item.file];
    const place = item.page === undefined ? file : `${file}, page ${item.page}`;
    for (const read of item.reads) yield { file, place, read };
    if (item.reads.some(isUncertain)) {
      tell(`${place}: a read is uncertain. Compare it with the original.`);
      raiseExit(EXIT.invalid);
    }
    showProgress(place);
  }
  await reportEmptyBefore(files.length);
  clearProgress();
}

async function* confirmed<Item extends { place: string; read: Read }>(
  items: AsyncIterable<Item>,
  register: Register | undefined,
  flags: Flags,
): AsyncGenerator<Item> {
  for await (const item of items) {
    const { verdict: alone } = item.read;
    const verdict = alone && ((await register?.confirm(alone)) ?? alone);
    // A comparison with a list shows no verdicts, so the register's word would be lost.
    if (flags.expect !== undefined && verdict !== alone)
      tell(`${item.place}: ${maskedFor(verdict, item.read.text)}: ${verdict?.warnings.at(-1)?.message}`);
    yield { ...item, read: { ...item.read, verdict } };
  }
}
