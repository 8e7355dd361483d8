// A value and its identity, as the database holds them.
import { createHash } from 'node:crypto';
import type { EventRow } from './database.js';
import type { Identity } from './identity.js';
import type { Hide } from './secrets.js';

/** PostgreSQL cannot index text of several kilobytes. */
const MAX_IDENTITY_LENGTH = 400;

export type Storable = Pick<Identity, 'name' | 'isSecret'> & { readonly value: string };

/** PostgreSQL refuses a zero and SQLite cuts the text there, and neither keeps half of a character. */
export const storable = (text: string): string => text.replaceAll('\0', '\u2400').replace(/\p{Cs}/gu, '\ufffd');

function indexable(name: string): string {
  return name.length > MAX_IDENTITY_LENGTH
    ? `sha256:${createHash('sha256').update(name).digest('hex')}`
    : storable(name);
}

/** @param hider Asked only if there is a secret. With no key yet, a secret gets a name that no event has. */
export async function storedForms(
  values: readonly Storable[],
  hider: () => Promise<Hide | undefined>,
): Promise<Pick<EventRow, 'identity' | 'value'>[]> {
  const hide = values.some(({ isSecret }) => isSecret) ? await hider() : undefined;
  return values.map(({ name, value, isSecret }) => {
    const hidden = isSecret ? (hide?.(name) ?? 'hmac:') : undefined;
    return { identity: hidden ?? indexable(name), value: hidden ?? storable(value) };
  });
}
