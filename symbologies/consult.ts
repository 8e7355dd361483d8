// What the second reader is shown. Until something is read, that is the whole picture. After that it is only the places
// where a search has a lead left, and the whole picture for the symbologies that nothing locates.
import type { Found } from './found.js';
import { boxAround, croppedTo, joinedBoxes } from './image/box.js';
import type { Pyramid } from './image/pyramid.js';
import { locateLeftovers } from './locate/leftovers.js';
import type { ReaderOptions, SecondReader, SymbolRead, View } from './reader.js';
import type { Search } from './symbology.js';
import { DEFAULT_BARCODES, type BarcodeSymbology } from './table.js';

/** Of a lead's size, on each side: it may be only a part of its symbol. */
const MARGIN = 0.6;
/** Of the picture. Parts that cover more cost as much as the whole. */
const MOST_CROPPED_SHARE = 0.6;
/** With this many read, anything else that is as busy is a lead for all the searches. */
const PAGE_SYMBOLS = 4;

export async function consult(
  secondReader: SecondReader<BarcodeSymbology>,
  pyramid: Pyramid,
  options: ReaderOptions<BarcodeSymbology>,
  searches: ReadonlyMap<BarcodeSymbology, Search>,
  found: Found,
): Promise<void> {
  const [image] = pyramid.levels;
  const ask = async (
    { image: part, placeOf }: View,
    symbologies: BarcodeSymbology[],
  ): Promise<SymbolRead<BarcodeSymbology>[]> =>
    (symbologies.length > 0 ? await secondReader(part, { ...options, symbologies }) : []).map((symbol) => {
      const [a, b, c, d] = symbol.corners.map(placeOf);
      return { ...symbol, corners: [a, b, c, d] };
    });
  const idsOf = (search: Search): BarcodeSymbology[] => options.symbologies.filter((id) => searches.get(id) === search);
  const all = [...new Set(searches.values())].filter((search) => idsOf(search).length > 0);
  const isBlank = found.entries.length === 0;
  const leads = new Map(all.map((search) => [search, isBlank ? [] : search.leads()]));
  const isPage = options.effort === 'thorough' && found.entries.length >= PAGE_SYMBOLS;
  const leftovers = isPage
    ? locateLeftovers(
        pyramid,
        found.entries.map(({ core }) => core),
      )
    : [];
  const led = all.filter((search) => isBlank || leftovers.length > 0 || leads.get(search)?.length);

  const reading = led.filter((search) => !search.review);
  const boxes = joinedBoxes([
    ...leftovers.map((patch) => boxAround(patch, MARGIN / 4, image)),
    ...reading.flatMap((search) => leads.get(search) ?? []).map((lead) => boxAround(lead, MARGIN, image)),
  ]);
  const area = boxes.reduce((sum, { left, top, right, bottom }) => sum + (right - left) * (bottom - top), 0);
  const isCropped = !isBlank && area < MOST_CROPPED_SHARE * image.width * image.height;
  // A label that shows one of the two usual symbologies often has the other too.
  const ids = reading.flatMap(idsOf);
  const hasUsualLead = ids.some((id) => DEFAULT_BARCODES.includes(id));
  const near = options.symbologies.filter((id) => ids.includes(id) || (hasUsualLead && DEFAULT_BARCODES.includes(id)));
  const anywhere = options.symbologies.filter((id) => {
    const search = searches.get(id);
    return !search || (search.review ? led.includes(search) : !isCropped && near.includes(id));
  });

  const symbols = await ask({ image, placeOf: (point) => point }, anywhere);
  for (const box of isCropped ? boxes : []) symbols.push(...(await ask(croppedTo(image, box), near)));
  for (const symbol of symbols) {
    const search = searches.get(symbol.symbology);
    if (search) search.confirm?.(symbol);
    else found.add(symbol);
  }
  for (const search of led) {
    const own = idsOf(search);
    await search.review?.(
      symbols.filter(({ symbology }) => own.includes(symbology)),
      (view) => ask(view, own),
    );
  }
}
