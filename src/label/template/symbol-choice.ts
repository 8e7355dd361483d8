// The caller's choice of symbology, laid over a template's.
import type { SymbolSettings } from '../../../symbologies/symbology.js';
import { BARCODES, SYMBOLOGIES, type BarcodeSymbology } from '../../../symbologies/table.js';
import { checkedChoice, checkedNumber } from '../../platform/options.js';
import { LabelError } from '../errors.js';
import { loadFont } from './fonts.js';
import { DIGIT_FONT, UNDER_BARS, type LoadedTemplate } from './load.js';
import { elementsOf } from './parse.js';
import { ERROR_LEVELS, SHAPES, unusedSettings } from './symbol-settings.js';
import type { Element, SymbolElement } from './schema.js';

export interface SymbolChoice extends SymbolSettings {
  /** What the identifier is printed as. Default: what the template says. */
  readonly symbology?: BarcodeSymbology;
}

/** Only the members that are given, or `undefined` if none is. */
export function checkedSymbolChoice({ symbology, errorLevel, shape, ratio }: SymbolChoice): SymbolChoice | undefined {
  const choice = {
    ...(symbology !== undefined && { symbology: checkedChoice('symbology', symbology, BARCODES) }),
    ...(errorLevel !== undefined && { errorLevel: checkedChoice('errorLevel', errorLevel, ERROR_LEVELS) }),
    ...(shape !== undefined && { shape: checkedChoice('shape', shape, SHAPES) }),
    ...(ratio !== undefined && { ratio: checkedNumber('ratio', ratio, 2, 3) }),
  };
  const [mistake] = symbology === undefined ? [] : unusedSettings(choice, [symbology]);
  if (mistake) throw new RangeError(`${mistake.name} ${mistake.problem}.`);
  return Object.keys(choice).length > 0 ? choice : undefined;
}

/** The template with the choice made in each symbol of the identifier, and of further identifiers of its kind. */
export async function withSymbolChoice(template: LoadedTemplate, choice: SymbolChoice): Promise<LoadedTemplate> {
  const { symbology } = choice;
  const isConcerned = (element: Element): element is SymbolElement =>
    element.type === 'symbol' &&
    element.text === undefined &&
    (element.identifier === undefined ||
      template.identifiers[element.identifier].schemes?.some((id) => template.schemes?.includes(id)) === true);

  /** Where the same identifier stands twice, as bars and as a matrix, only the box that suits the choice is kept. */
  function isSpare(element: SymbolElement, siblings: readonly Element[]): boolean {
    if (!symbology) return false;
    const suits = (symbol: SymbolElement): boolean =>
      [symbol.symbology].flat().some((id) => isWide(id) === isWide(symbology));
    const isTwin = (other: Element): boolean =>
      isConcerned(other) && other.identifier === element.identifier && !other.when && !other.unless && suits(other);
    return !suits(element) && siblings.some(isTwin);
  }

  const changed = (elements: readonly Element[]): Element[] =>
    elements.flatMap((element): Element | [] => {
      if (element.type === 'group') return { ...element, elements: changed(element.elements) };
      if (!isConcerned(element)) return element;
      // An empty group keeps its place in a flow.
      if (isSpare(element, elements)) return { ...element, type: 'group', elements: [] };
      const isOther = symbology && ![element.symbology].flat().includes(symbology);
      return { ...element, ...(isOther && { moduleWidth: undefined, minModuleWidth: undefined }), ...choice };
    });

  const chosen = { ...template, elements: changed(template.elements) };
  const used = elementsOf(chosen).flatMap(([element]) => (isConcerned(element) ? element.symbology : []));
  if (used.length === 0)
    throw new LabelError(`The template ${template.name} has no symbol of the identifier to change.`);
  const [mistake] = unusedSettings(choice, used);
  if (mistake) throw new RangeError(`${mistake.name} ${mistake.problem}, which the template ${template.name} lacks.`);
  if (!symbology || !SYMBOLOGIES[symbology].trimOf) return chosen;
  return { ...chosen, fontByName: new Map([...chosen.fontByName, [UNDER_BARS, await loadFont(DIGIT_FONT)]]) };
}

const isWide = (id: BarcodeSymbology): boolean => SYMBOLOGIES[id].isLinear || SYMBOLOGIES[id].isStacked === true;
