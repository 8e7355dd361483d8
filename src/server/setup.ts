// What the operator has set up. A request can only pick from it by name, and never gives a path or an address.
import type { SchemeDeclaration } from '../scheme/declared/declaration.js';
import { declared } from '../scheme/declared/index.js';
import type { Scheme } from '../scheme/scheme.js';
import { schemeNamed } from '../verify/schemes.js';

/** Plain data, since each thread of the pool gets a copy. */
export interface Setup {
  readonly register?: string;
  readonly declarations: readonly SchemeDeclaration[];
  /** By name: the path of a template or a stock, or the address of a printer. */
  readonly templates: Readonly<Record<string, string>>;
  readonly stocks: Readonly<Record<string, string>>;
  readonly printers: Readonly<Record<string, string>>;
}

export const LIMITS = {
  /** In bytes: the body of a request for one identifier, for rows, and for a picture. */
  smallBody: 100_000,
  rowsBody: 10_000_000,
  imageBody: 50_000_000,
  /** Of one request, with their copies. */
  labels: 10_000,
  /** Heavy requests that are running or waiting, and jobs that wait for one printer. */
  queue: 16,
  jobQueue: 100,
  /** For one heavy request, from its arrival. */
  seconds: 120,
} as const;

const made = new WeakMap<Setup, Scheme[]>();

export function ownSchemesOf(setup: Setup): Scheme[] {
  if (!made.has(setup))
    made.set(
      setup,
      setup.declarations.map((declaration) => declared(declaration, 'The declaration')),
    );
  return made.get(setup)!;
}

export function schemesNamed(ids: readonly string[] | undefined, setup: Setup): Scheme[] | undefined {
  return ids?.map((id) => schemeNamed(id, ownSchemesOf(setup)));
}
