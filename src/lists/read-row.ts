import { SCHEMES, type Verdict } from '../identifiers/registry.js';
import { nameKey } from '../platform/names.js';
import { carrying } from '../scheme/own.js';
import type { Scheme } from '../scheme/scheme.js';
import { verifyListed as verify, type AnyOptions, type VerdictOf, type VerifyOptions } from '../verify/detect.js';
import { IdentifierError, type Issue, type ValidVerdict } from '../scheme/verdict.js';
import { schemeOf } from '../verify/schemes.js';
import { agrees, comparedColumns, heldBy, mustHoldAll } from './agreement.js';
import type { DateOrder } from './dates.js';
import { namesCode } from './header-names.js';
import type { FieldColumn, Plan } from './header.js';
import { fieldText, fieldToBuild, plainText, refusal, wholeVerdict, type Surroundings } from './read-cell.js';
import { doubtAbout, LOST_ZEROS } from './spreadsheet-damage.js';
import type { Survey } from './survey.js';
import { columnLetter, EMPTY, type Cell, type Row } from './table.js';

/**
 * One row of a list. It can be passed to the render functions as it is.
 * @example const faultsOf = ({ row, faults }: ListEntry) => faults.map(({ message }) => `Row ${row}: ${message}`);
 */
export interface ListEntry<Own extends Scheme = never> {
  /** From 1, as a spreadsheet or an editor shows it. */
  readonly row: number;
  /** Invalid whenever the row has faults. */
  readonly identifier: Verdict | VerdictOf<Own>;
  /** Each column by its header: text, or a verdict for a further identifier or a cell that cannot be trusted. */
  readonly columns: Readonly<Record<string, string | Verdict | VerdictOf<Own>>>;
  /** In ISO 8601, the workbook's dates that `columns` gives as they are shown, such as `Mar-28`. */
  readonly dates?: Readonly<Record<string, string>>;
  /** What is wrong with the row, and where: `column` is such as `B (RDI)`. */
  readonly faults: readonly { readonly column?: string; readonly message: string }[];
}

export interface RowOptions<Own extends Scheme = Scheme> extends VerifyOptions<Own> {
  /** How to read a date such as 03/04/2027. Without it, the other dates of its column must settle the order. */
  readonly dateOrder?: DateOrder;
}

/** An issue, with the index of the column that it lies in. */
interface Fault {
  readonly issue: Issue;
  readonly column?: number;
}

/** The identifiers of a row by their columns, the label's own first. One that was built has no column. */
export interface RowReading {
  readonly verdicts: ReadonlyMap<number | undefined, Verdict>;
  readonly faults: readonly Fault[];
}

type Built = NonNullable<Plan['built']>;

const isEmpty = ({ text, doubt }: Cell = EMPTY): boolean => text.trim() === '' && !doubt;

export class RowReader {
  readonly #plan: Plan;
  readonly #compared = new Map<string, FieldColumn[]>();
  readonly #isRepeated: readonly boolean[];
  readonly #isCode: readonly boolean[];

  constructor(
    private readonly found: Survey,
    private readonly options: RowOptions,
    private readonly surroundings: (column: number) => Surroundings,
  ) {
    this.#plan = found.plan;
    this.#isRepeated = found.plan.names.map(nameKey).map((key, _, keys) => keys.indexOf(key) !== keys.lastIndexOf(key));
    this.#isCode = found.plan.names.map(namesCode);
  }

  /** It changes nothing, so a row can be read again once its columns have been looked at. */
  read({ cells, fault }: Row): RowReading {
    const message = fault ?? this.#surplusFault(cells);
    if (message) return { verdicts: new Map(), faults: [{ issue: { code: 'field', message } }] };

    const { whole, built } = this.#plan;
    const main = this.#wholeColumnOf(cells);
    const own = main === undefined && built ? this.#builtOrWhole(built, cells) : this.#wholeAt(main ?? whole[0], cells);
    const further = whole.slice(1).filter((column) => !isEmpty(cells[column]));
    const verdicts = new Map([
      [main, own],
      ...further.map((column) => [column, this.#wholeAt(column, cells)] as const),
    ]);
    const faults = [...verdicts].flatMap(([column, { issues }]) =>
      issues.map((issue): Fault => ({
        issue,
        column: column ?? built?.fields.find(({ input }) => input.name === issue.field)?.column,
      })),
    );
    if (main !== undefined && own.valid) faults.push(...this.#disagreements(own, main, cells));
    return { verdicts, faults };
  }

  /** @param objectTo Sees each valid identifier of the row. */
  entryOf(
    { number: row, cells }: Row,
    reading: RowReading,
    objectTo: (verdict: ValidVerdict) => string | undefined,
  ): ListEntry {
    const { verdicts } = reading;
    const found = [...reading.faults];
    for (const [column, verdict] of verdicts) {
      const message = verdict.valid ? objectTo(verdict) : undefined;
      if (message) found.push({ column, issue: { code: 'field', message } });
    }
    const [own] = verdicts.values();
    const identifier =
      own && (!own.valid || found.length === 0) ? own : refusal(own?.scheme, ...found.map(({ issue }) => issue));
    const faults = found.map(({ column, issue: { message } }) => ({
      ...(column !== undefined && { column: this.#nameOf(column) }),
      message,
    }));
    return { row, identifier, ...(own ? this.#columnsOf(cells, verdicts) : { columns: {} }), faults };
  }

  /** The column that holds this row's whole identifier, unless it is to be built. */
  #wholeColumnOf(cells: readonly Cell[]): number | undefined {
    const { whole, built, isWholeInDoubt } = this.#plan;
    const [main] = whole;
    if (!built) return main;
    if (main !== undefined && !isEmpty(cells[main])) {
      if (!isWholeInDoubt) return main;
      // A "Barcode" may be the site's own number, or the bare GTIN, which the fields then complete.
      const text = cells[main].text.trim();
      const isGtin = /^(?:\(01\) ?|01)?\d{8,14}$/.test(text);
      const { scheme } = verify(text);
      if (!isGtin && (scheme === built.scheme.id || (scheme && nameKey(this.#plan.names[main]) === 'udi'))) return main;
    }
    // A column "UDI-DI" may hold another agency's identifier, and a column "GTIN" a whole UDI.
    const column = built.fields.find(({ input }) => input.name === 'gtin')?.column;
    const text = cells[column ?? -1]?.text.trim() ?? '';
    return /^(?:[+=]|(?:\]\w\w|\(01\)|01).{16})/.test(text) && !/^\(01\) ?\d{14}$/.test(text) ? column : undefined;
  }

  #wholeAt(column: number, cells: readonly Cell[]): Verdict {
    const { schemes, schemeColumn = -1, whole } = this.#plan;
    const named = (schemes ?? SCHEMES).find(({ id }) => nameKey(id) === nameKey(cells[schemeColumn]?.text ?? ''));
    const isUnderGtin =
      !whole.includes(column) && this.#plan.built?.scheme.id === 'gs1' && /^\s*[+=]/.test(cells[column]?.text ?? '');
    const allowed: AnyOptions['schemes'] = named ? [named] : isUnderGtin ? this.options.schemes : schemes;
    return wholeVerdict(cells[column] ?? EMPTY, { ...this.options, schemes: allowed }, this.surroundings(column));
  }

  /** A lone column such as `Number` may hold whole identifiers, to which building would add a second check digit. */
  #builtOrWhole(built: Built, cells: readonly Cell[]): Verdict {
    const verdict = this.#built(built, cells);
    const [{ input, column }, second] = built.fields;
    const whole = second || input.name === 'gtin' ? undefined : this.#wholeAt(column, cells);
    if (!whole?.valid || (verdict.valid && verdict.payload === whole.payload)) return verdict;
    if (!verdict.valid) return whole;
    const message =
      'This is valid as it stands, and also as a field that still needs its check characters. If it is whole, name the ' +
      `column ${whole.scheme}.`;
    return refusal(whole.scheme, { code: 'ambiguous', field: input.name, message });
  }

  #built({ scheme, fields }: Built, cells: readonly Cell[]): Verdict {
    const { dateOrder, referenceDate, ionDatabase } = this.options;
    const values: Record<string, string> = {};
    const issues: Issue[] = [];
    for (const { input, column } of fields) {
      const read = fieldToBuild(cells[column] ?? EMPTY, input, dateOrder, this.surroundings(column));
      if ('fault' in read) issues.push({ code: 'ambiguous', field: input.name, message: read.fault });
      // The example stands in for a refused cell, so that the faults of the other cells are found too.
      values[input.name] = 'text' in read ? read.text : (input.example ?? '');
    }
    // Without these, the other fields would still make a valid symbol that names no product.
    if (values.din === '') issues.push({ code: 'field', field: 'din', message: 'The donation number is missing.' });
    if (values.gtin === '' && !values.otherElements)
      issues.push({ code: 'field', field: 'gtin', message: 'The GTIN is missing.' });
    else if (values.gtin) values.gtin = values.gtin.replace(/^\(01\) ?|^01(?=\d{14}$)/, '');
    try {
      const verdict = scheme.build(values, { referenceDate, ionDatabase }) as Verdict;
      if (issues.length === 0) return verdict;
    } catch (error) {
      if (!(error instanceof IdentifierError)) throw error;
      const refused = issues.map(({ field }) => field);
      for (const issue of error.issues) {
        if (refused.includes(issue.field)) continue;
        const isShort = issue.code === 'length' && Number(issue.found) < parseInt(issue.expected ?? '');
        const isNumber = /^[1-9]\d*$/.test(values[issue.field ?? ''] ?? '');
        issues.push(isShort && isNumber ? { ...issue, message: `${issue.message} ${LOST_ZEROS}` } : issue);
      }
    }
    return carrying(refusal(scheme.id, ...issues), scheme.isOwn ? scheme : undefined);
  }

  #disagreements(verdict: ValidVerdict, main: number, cells: readonly Cell[]): Fault[] {
    const { passedOver, ignored, headers } = this.found;
    let compared = this.#compared.get(verdict.scheme);
    if (!compared) {
      const names = this.found.header ? this.#plan.names.map((name, column) => (ignored.has(column) ? '' : name)) : [];
      this.#compared.set(verdict.scheme, (compared = comparedColumns(schemeOf(verdict), names)));
    }
    return compared.flatMap((field): Fault[] => {
      const { input, column } = field;
      if (column === main || isEmpty(cells[column])) return [];
      const fault = (message: string): Fault[] => [{ column, issue: { code: 'field', field: input.name, message } }];
      const held = heldBy(verdict, field);
      const ignore = `--ignore-column "${headers[column]}"`;
      if (held === undefined) {
        if (!mustHoldAll(verdict) || passedOver.has(column)) return [];
        return fault(
          `The identifier in column ${columnLetter(main)} has no ${input.name}, so the symbol would lack this one. Put it in the identifier, list the fields in place of the identifier, or give ${ignore}.`,
        );
      }
      // Here the identifier says what the date is, so the cell need only be able to mean that day.
      const orders = this.options.dateOrder ? [this.options.dateOrder] : (['dmy', 'mdy'] as const);
      const readings = orders.map((order) => fieldText(cells[column], input, order, this.surroundings(column)));
      if (readings.some((read) => 'text' in read && agrees(verdict, field, held, read.text))) return [];
      const isUnread = readings.every(
        (read) => 'fault' in read || (input.kind === 'date' && !/^\d{4}-/.test(read.text)),
      );
      if (isUnread) return [];
      return fault(
        `This is ${cells[column].text.trim()}, but the ${input.name} in the identifier is ${held}. Mend one, or give ${ignore}.`,
      );
    });
  }

  #surplusFault(cells: readonly Cell[]): string | undefined {
    const count = cells.findLastIndex(({ text }) => text.trim() !== '') + 1;
    const { length } = this.#plan.names;
    if (count <= length) return undefined;
    const damage = doubtAbout({ text: cells.map(({ text }) => text).join(',') });
    return (
      damage ??
      `This row has ${count} cells, but the list has ${length}. Put quotes round text that holds the separator.`
    );
  }

  #nameOf(column: number): string {
    const [letter, header] = [columnLetter(column), this.found.headers[column]];
    return header && header !== letter ? `${letter} (${header})` : letter;
  }

  #columnsOf(cells: readonly Cell[], verdicts: RowReading['verdicts']): Pick<ListEntry, 'columns' | 'dates'> {
    const dates: [string, string][] = [];
    const entries = this.#plan.names.flatMap((name, column) => {
      if (name === '') return [];
      const cell = cells[column] ?? EMPTY;
      const read = this.#isRepeated[column]
        ? { fault: 'Two columns have this name. Rename one.' }
        : plainText(cell, this.#isCode[column]);
      if (cell.date !== undefined && 'text' in read && read.text !== cell.date) dates.push([name, cell.date]);
      const value =
        verdicts.get(column) ??
        ('text' in read ? read.text : refusal(null, { code: 'ambiguous', message: read.fault }));
      return [[name, value] as const];
    });
    return { columns: Object.fromEntries(entries), ...(dates.length > 0 && { dates: Object.fromEntries(dates) }) };
  }
}
