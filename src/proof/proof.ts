import type { GreyImage } from '../../symbologies/image/grey.js';
import type { Message } from '../../symbologies/reader.js';
import { SYMBOLOGIES } from '../../symbologies/table.js';
import { LabelError } from '../label/errors.js';
import type { Proof } from '../label/layout/press.js';
import type { DrawnLabel, MeantSymbol } from '../label/proofing.js';
import { dotSize, rounded, type Box } from '../label/units.js';
import { readBarcodes, readDrawnBarcode } from '../scan/barcodes.js';
import { isGs1Scan } from '../scheme/clean.js';

/** With one dot to a module, any error of the print head is a whole module. */
const FEWEST_DOTS = 2;
const READING_MARGIN = 12;

/**
 * Thrown when a label was laid out, but failed its proof.
 * @example await renderLabel(donor, { proof }).catch((error) => error instanceof ProofError && show(error.faults));
 */
export class ProofError extends LabelError {
  override readonly name = 'ProofError';

  constructor(readonly faults: readonly string[]) {
    super(`The proof failed. ${faults.join(' ')}`);
  }
}

/**
 * Pass it as the `proof` option of any render function. Each label is then drawn at the printer's resolution and
 * scanned back, and its quiet zones and module widths are measured, since readers forgive those.
 * @throws ProofError
 * @example const pdf = await renderSheet(donors, { dpi: 600, proof });
 */
export const proof: Proof = async ({ image, dpi, symbols }: DrawnLabel) => {
  const faults: string[] = [];
  for (const symbol of symbols) {
    const { symbology, area } = symbol;
    const place = [area.x, area.y].map((dots) => rounded(dots * dotSize(dpi), 1)).join(', ');
    const problems = [
      await readingFault(image, symbol),
      symbol.isOverprinted && 'has another element printed over it',
      quietZoneFault(image, symbol),
      moduleFault(symbol, dpi),
    ];
    for (const problem of problems) {
      if (problem) faults.push(`The ${SYMBOLOGIES[symbology].title} symbol at ${place} mm ${problem}.`);
    }
  }
  if (faults.length > 0) throw new ProofError(faults);
};

/** Beyond the label it is white. */
function cropped(image: GreyImage, { x, y, width, height }: Box, border: number): GreyImage {
  const crop = { width: width + 2 * border, height: height + 2 * border };
  const data = new Uint8Array(crop.width * crop.height).fill(255);
  const [left, right] = [Math.max(0, x), Math.min(image.width, x + width)];
  for (let row = Math.max(0, y); row < Math.min(image.height, y + height); row++) {
    const dots = image.data.subarray(row * image.width + left, row * image.width + right);
    data.set(dots, (row - y + border) * crop.width + left - x + border);
  }
  return { ...crop, data };
}

/** With the scanner's own readers, in black and white as the printer would make it. */
async function searched(crop: GreyImage, { symbology }: MeantSymbol): Promise<Message[]> {
  const printed = { ...crop, data: crop.data.map((grey) => (grey < 128 ? 0 : 255)) };
  const { symbols } = await readBarcodes(printed, { symbologies: [symbology], effort: 'fast' });
  if (symbols.length > 0) return symbols;
  return (await readBarcodes(printed, { symbologies: [symbology], effort: 'thorough' })).symbols;
}

async function readingFault(image: GreyImage, symbol: MeantSymbol): Promise<string | undefined> {
  const crop = cropped(image, symbol.zone, READING_MARGIN);
  const direct = await readDrawnBarcode(crop, symbol.symbology);
  // The middle of a thinned module may be white until the ink has spread.
  if (direct?.isCorrected && !symbol.isReduced) return 'has damaged modules, and reads only by its error correction';
  // Only a miss is tried again. A wrong text stands.
  const reads = direct ? [direct] : await searched(crop, symbol);
  if (reads.length === 0) return 'cannot be read';
  if (reads.some(({ text }) => text !== symbol.text)) return 'reads as other text than was meant';
  if (reads.every(({ aim }) => isGs1Scan({ text: '', aim }) === symbol.gs1)) return undefined;
  return symbol.gs1 ? 'lacks the FNC1 that marks GS1 data' : 'is marked as GS1 data, which it is not';
}

function quietZoneFault(image: GreyImage, symbol: MeantSymbol): string | undefined {
  const { area, zone } = symbol;
  const { least, leastOnLeft } = SYMBOLOGIES[symbol.symbology].quietZone;
  const name = `its quiet zone of ${leastOnLeft ? `${leastOnLeft} and ` : ''}${least} ${least === 1 ? 'module' : 'modules'}`;
  if (zone.x < 0 || zone.y < 0 || zone.x + zone.width > image.width || zone.y + zone.height > image.height) {
    return `has ${name} partly off the label`;
  }
  const [right, bottom] = [area.x + area.width, area.y + area.height];
  const sides = [
    { ...zone, height: area.y - zone.y },
    { ...zone, y: bottom, height: zone.y + zone.height - bottom },
    { ...zone, width: area.x - zone.x },
    { ...zone, x: right, width: zone.x + zone.width - right },
  ];
  return sides.some((side) => hasInk(image, side)) ? `has ink in ${name}` : undefined;
}

function hasInk({ data, width: stride }: GreyImage, { x, y, width, height }: Box): boolean {
  for (let row = y; row < y + height; row++) {
    for (let dot = row * stride + x, end = dot + width; dot < end; dot++) if (data[dot] < 192) return true;
  }
  return false;
}

function moduleFault(symbol: MeantSymbol, dpi: number): string | undefined {
  const dots = symbol.moduleDots;
  const width = dots * dotSize(dpi);
  const floor = SYMBOLOGIES[symbol.symbology].moduleWidth.least;
  if (dots < FEWEST_DOTS) return `has modules of one dot at ${dpi} dpi, and needs ${FEWEST_DOTS}`;
  return width < floor - 0.005 ? `has modules of ${rounded(width, 3)} mm, and needs ${floor}` : undefined;
}
