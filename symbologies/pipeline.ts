// Every symbol in an image: cheap steps first, stopping when nothing that was located is left unexplained.
import { Found } from './found.js';
import { coincide } from './image/geometry.js';
import type { GreyImage } from './image/grey.js';
import { Pyramid } from './image/pyramid.js';
import { measureTiles, type Tiles } from './locate/tiles.js';
import type { Findings, ReaderOptions, SecondReader } from './reader.js';
import type { Search, Symbology } from './symbology.js';
import { BARCODES, SYMBOLOGIES, type BarcodeSymbology } from './table.js';

/** A level that is any larger is only sampled, not searched. This admits an A4 page at 600 dpi. */
const MOST_SEARCHED_PIXELS = 36e6;
/** At the fast effort a larger picture is searched at full size for bars only, and only if nothing else was read. */
const MOST_PIXELS_WHEN_FAST = 150_000;

/** What the search looked at, for drawing. */
export interface Trace extends Findings<BarcodeSymbology> {
  readonly searches: ReadonlyMap<BarcodeSymbology, Search>;
}

const searchClasses = new Map<BarcodeSymbology, Awaited<ReturnType<NonNullable<Symbology['loadSearch']>>>>();

export async function readSymbols(
  image: GreyImage,
  options: ReaderOptions<BarcodeSymbology>,
  secondReader?: SecondReader<BarcodeSymbology>,
): Promise<Trace> {
  const searches = new Map<BarcodeSymbology, Search>();
  if (Math.min(image.width, image.height) < 2) return { symbols: [], unread: [], searches };
  const pyramid = new Pyramid(image);
  const found = new Found();
  for (const id of BARCODES.filter((known) => options.symbologies.includes(known))) {
    const SearchClass = searchClasses.get(id) ?? (await SYMBOLOGIES[id].loadSearch?.());
    if (!SearchClass) continue;
    searchClasses.set(id, SearchClass);
    const shared = [...searches.values()].find((search) => search instanceof SearchClass);
    searches.set(id, shared ?? new SearchClass(pyramid, found, options.symbologies));
  }
  const all = [...new Set(searches.values())];
  const isThorough = options.effort === 'thorough';

  let tiles: Tiles | undefined;
  for (const level of pyramid.levels.toReversed()) {
    const pixels = level.width * level.height;
    const isCostly = !isThorough && level.scale === 1 && pixels > MOST_PIXELS_WHEN_FAST;
    if (pixels > MOST_SEARCHED_PIXELS || (isCostly && found.symbols.length > 0)) break;
    // A fine symbol can vanish at a quarter of its size, but not at half.
    tiles = measureTiles(level, level.scale === 1 ? tiles : undefined);
    for (const search of all) search.tryQuickly(tiles, isCostly);
  }
  for (const search of all) search.finishQuickly?.();
  if (isThorough) {
    for (const search of all) search.tryBeforeSecondReader?.();
    const isAllOurs = options.symbologies.every((id) => searches.has(id));
    const isExplained = isAllOurs && found.symbols.length > 0 && !all.some((search) => search.hasLeads());
    for (const symbol of secondReader && !isExplained ? await secondReader(image, options) : []) {
      const search = searches.get(symbol.symbology);
      if (search) search.confirm(symbol);
      else found.add(symbol);
    }
    for (const search of all) search.tryAfterSecondReader?.();
  }

  const leads = all.flatMap((search) => search.unread());
  const unread = leads.filter(
    (corners, index) => leads.findIndex((other) => other === corners || coincide(other, corners)) === index,
  );
  return { symbols: found.symbols as Trace['symbols'], unread, searches };
}
