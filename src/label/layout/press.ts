// What renderLabel and renderSheet share: the options of a print job, and each label's way from data to drawing.
import { withEncoders } from '../../../symbologies/bwipp.js';
import type { SchemeId } from '../../identifiers/registry.js';
import { checkedChoice, checkedNumber } from '../../platform/options.js';
import { spellingCheck } from '../../platform/option-names.js';
import type { Scheme } from '../../scheme/scheme.js';
import { ownAmong } from '../../verify/schemes.js';
import { roomierTemplatesFor, templateFor } from '../template/built-in-templates.js';
import { checkSchemeNames } from '../template/parse.js';
import { CarrierError } from './carriers.js';
import { contentOf, mainIdentifier, schemesCarriedBy, type Label } from './content.js';
import type { Drawing, LabelSource } from './drawing.js';
import { LabelError } from '../errors.js';
import { blankOf } from './blank.js';
import { Layout } from './layout.js';
import type { Rotation } from './place/area.js';
import type { Printer } from './place/figure.js';
import { isAcross, isSheet, loadStock, parseStock, stockNamed, STOCKS, type Stock } from '../template/stocks.js';
import { loadBuiltIn, loadTemplate, type LoadedTemplate } from '../template/load.js';
import type { Content } from '../template/placeholders.js';
import type { Sheet, Template } from '../template/schema.js';
import { checkedSymbolChoice, withSymbolChoice, type SymbolChoice } from '../template/symbol-choice.js';
import { dotSize, EPSILON, rounded, type Offset } from '../units.js';

const STOCKS_SUGGESTED = 3;
const MAX_OFFSET = 25;
/** Trying every stock takes milliseconds, which a list of thousands of bad rows cannot spend on each. */
const ERRORS_ADVISED = 20;

/**
 * The type of `proof` from `labelproof/proof`. What it is passed is no part of the public API.
 * @example const proofIf = (isWanted: boolean): Proof | undefined => (isWanted ? proof : undefined);
 */
export type Proof = (label: never) => Promise<void>;

export interface PrinterOptions {
  /** The printer's resolution, 72-2400. In every format a module is a whole number of its dots. Default: 300. */
  readonly dpi?: number;
  /** Millimetres to take off each bar, for a printer whose ink spreads. Rounded to whole dots. Default: 0. */
  readonly barWidthReduction?: number;
  /** What ends a field of GS1 data. Readers send GS for both, but some national systems ask for `gs`. Default: `fnc1`. */
  readonly gs1Separator?: 'fnc1' | 'gs';
  /** `proof` from `labelproof/proof`, to have each label scanned back before it is given out. */
  readonly proof?: Proof;
  /** @internal Told of each label that is ready to be written, in order, with the number of its copies. */
  readonly onLabel?: (source: LabelSource, copies: number) => void;
  /** Your own schemes, for a template that names them by id, or for verdicts that were stored or copied. */
  readonly schemes?: readonly (SchemeId | Scheme)[];
}

export interface DesignOptions extends SymbolChoice {
  /** A built-in template's name, the path of a JSON file, or its parsed content. Default: the scheme's own. */
  readonly template?: string | object;
  /** A built-in stock's name, a roll's size such as `'50x25'`, the path of a JSON file, or its parsed content. */
  readonly stock?: string | object;
  /** Turns the template on the label, clockwise. Default: 90 on a roll that is too narrow for it, or else 0. */
  readonly rotate?: Rotation;
  /** Millimetres to move everything to the right, to make up for a printer's drift. Default: 0. */
  readonly offsetX?: number;
  /** Millimetres to move everything down. Default: 0. */
  readonly offsetY?: number;
}

const checkSpelling = spellingCheck<PrinterOptions & DesignOptions & { format?: string }>(
  'format',
  'dpi',
  'barWidthReduction',
  'gs1Separator',
  'proof',
  'template',
  'stock',
  'rotate',
  'offsetX',
  'offsetY',
  'symbology',
  'errorLevel',
  'shape',
  'ratio',
);

export function printerOf(options: PrinterOptions): Printer {
  checkSpelling(options);
  const { dpi = 300, barWidthReduction = 0 } = options;
  const dot = dotSize(checkedNumber('dpi', dpi, 72, 2400));
  const reduction = Math.round(checkedNumber('barWidthReduction', barWidthReduction, 0, 1) / dot);
  if (barWidthReduction > 0 && reduction === 0) {
    throw new RangeError(
      `A bar-width reduction of ${barWidthReduction} mm would do nothing: a dot is ${rounded(dot, 3)} mm at ${dpi} dpi.`,
    );
  }
  const keepsGs = checkedChoice('gs1Separator', options.gs1Separator ?? 'fnc1', ['fnc1', 'gs']) === 'gs';
  return { dpi, keepsGs, reduction };
}

export function offsetOf({ offsetX = 0, offsetY = 0 }: DesignOptions): Offset {
  return {
    x: checkedNumber('offsetX', offsetX, -MAX_OFFSET, MAX_OFFSET),
    y: checkedNumber('offsetY', offsetY, -MAX_OFFSET, MAX_OFFSET),
  };
}

/** Whether the output is the pages of a stock, or labels one by one. */
type Output = 'pages' | 'labels';

export class Press {
  readonly printer: Printer;
  readonly offset: Offset;
  private readonly rotate: Rotation | undefined;
  private readonly layouts = new Map<LoadedTemplate, Layout>();
  private readonly ownSchemes: readonly Scheme[];
  private readonly choice: SymbolChoice | undefined;
  /** Each template with that choice made. */
  private readonly chosen = new Map<LoadedTemplate, LoadedTemplate>();
  private errors = 0;

  private constructor(
    options: PrinterOptions & DesignOptions,
    private readonly output: Output,
    private readonly template: LoadedTemplate | undefined,
    /** If none is named, the first label's template settles it for the whole run. */
    public stock: Stock | undefined,
  ) {
    this.printer = printerOf(options);
    this.offset = offsetOf(options);
    this.choice = checkedSymbolChoice(options);
    this.ownSchemes = [
      ...ownAmong(Array.isArray(options.schemes) ? options.schemes : []),
      ...(template?.ownSchemes ?? []),
    ];
    this.rotate = options.rotate === undefined ? undefined : checkedChoice('rotate', options.rotate, [0, 90, 180, 270]);
  }

  static async open(options: PrinterOptions & DesignOptions, output: Output): Promise<Press> {
    const template = options.template === undefined ? undefined : await loadTemplate(options.template);
    const stock = options.stock === undefined ? undefined : await loadStock(options.stock);
    const press = new Press(options, output, template, stock);
    // A fault in the template's stock is the job's, and must not be laid at each label's door.
    if (template) press.stock ??= press.stockOf(await press.withChoice(template));
    return press;
  }

  /** @throws IdentifierError, or LabelError, which names stocks that the label would fit. */
  async draw(label: Label, named = this.template): Promise<Drawing> {
    const brought = [
      ...schemesCarriedBy(label),
      ...this.ownSchemes,
      ...(named === this.template ? [] : named!.ownSchemes),
    ];
    const identifier = mainIdentifier(label, brought);
    const first = named ?? templateFor(identifier);
    // A scheme's default has boxes for its usual symbols, and another symbology may need more room.
    const roomier = this.choice && !named ? roomierTemplatesFor(identifier.scheme) : [];
    const { stock } = this;
    for (let next: Template = first; ; next = roomier.shift()!) {
      const template = await this.withChoice(named ?? (await loadBuiltIn(next)));
      // A site's scheme may come with the first label, so the template's names cannot be judged before it.
      if (brought.length === 0 && !this.layouts.has(template)) checkSchemeNames(template, template.subject);
      const content = contentOf(label, identifier, template, brought);
      const layout = this.layouts.get(template) ?? this.firstLayout(template);
      try {
        return await withEncoders(() => layout.draw(content));
      } catch (error) {
        if (!(error instanceof LabelError) || error instanceof CarrierError) throw error;
        if (roomier.length === 0) {
          if (this.errors++ < ERRORS_ADVISED) error.message += await withEncoders(() => this.advice(template, content));
          throw error;
        }
        // A template that was passed over does not settle the stock.
        if (!stock) this.layouts.clear();
        this.stock = stock;
      }
    }
  }

  private async withChoice(template: LoadedTemplate): Promise<LoadedTemplate> {
    if (!this.choice) return template;
    if (!this.chosen.has(template)) this.chosen.set(template, await withSymbolChoice(template, this.choice));
    return this.chosen.get(template)!;
  }

  private stockOf({ name, stock, size }: Template): Stock {
    const isTurned = this.rotate === 90 || this.rotate === 270;
    const own = { label: isTurned ? { width: size.height, height: size.width } : size };
    if (stock === undefined || this.output === 'labels') return own;
    return typeof stock === 'string' ? stockNamed(stock) : parseStock(stock, `The stock of template ${name}`);
  }

  private firstLayout(template: LoadedTemplate): Layout {
    this.stock ??= this.stockOf(template);
    if (this.output === 'pages' && isSheet(this.stock)) this.checkOnPage(this.stock, template.margin);
    const layout = this.layoutOn(this.stock, template);
    this.layouts.set(template, layout);
    return layout;
  }

  private checkOnPage({ page, label, columns, rows, left, top, pitchX, pitchY }: Sheet, margin: number): void {
    const { x, y } = this.offset;
    const right = page.width - left - (columns - 1) * pitchX - label.width;
    const bottom = page.height - top - (rows - 1) * pitchY - label.height;
    if (Math.min(left + x, top + y, Math.max(0, right) - x, Math.max(0, bottom) - y) + margin > -EPSILON) return;
    throw new RangeError(`An offset of ${x}, ${y} mm would move the outer labels off the page.`);
  }

  /** On a sheet the offset moves the slots. Elsewhere the label is the page, so it moves what is on the label. */
  private layoutOn(stock: Stock, template: LoadedTemplate): Layout {
    const offset = this.output === 'pages' && isSheet(stock) ? { x: 0, y: 0 } : this.offset;
    return new Layout(template, { ...blankOf(stock, template, this.rotate), offset }, this.printer);
  }

  /** The smallest stocks of the same kind that would do. */
  private advice(template: LoadedTemplate, content: Content): string {
    const areaOf = ({ label }: Stock): number => label.width * (label.height ?? label.width);
    const isPaper = (stock?: Stock): boolean => stock !== undefined && isSheet(stock) && !isAcross(stock);
    const fitting: string[] = [];
    for (const stock of STOCKS.toSorted((a, b) => areaOf(a) - areaOf(b))) {
      if (isPaper(stock) !== isPaper(this.stock) || fitting.length === STOCKS_SUGGESTED) continue;
      try {
        this.layoutOn(stock, template).draw(content);
        fitting.push(stock.name);
      } catch (error) {
        if (!(error instanceof LabelError)) throw error;
      }
    }
    return fitting.length > 0 ? ` It would fit on ${fitting.join(' or ')}.` : '';
  }
}
