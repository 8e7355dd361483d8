// A result as a site's programs get it, and its way there. docs/kiosk.md describes the format.
import { maskedText } from 'labelproof/camera';
import { byId } from './dom.js';
import { Outbox } from './outbox.js';
import type { Entry, Outcome } from './outcome.js';
import { ask, identifiersOf } from './server.js';
import { site } from './settings.js';
import { say } from './words.js';

const POLL_MS = 10_000;

export interface Scan {
  readonly id: string;
  /** The id of an earlier result that this one includes, as when a label's second symbol is read a moment later. */
  readonly replaces?: string;
  readonly at: string;
  readonly mode: 'check' | 'match';
  readonly entries: readonly Entry[];
}

/** A UUID of version 4. Browsers keep `randomUUID` from a page on plain HTTP, where a hand scanner works well. */
export function newId(): string {
  const digits = crypto.getRandomValues(new Uint8Array(36));
  return 'xxxxxxxx-xxxx-4xxx-yxxx-xxxxxxxxxxxx'.replace(/[xy]/g, (sign, at: number) =>
    (sign === 'x' ? digits[at] & 15 : 8 | (digits[at] & 3)).toString(16),
  );
}

/** A card number leaves the page only masked, so an issue goes by its code: its message may quote the text. */
function labelOf(entry: Entry): object {
  const { text, source, symbology = null, verdict } = entry;
  const masked = maskedText(entry);
  return {
    text: masked,
    source,
    symbology,
    scheme: verdict?.scheme ?? null,
    valid: verdict?.valid ?? false,
    ...(verdict?.valid && masked === text && { value: verdict.value, fields: verdict.fields }),
    issues: verdict?.issues.map(({ code }) => code) ?? [],
    warnings: verdict?.warnings.map(({ code }) => code) ?? [],
  };
}

const holder = (): Window | null => (parent === window ? (opener as Window | null) : parent);

function showHeld(count: number): void {
  const notices = [
    count > 0 && say('{count} result is waiting to be sent.|{count} results are waiting to be sent.', { count }),
    site.postMessage &&
      !holder() &&
      say('Open the kiosk from {origin}, or its results do not get there.', { origin: site.postMessage }),
  ];
  const [notice, text] = [byId('notice'), notices.filter(Boolean).join(' ')];
  if (notice.textContent !== text) notice.textContent = text;
  notice.hidden = text === '';
}

const outbox = site.webhook ? new Outbox(site.webhook, showHeld) : undefined;

export function setUpResults(): void {
  showHeld(0);
  void outbox?.send();
  if (!site.server?.takesResults) return;
  // A server that does not answer shows at the next scan.
  const poll = (): Promise<void> =>
    ask<{ held: number }>('held').then(
      ({ held }) => showHeld(held),
      () => undefined,
    );
  void poll();
  setInterval(poll, POLL_MS);
}

/** Resolves to whether the result is safely kept, wherever the site wants it. */
export async function deliver({ entries, ...scan }: Scan, outcome: NonNullable<Outcome['name']>): Promise<boolean> {
  const result = { version: 1, ...scan, kiosk: site.title, outcome, labels: entries.map(labelOf) };
  let isKept = outbox?.add(result) ?? true;
  if (site.server?.takesResults) {
    // A register that could not be asked cannot record either, and must not keep this from the webhook.
    const identifiers = site.server.hasRegister && outcome !== 'unchecked' ? identifiersOf(entries) : [];
    const answer = await ask<{ held: number }>('results', { result, identifiers }).catch(() => undefined);
    if (answer) showHeld(answer.held);
    else isKept = false;
  }
  const isWithheld = !isKept && (outcome === 'accepted' || outcome === 'match');
  if (site.postMessage)
    holder()?.postMessage(isWithheld ? { ...result, outcome: 'unchecked' } : result, site.postMessage);
  return isKept;
}
