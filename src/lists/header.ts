// From the names in a header row to a plan for reading the rows below it. It knows the schemes only by their inputs.
import { SCHEMES } from '../identifiers/registry.js';
import { nameKey } from '../platform/names.js';
import type { InputField } from '../scheme/inputs.js';
import type { Scheme } from '../scheme/scheme.js';
import { ListError } from './errors.js';
import { fieldMatch, hintsAtScheme, MATCHES, namesScheme, type Match } from './header-names.js';

export interface FieldColumn {
  readonly input: InputField;
  readonly column: number;
}

export interface Plan {
  /** The name of each column; empty for one that has none. */
  readonly names: readonly string[];
  /** Columns of whole identifiers. The first is the label's own, and any others are such as `IMEI 2`. */
  readonly whole: readonly number[];
  /** What they are verified as. */
  readonly schemes?: readonly Scheme[];
  /** A column that names each row's scheme. */
  readonly schemeColumn?: number;
  /** How to build the identifier of a row that does not hold it whole. */
  readonly built?: { readonly scheme: Scheme; readonly fields: readonly FieldColumn[] };
  /** The first of `whole` has a name such as `Barcode`, and counts only in a row where it is of the built scheme. */
  readonly isWholeInDoubt?: boolean;
  /** It rests on everyday words, so a column of whole identifiers under any name would beat it. */
  readonly isTentative?: boolean;
}

export const IDENTIFIER = 'identifier';
/** Names that say "the identifier is here", best first. */
const GENERAL_NAMES = ['payload', 'barcode', 'udi', 'value'];

/** A column of GTINs builds `gs1`, which has room for a lot and dates, unless `gtin` is named without it. */
function candidates(named: readonly Scheme[] | undefined): readonly Scheme[] {
  const schemes = named ?? SCHEMES.filter(({ isLastResort }) => !isLastResort);
  return schemes.some(({ id }) => id === 'gs1') ? schemes.filter(({ id }) => id !== 'gtin') : schemes;
}

const indexesWhere = (names: readonly string[], test: (name: string) => boolean): number[] =>
  names.flatMap((name, index) => (name !== '' && test(name) ? [index] : []));

function onlyOne(columns: readonly number[], names: readonly string[], meaning: string): number | undefined {
  if (columns.length < 2) return columns[0];
  const quoted = columns.map((column) => `"${names[column]}"`).join(' and ');
  throw new ListError(
    `the columns ${quoted} could each be the ${meaning}. Choose with --column ${meaning}="${names[columns[0]]}", or leave one out with --ignore-column`,
  );
}

function wholeColumns(scheme: Scheme, names: readonly string[]): number[] {
  const isNamed = (name: string): boolean => namesScheme(name, scheme);
  const numbered = (digit: number): number[] =>
    indexesWhere(names, (name) => !isNamed(name) && name.includes(`${digit}`) && isNamed(name.replace(`${digit}`, '')));
  const main = onlyOne([...indexesWhere(names, isNamed), ...numbered(1)], names, scheme.id);
  return main === undefined ? [] : [main, ...[2, 3, 4].flatMap(numbered)];
}

/** For each field of a scheme, the columns that name it best. */
export function fieldColumns(
  scheme: Scheme,
  names: readonly string[],
): { input: InputField; columns: number[]; match?: Match }[] {
  return scheme.inputs.map((input) => {
    const matches = names.map((name) => (name === '' ? undefined : fieldMatch(name, scheme, input)));
    const match = MATCHES.find((rank) => matches.includes(rank));
    return { input, match, columns: matches.flatMap((own, column) => (own && own === match ? [column] : [])) };
  });
}

function builtFrom(scheme: Scheme, names: readonly string[], isNamed: boolean): Pick<Plan, 'built' | 'isTentative'> {
  const matches = fieldColumns(scheme, names);
  const found = matches.filter(({ columns }) => columns.length > 0);
  // Lots and dates stand beside identifiers of every kind. They tell a scheme only with its first field, such as a GTIN.
  const isLed = scheme.inputs.some(({ required }) => required) || matches[0].columns.length > 0;
  // The hexadecimal IMEI has the fields of the ordinary one, and no device has it.
  const isTold = isNamed || (isLed && scheme.id !== 'imei-hex');
  // One column alone is too little to tell a scheme by, and building would add a check digit to whatever it holds.
  // A GTIN and a donation number are whole as they stand.
  const fewest = isNamed || ['gtin', 'din'].includes(found[0]?.input.name) ? 1 : 2;
  if (
    !isTold ||
    found.length < fewest ||
    matches.some(({ input, columns }) => input.required && columns.length === 0)
  ) {
    return {};
  }
  const fields = found.map(({ input, columns }) => ({ input, column: columns[0] }));
  const byOwnName = found.filter(({ match }) => match === 'exact' || match === 'loose');
  return { built: { scheme, fields }, isTentative: byOwnName.length < (isNamed ? 1 : 2) };
}

export const columnsOf = ({ whole, built }: Plan): number[] => [
  ...whole,
  ...(built?.fields.map(({ column }) => column) ?? []),
];

/**
 * `undefined` when the names are no header.
 * @throws ListError when they could mean two things.
 */
export function planFor(names: readonly string[], schemes: readonly Scheme[] | undefined): Plan | undefined {
  const columnNamed = (key: string): number | undefined =>
    onlyOne(
      indexesWhere(names, (name) => nameKey(name) === key),
      names,
      key,
    );
  const general = (keys: readonly string[]): Plan | undefined => {
    const column = keys.map(columnNamed).find((found) => found !== undefined);
    return column === undefined ? undefined : { names, whole: [column], schemes, schemeColumn: columnNamed('scheme') };
  };
  const plan = general([IDENTIFIER]) ?? schemePlan(names, schemes);
  if (!plan) return general(GENERAL_NAMES) ?? hintedPlan(names, schemes);
  if (!plan.built) return plan;
  for (const { input, columns } of fieldColumns(plan.built.scheme, names)) onlyOne(columns, names, input.name);
  const whole = plan.whole.length === 0 ? general(GENERAL_NAMES)?.whole : undefined;
  return whole ? { ...plan, whole, schemes, isWholeInDoubt: true } : plan;
}

function hintedPlan(names: readonly string[], named: readonly Scheme[] | undefined): Plan | undefined {
  const plans = (named ?? SCHEMES).flatMap((scheme) =>
    indexesWhere(names, (name) => hintsAtScheme(name, scheme)).map((column) => ({
      names,
      whole: [column],
      schemes: [scheme],
      isTentative: true,
    })),
  );
  return plans.length === 1 ? plans[0] : undefined;
}

function schemePlan(names: readonly string[], named: readonly Scheme[] | undefined): Plan | undefined {
  const plans = candidates(named).flatMap((scheme): Plan[] => {
    const [whole, { built, isTentative }] = [
      wholeColumns(scheme, names),
      builtFrom(scheme, names, named?.length === 1),
    ];
    if (whole.length === 0 && !built) return [];
    // Beside a lot or a date, a column "PPN" is the product's number and not the pack's whole code.
    if (scheme.id === 'ppn' && built && built.fields.length > 1)
      return [{ names, whole: [], schemes: [scheme], built }];
    return [{ names, whole, schemes: [scheme], built, isTentative: whole.length === 0 && isTentative }];
  });
  const isWithin = (plan: Plan, other: Plan): boolean => columnsOf(plan).every((at) => columnsOf(other).includes(at));
  // A whole identifier beats another scheme's fields unless it is one of them, and more fields beat a part of them.
  const beats = (plan: Plan, other: Plan): boolean =>
    other.whole.length === 0 &&
    (plan.whole.length > 0
      ? other.isTentative === true || !columnsOf(other).includes(plan.whole[0])
      : isWithin(other, plan) && !isWithin(plan, other));
  const best = plans.filter((plan) => !plans.some((other) => beats(other, plan)));
  if (best.length < 2) return best[0];
  throw new ListError(
    `its columns suit ${best.map((plan) => plan.schemes?.[0].id).join(' and ')}. Choose with --scheme`,
  );
}

/** For a message: what a header that names some of a scheme's fields still lacks. */
export function missingFields(names: readonly string[], named: readonly Scheme[] | undefined): string | undefined {
  const [closest] = candidates(named)
    .map((scheme) => {
      const fields = fieldColumns(scheme, names);
      const missing = fields.filter(({ input, match }) => input.required && !match).map(({ input }) => input.name);
      return { id: scheme.id, count: fields.filter(({ match }) => match && match !== 'fallback').length, missing };
    })
    .filter(({ count }) => named !== undefined || count > 0)
    .sort((a, b) => b.count - a.count);
  const missing = closest?.missing ?? [];
  return missing.length > 0 ? `To build ${closest.id} it lacks ${missing.join(', ')}` : undefined;
}
