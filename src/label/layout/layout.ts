import { verify } from '../../verify/detect.js';
import { IdentifierError } from '../../scheme/verdict.js';
import { placeFault, usableArea, type Blank } from './blank.js';
import { Budget } from './budget.js';
import { CarrierError, symbolContentOf, type SymbolData } from './carriers.js';
import type { Drawing, Item } from './drawing.js';
import { withWhiteGrounds } from './grounds.js';
import { LabelError } from '../errors.js';
import { boxIn, uprightSize, type Area, type Rotation } from './place/area.js';
import { placeImage, placeLogo } from './place/image.js';
import { placeMark } from './place/mark.js';
import { placeBox, placeLine, placePath } from './place/shapes.js';
import type { Printer } from './place/figure.js';
import { placeSymbol } from './place/symbol.js';
import { placeText } from './place/text.js';
import type { Font } from '../template/fonts.js';
import { IN_MARKS, UNDER_BARS, type LoadedTemplate } from '../template/load.js';
import { boundText, holds, type Content } from '../template/placeholders.js';
import { resolveLength, type Element, type GroupElement, type SymbolElement } from '../template/schema.js';
import { Typeface } from '../template/typeface.js';
import { dotSize, EPSILON, sizeText } from '../units.js';

type Leaf = Exclude<Element, GroupElement>;

/** Where an element went, for an editor. */
export interface Placement {
  readonly path: string;
  readonly area: Area;
  /** What its lengths are shares of. */
  readonly parent: Area;
  readonly items: readonly Item[];
  readonly fault?: string;
}

/** Lays one template out on one size of label, for any number of labels. */
export class Layout {
  /** Each element's last result, which a long run mostly repeats. */
  private readonly latest = new Map<Leaf, { key: string; items: Item[] }>();
  private readonly typefaces = new Map<string, Typeface>();
  /** Of the label that is being drawn. */
  private budget = new Budget();
  /** While it is set, an element that does not fit is noted here and left out. */
  private placements?: Placement[];

  constructor(
    readonly template: LoadedTemplate,
    readonly blank: Blank,
    private readonly printer: Printer,
  ) {}

  /** @throws LabelError when anything does not fit; it names the element's JSON path. */
  draw(content: Content): Drawing {
    const { width, height } = this.blank;
    this.budget = new Budget();
    const placed = this.placeGroup(this.template, usableArea(this.blank, this.template), content, '$');
    const items = withWhiteGrounds(placed, this.printer.dpi);
    const { template } = this;
    const further = [...content.identifiers].filter(
      ([name]) => template.identifiers[name].from?.includes('columns.') ?? true,
    );
    const source = { template, identifiers: [content.identifier, ...further.map(([, verdict]) => verdict)] };
    return { width, height, dpi: this.printer.dpi, title: content.identifier.display, items, source };
  }

  /** As much of the label as can be drawn. It is for looking at, and must never be printed. */
  inspect(content: Content): { drawing: Drawing; placements: Placement[] } {
    const placements: Placement[] = (this.placements = []);
    try {
      return { drawing: this.draw(content), placements };
    } finally {
      this.placements = undefined;
    }
  }

  private placeGroup(
    { elements, flow }: Pick<GroupElement, 'elements' | 'flow'>,
    area: Area,
    content: Content,
    groupPath: string,
  ): Item[] {
    const room = uprightSize(area);
    const items: Item[] = [];
    let [left, top] = [0, 0];
    for (const [index, element] of elements.entries()) {
      if (!isShown(element, content)) continue;
      const path = `${groupPath}.elements[${index}]`;
      const box = {
        x: left + resolveLength(element.x, room.width),
        y: top + resolveLength(element.y, room.height),
        width: resolveLength(element.width, room.width),
        height: resolveLength(element.height, room.height),
      };
      if (flow === 'right') left = box.x + box.width;
      if (flow === 'down') top = box.y + box.height;
      const { x, y, width, height } = boxIn(area, box);
      const own = { x, y, width, height, rotate: ((area.rotate + element.rotate) % 360) as Rotation };
      let [placed, fault]: [Item[], string?] = [[]];
      try {
        if (Math.min(box.width, box.height, room.width, room.height) < 0) this.refuse(path, 'There is no room for it.');
        if (left > room.width + EPSILON || top > room.height + EPSILON) this.refuse(path, 'It overflows its group.');
        const misplaced = placeFault(this.blank, own);
        if (misplaced) this.refuse(path, misplaced);
        placed =
          element.type === 'group'
            ? this.placeGroup(element, own, content, path)
            : this.placeLeaf(element, own, content, path);
      } catch (error) {
        if (!this.placements || !(error instanceof LabelError || error instanceof IdentifierError)) throw error;
        fault = error.message;
      }
      this.placements?.push({ path, area: own, parent: area, items: placed, fault });
      items.push(...placed);
    }
    return items;
  }

  private refuse(path: string, problem: string): never {
    throw new LabelError(`Template ${this.template.name} on a ${sizeText(this.blank)} label, ${path}: ${problem}`);
  }

  private placeLeaf(element: Leaf, area: Area, content: Content, path: string): Item[] {
    try {
      if (element.type === 'symbol') {
        const data = dataOf(element, content, this.printer);
        this.budget.spend('characters', data.text.length);
        return placeSymbol(data, element, area, this.printer, this.template.fontByName.get(UNDER_BARS));
      }
      const text = element.type === 'text' ? boundText(element.text, content) : '';
      this.budget.spend('characters', text.length);
      if (element.type === 'image')
        this.budget.spend('imageDots', (area.width * area.height) / dotSize(this.printer.dpi) ** 2);
      const key = `${area.x} ${area.y} ${text}`;
      let placed = this.latest.get(element);
      if (placed?.key !== key) this.latest.set(element, (placed = { key, items: this.marksOf(element, area, text) }));
      for (const item of placed.items) if (item.kind === 'bitmap') this.budget.spend('imageRuns', item.runs);
      return placed.items;
    } catch (error) {
      if (error instanceof CarrierError) error.message = `Template ${this.template.name}, ${path}: ${error.message}`;
      else if (error instanceof LabelError) this.refuse(path, error.message);
      throw error;
    }
  }

  private typeface(name: string): Typeface {
    const { fontByName, fallbackFonts = [] } = this.template;
    const fontOf = (each: string): Font => fontByName.get(each)!;
    if (!this.typefaces.has(name)) this.typefaces.set(name, new Typeface(fontOf(name), fallbackFonts.map(fontOf)));
    return this.typefaces.get(name)!;
  }

  private marksOf(element: Exclude<Leaf, SymbolElement>, area: Area, text: string): Item[] {
    const { dpi } = this.printer;
    switch (element.type) {
      case 'text':
        return placeText(text, element, this.typeface(element.font), area);
      case 'image': {
        const picture = this.template.imageByFile.get(element.file)!;
        return 'shapes' in picture ? placeLogo(picture, element, area) : [placeImage(picture, element, area, dpi)];
      }
      case 'mark':
        return placeMark(element, this.template.fontByName.get(IN_MARKS)!, area, dpi);
      case 'line':
        return [placeLine(element, area, dpi)];
      case 'box':
        return [placeBox(element, area, dpi)];
      case 'path':
        return [placePath(element, area, dpi)];
    }
  }
}

function isShown({ when, unless }: Element, content: Content): boolean {
  const isTrue = (condition: string): boolean => holds(condition, content);
  return (!when || [when].flat().every(isTrue)) && (!unless || ![unless].flat().some(isTrue));
}

function dataOf({ identifier: name, text }: SymbolElement, content: Content, printer: Printer): SymbolData {
  if (text === undefined) {
    const identifier = name === undefined ? content.identifier : content.identifiers.get(name);
    if (!identifier) throw new LabelError(`This label has no ${name}. Give the element "when": "${name}".`);
    return symbolContentOf(identifier, printer);
  }
  // Free text is no way round the print gate: what would scan as an invalid identifier is refused too.
  const bound = boundText(text, content);
  if (bound === content.identifier.payload && content.identifier.scheme !== 'gs1') return { text: bound };
  const verdict = verify(bound);
  if (!verdict.valid && verdict.scheme !== null) throw new IdentifierError(verdict.scheme, verdict.issues);
  return { text: bound };
}
