// Every symbol in an image: cheap steps first, stopping when nothing that was located is left unexplained.
import { Found } from './found.js';
import { coincide } from './image/geometry.js';
import type { GreyImage, Picture } from './image/grey.js';
import { MOST_SEARCHED_PIXELS, Pyramid } from './image/pyramid.js';
import { kernels } from './kernels/workspace.js';
import type { Findings, ReaderOptions, SecondReader } from './reader.js';
import type { Search, Symbology } from './symbology.js';
import { BARCODES, DEFAULT_BARCODES, SYMBOLOGIES, type BarcodeSymbology } from './table.js';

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
  const [image] = pyramid.levels;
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
    if (pixels > MOST_SEARCHED_PIXELS || (isCostly && found.symbols.length > 0)) break;
    // A fine symbol can vanish at a quarter of its size, but not at half.
    kernels.measureTiles(level.scale, level.scale === 1 && pyramid.levels.length > 1);
    for (const search of all) search.tryQuickly(level, isCostly);
  }
  for (const search of all) search.finishQuickly?.();
  if (isThorough) {
    for (const search of all) search.tryBeforeSecondReader?.();
    if (secondReader) await askSecondReader(secondReader, image, options, searches, found);
    for (const search of all) search.tryAfterSecondReader?.();
  } else if (secondReader) {
    const symbologies = options.symbologies.filter((id) => !searches.has(id) || searches.get(id)?.onlyLocates);
    await askSecondReader(secondReader, image, { ...options, symbologies }, searches, found);
  }

  const leads = all.flatMap((search) => search.unread());
  const unread = leads.filter(
    (corners, index) => leads.findIndex((other) => other === corners || coincide(other, corners)) === index,
  );
  return { symbols: found.symbols as Trace['symbols'], unread, searches };
}

/** Once something is read, it is asked only for the symbologies that have a lead left, or that nothing locates. */
async function askSecondReader(
  secondReader: SecondReader<BarcodeSymbology>,
  image: GreyImage,
  options: ReaderOptions<BarcodeSymbology>,
  searches: Trace['searches'],
  found: Found,
): Promise<void> {
  const idsOf = (search: Search): BarcodeSymbology[] => options.symbologies.filter((id) => searches.get(id) === search);
  const all = [...new Set(searches.values())].filter((search) => idsOf(search).length > 0);
  const leads = all.filter((search) => found.symbols.length === 0 || search.hasLeads()).flatMap(idsOf);
  // A label that shows one of the two usual symbologies often has the other too.
  const hasUsualLead = leads.some((id) => DEFAULT_BARCODES.includes(id));
  const symbologies = options.symbologies.filter(
    (id) => !searches.has(id) || leads.includes(id) || (hasUsualLead && DEFAULT_BARCODES.includes(id)),
  );
  for (const symbol of symbologies.length > 0 ? await secondReader(image, { ...options, symbologies }) : []) {
    const search = searches.get(symbol.symbology);
    if (search) search.confirm(symbol);
    else found.add(symbol);
  }
  for (const search of all) {
    for (const { image: view, placeOf } of search.views?.() ?? []) {
      for (const symbol of await secondReader(view, { ...options, symbologies: idsOf(search) })) {
        const [a, b, c, d] = symbol.corners.map(placeOf);
        search.confirm({ ...symbol, corners: [a, b, c, d] });
      }
    }
  }
}
