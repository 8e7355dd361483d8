// What the page asks of `labelproof kiosk`, where that serves it.
import type { Issue } from 'labelproof';
import { validVerdictsOf, type Entry } from './outcome.js';

const ANSWER_MS = 5000;

export async function ask<Answer>(route: string, body?: object): Promise<Answer> {
  const request = body && { method: 'POST', body: JSON.stringify(body) };
  const response = await fetch(`/kiosk/${route}`, { ...request, signal: AbortSignal.timeout(ANSWER_MS) });
  if (!response.ok) throw new Error(`The server has answered with status ${response.status}.`);
  return (await response.json()) as Answer;
}

export const identifiersOf = (entries: readonly Entry[]): { scheme: string; payload: string }[] =>
  validVerdictsOf(entries).map(({ scheme, payload }) => ({ scheme, payload }));

/** The entries with the register's warnings added. It rejects unless there is an answer for each. */
export async function lookedUp(entries: readonly Entry[]): Promise<readonly Entry[]> {
  const identifiers = identifiersOf(entries);
  if (identifiers.length === 0) return entries;
  const { warnings } = await ask<{ warnings: Issue[][] }>('look-up', { identifiers });
  if (warnings.length !== identifiers.length) throw new Error('The answer is not for these labels.');
  return entries.map((entry) => {
    const { verdict } = entry;
    if (!verdict?.valid) return entry;
    return { ...entry, verdict: { ...verdict, warnings: [...verdict.warnings, ...warnings.shift()!] } };
  });
}

/**
 * An ISBT 128 label repeats the data structures of its Data Matrix as barcodes of their own, and the register knows only
 * the whole. Each structure begins with a data identifier, so one that is found inside the whole says nothing else.
 */
export function withPartsVouchedFor(entries: readonly Entry[]): Entry[] {
  const isUnknown = ({ code }: Issue): boolean => code === 'not-issued';
  const wholes = validVerdictsOf(entries).filter(
    ({ scheme, warnings }) => scheme === 'isbt128' && !warnings.some(isUnknown),
  );
  return entries.map((entry) => {
    const { verdict } = entry;
    if (!verdict?.valid || verdict.scheme !== 'isbt128' || !wholes.some(({ value }) => value.includes(verdict.value)))
      return entry;
    return { ...entry, verdict: { ...verdict, warnings: verdict.warnings.filter((warning) => !isUnknown(warning)) } };
  });
}
