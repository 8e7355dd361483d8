// Finds a scheme among the built-in ones and those that the caller brings.
import { schemeById, SCHEMES } from '../identifiers/registry.js';
import { schemeCarriedBy } from '../scheme/own.js';
import type { Scheme } from '../scheme/scheme.js';

/** A scheme, or its id. */
export type SchemeName = string | Scheme;

export const idOf = (name: SchemeName): string => (typeof name === 'string' ? name : name.id);

export const ownAmong = (names: readonly SchemeName[] = []): Scheme[] =>
  names.filter((name): name is Scheme => typeof name === 'object' && name?.isOwn === true);

/** @throws RangeError for an id that is neither built in nor among `brought`, and for what is no scheme. */
export function schemeNamed(name: SchemeName, brought: readonly SchemeName[] = []): Scheme {
  if (typeof name !== 'object' || name === null)
    return ownAmong(brought).find(({ id }) => id === name) ?? schemeById(name);
  if (typeof name.verifyCleaned === 'function') return name;
  throw new RangeError('A scheme is named by its id, or is the result of declareScheme or defineScheme.');
}

/** A verdict of a site's scheme carries it, until it is copied or stored. Then the caller must bring the scheme. */
export function knownSchemeOf(
  verdict: { readonly scheme: string | null },
  brought?: readonly SchemeName[],
): Scheme | undefined {
  const carried = schemeCarriedBy(verdict);
  return [...ownAmong(brought), ...(carried ? [carried] : []), ...SCHEMES].find(({ id }) => id === verdict.scheme);
}

/** @throws RangeError when the scheme is not known. */
export function schemeOf(verdict: { readonly scheme: string | null }, brought?: readonly SchemeName[]): Scheme {
  const scheme = knownSchemeOf(verdict, brought);
  if (scheme) return scheme;
  throw new RangeError(
    `There is no scheme "${verdict.scheme}". If it is your own and this verdict is a copy, verify its payload again, or pass the scheme in "schemes".`,
  );
}
