// Where the rows of a job come from: a list, a series, or one identifier.
import type { Verdict } from '../identifiers/registry.js';
import type { RunOptions } from '../label/run.js';
import { loadTemplate } from '../label/template/load.js';
import { columnsShownBy } from '../label/template/placeholders.js';
import type { ListEntry, ListOptions, ListSource } from '../lists/index.js';
import type { Scheme } from '../scheme/scheme.js';
import { IdentifierError, type ValidVerdict } from '../scheme/verdict.js';
import { verifyAny, type AnyOptions } from '../verify/detect.js';
import { knownSchemeOf } from '../verify/schemes.js';

export type Rows = Iterable<ListEntry> | AsyncIterable<ListEntry>;

type Template = string | object | undefined;

/** A template that is for certain schemes says as much as the caller's naming them does. */
async function needsOf(
  source: Template,
  { schemes }: AnyOptions,
): Promise<{ schemes?: Scheme[]; shownColumns?: string[] }> {
  if (source === undefined) return {};
  const template = await loadTemplate(source);
  const known = template.schemes?.flatMap(
    (scheme) => knownSchemeOf({ scheme }, [...(schemes ?? []), ...template.ownSchemes]) ?? [],
  );
  return { schemes: known?.length ? known : undefined, shownColumns: columnsShownBy(template) };
}

export async function* rowsOfList(
  source: ListSource,
  template: Template,
  options: ListOptions<Scheme>,
  run: RunOptions = {},
): AsyncGenerator<ListEntry> {
  const [{ readList }, { schemes, shownColumns }] = await Promise.all([
    import('../lists/index.js'),
    needsOf(template, options),
  ]);
  const others = await Promise.all((run.with ?? []).map((further) => needsOf(further.template, options)));
  const alsoShown = others.flatMap((needs) => needs.shownColumns ?? []);
  yield* readList(source, {
    ...options,
    schemes: options.schemes ?? schemes,
    shownColumns: [...(shownColumns ?? []), ...alsoShown],
    copiesColumn: run.copiesFrom,
  }) as AsyncGenerator<ListEntry>;
}

export function* rowsOf(identifiers: Iterable<ValidVerdict>): Generator<ListEntry> {
  let row = 0;
  for (const identifier of identifiers)
    yield { row: ++row, identifier: identifier as Verdict, columns: {}, faults: [] };
}

/**
 * The template's schemes count only where the text could not be detected: a site's own, and plain text.
 * @throws IdentifierError
 */
export async function identifierFor(text: string, template: Template, options: AnyOptions): Promise<ValidVerdict> {
  const { schemes } = options.schemes ? {} : await needsOf(template, options);
  const isUndetectable = schemes?.some(({ isOwn, isLastResort }) => isOwn ?? isLastResort);
  const verdict = verifyAny(text, isUndetectable ? { ...options, schemes } : options);
  if (!verdict.valid) throw new IdentifierError(verdict.scheme, verdict.issues);
  return verdict;
}
