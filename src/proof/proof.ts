import type { GreyImage } from '../../symbologies/image/grey.js';
import { SYMBOLOGIES } from '../../symbologies/table.js';
import { LabelError } from '../label/errors.js';
import { boxIn, uprightSize } from '../label/layout/place/area.js';
import type { Proof } from '../label/layout/press.js';
import type { DrawnLabel, MeantSymbol } from '../label/proofing.js';
import { dotSize, rounded, type Box } from '../label/units.js';
import { readBarcodes } from '../scan/barcodes.js';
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

/** As the printer would make it, in black and white. Beyond the label it is white. */
function cropped(image: GreyImage, { x, y, width, height }: Box, border: number): GreyImage {
  const crop = { width: width + 2 * border, height: height + 2 * border };
  const data = new Uint8Array(crop.width * crop.height).fill(255);
  for (let row = Math.max(0, y); row < Math.min(image.height, y + height); row++) {
    for (let column = Math.max(0, x); column < Math.min(image.width, x + width); column++) {
      if (image.data[row * image.width + column] < 128) data[(row - y + border) * crop.width + column - x + border] = 0;
    }
  }
  return { ...crop, data };
}

/** The symbol's box with its quiet zones. */
function zoneOf({ symbology, area, moduleDots }: MeantSymbol): Box {
  const { quietZone, isLinear } = SYMBOLOGIES[symbology];
  const [left, right] = [(quietZone.leastOnLeft ?? quietZone.least) * moduleDots, quietZone.least * moduleDots];
  const above = isLinear ? 0 : right;
  const { width, height } = uprightSize(area);
  return boxIn(area, { x: -left, y: -above, width: left + width + right, height: height + 2 * above });
}

async function readingFault(image: GreyImage, symbol: MeantSymbol): Promise<string | undefined> {
  const crop = cropped(image, zoneOf(symbol), READING_MARGIN);
  const symbologies = [symbol.symbology];
  let { symbols: reads } = await readBarcodes(crop, { symbologies, effort: 'fast' });
  if (reads.length === 0) ({ symbols: reads } = await readBarcodes(crop, { symbologies, effort: 'thorough' }));
  if (reads.length === 0) return 'cannot be read';
  if (reads.some(({ text }) => text !== symbol.text)) return 'reads as other text than was meant';
  if (reads.every(({ aim }) => isGs1Scan({ text: '', aim }) === symbol.gs1)) return undefined;
  return symbol.gs1 ? 'lacks the FNC1 that marks GS1 data' : 'is marked as GS1 data, which it is not';
}

function quietZoneFault(image: GreyImage, symbol: MeantSymbol): string | undefined {
  const { area } = symbol;
  const zone = zoneOf(symbol);
  const { least, leastOnLeft } = SYMBOLOGIES[symbol.symbology].quietZone;
  const name = `its quiet zone of ${leastOnLeft ? `${leastOnLeft} and ` : ''}${least} ${least === 1 ? 'module' : 'modules'}`;
  if (zone.x < 0 || zone.y < 0 || zone.x + zone.width > image.width || zone.y + zone.height > image.height) {
    return `has ${name} partly off the label`;
  }
  for (let y = zone.y; y < zone.y + zone.height; y++) {
    for (let x = zone.x; x < zone.x + zone.width; x++) {
      const isSymbol = x >= area.x && x < area.x + area.width && y >= area.y && y < area.y + area.height;
      if (!isSymbol && image.data[y * image.width + x] < 192) return `has ink in ${name}`;
    }
  }
  return undefined;
}

function moduleFault(symbol: MeantSymbol, dpi: number): string | undefined {
  const dots = symbol.moduleDots;
  const width = dots * dotSize(dpi);
  const floor = SYMBOLOGIES[symbol.symbology].moduleWidth.least;
  if (dots < FEWEST_DOTS) return `has modules of one dot at ${dpi} dpi, and needs ${FEWEST_DOTS}`;
  return width < floor - 0.005 ? `has modules of ${rounded(width, 3)} mm, and needs ${floor}` : undefined;
}
