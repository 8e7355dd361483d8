// The kinds of identifier on offer. Nothing here depends on a scheme, so a new one needs no change.
import * as labelproof from 'labelproof';
import type { Scheme } from 'labelproof';
import { settings } from './settings.js';

const builtIn = Object.values<unknown>(labelproof).filter(
  (value): value is Scheme => typeof value === 'object' && value !== null && 'inputs' in value,
);

export const SCHEMES = (
  settings.schemes?.flatMap((named) =>
    typeof named === 'string' ? builtIn.filter(({ id }) => id === named) : [named],
  ) ?? builtIn
).sort((one, other) => one.title.localeCompare(other.title));

export function titleOf(id: string | null | undefined): string {
  return [...SCHEMES, ...builtIn].find((scheme) => scheme.id === id)?.title ?? '';
}
