// Every symbol in an image: cheap steps first, stopping when nothing that was located is left unexplained.
import { consult } from './consult.js';
import { Found } from './found.js';
import { coincide } from './image/geometry.js';
import type { Picture } from './image/grey.js';
import { MOST_SEARCHED_PIXELS, Pyramid } from './image/pyramid.js';
import { kernels } from './kernels/workspace.js';
import type { Findings, ReaderOptions, SecondReader } from './reader.js';
import type { Search, Symbology } from './symbology.js';
import { BARCODES, SYMBOLOGIES, type BarcodeSymbology } from './table.js';

/** At the fast effort a larger picture is searched at full size for bars only, and only if nothing else was read. */
const MOST_PIXELS_WHEN_FAST = 150_000;

/** The search for Data Matrix spends long on symbols of other kinds, so those are read first. */
const SEARCH_ORDER: readonly BarcodeSymbology[] = [...BARCODES.filter((id) => id !== 'datamatrix'), 'datamatrix'];

/** What the search looked at, for drawing. */
export interface Trace extends Findings<BarcodeSymbology> {
  readonly searches: ReadonlyMap<BarcodeSymbology, Search>;
}

const searchClasses = new Map<BarcodeSymbology, Awaited<ReturnType<NonNullable<Symbology['loadSearch']>>>>();

export async function readSymbols(
  picture: Picture,
  options: ReaderOptions<BarcodeSymbology>,
  secondReader?: SecondReader<BarcodeSymbology>,
): Promise<Trace> {
  if (Math.min(picture.width, picture.height) < 2) return { symbols: [], unread: [], searches: new Map() };
  return Pyramid.of(picture, (pyramid) => searchThrough(pyramid, options, secondReader));
}

async function searchThrough(
  pyramid: Pyramid,
  options: ReaderOptions<BarcodeSymbology>,
  secondReader?: SecondReader<BarcodeSymbology>,
): Promise<Trace> {
  const searches = new Map<BarcodeSymbology, Search>();
  const found = new Found();
  for (const id of SEARCH_ORDER.filter((known) => options.symbologies.includes(known))) {
    const SearchClass = searchClasses.get(id) ?? (await SYMBOLOGIES[id].loadSearch?.());
    if (!SearchClass) continue;
    searchClasses.set(id, SearchClass);
    const shared = [...searches.values()].find((search) => search instanceof SearchClass);
    searches.set(id, shared ?? new SearchClass(pyramid, found, options.symbologies));
  }
  const all = [...new Set(searches.values())];
  const isThorough = options.effort === 'thorough';

  for (const level of pyramid.levels.toReversed()) {
    const pixels = level.width * level.height;
    const isCostly = !isThorough && level.scale === 1 && pixels > MOST_PIXELS_WHEN_FAST;
    if (pixels > MOST_SEARCHED_PIXELS || (isCostly && found.entries.length > 0)) break;
    // A fine symbol can vanish at a quarter of its size, but not at half.
    kernels.measureTiles(level.scale, level.scale === 1 && pyramid.levels.length > 1);
    for (const search of all) search.tryQuickly(level, isCostly);
  }
  for (const search of all) search.finishQuickly?.();
  if (isThorough) {
    for (const search of all) search.tryBeforeSecondReader?.();
    if (secondReader) await consult(secondReader, pyramid, options, searches, found);
    for (const search of all) search.tryAfterSecondReader?.();
  } else if (secondReader) {
    const symbologies = options.symbologies.filter((id) => !searches.has(id) || searches.get(id)?.review);
    await consult(secondReader, pyramid, { ...options, symbologies }, searches, found);
  }

  const leads = all.flatMap((search) => search.unread());
  const unread = leads.filter(
    (corners, index) => leads.findIndex((other) => other === corners || coincide(other, corners)) === index,
  );
  return { symbols: found.symbols as Trace['symbols'], unread, searches };
}
