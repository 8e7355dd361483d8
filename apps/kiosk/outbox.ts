// An exported site has no server, so its results wait in the browser until the webhook has taken them.

const ANSWER_MS = 10_000;
const RETRY_MS = { first: 1000, longest: 60_000 };
/** These say that one result is unwelcome, and it must not hold up the rest. Any other failure may hit them all. */
const REFUSALS = [400, 409, 413, 422];

export class Outbox {
  /** Each result is an item of its own, so two tabs cannot overwrite each other's. */
  readonly #prefix = `labelproof.result ${location.pathname.replace(/[^/]*$/, '')} `;
  /** They are tried again when the page is next loaded. */
  readonly #refused = new Set<string>();
  #isSending = false;

  /** @param onHeld Is told how many results the receiver has refused or cannot be reached for. */
  constructor(
    private readonly url: string,
    private readonly onHeld: (count: number) => void,
  ) {}

  /** @returns Whether the browser has stored it. */
  add(result: { readonly id: string; readonly at: string }): boolean {
    try {
      localStorage.setItem(`${this.#prefix}${result.at} ${result.id}`, JSON.stringify(result));
    } catch {
      return false;
    }
    void this.send();
    return true;
  }

  /** Sends what waits, oldest first, until nothing does. */
  async send(): Promise<void> {
    if (this.#isSending) return;
    this.#isSending = true;
    let delay = RETRY_MS.first;
    for (let key; (key = this.#keys().find((each) => !this.#refused.has(each)));) {
      const isDone = await this.#post(key).catch(() => false);
      this.onHeld(isDone ? this.#refused.size : this.#keys().length);
      if (!isDone) await new Promise((resolve) => setTimeout(resolve, delay));
      delay = isDone ? RETRY_MS.first : Math.min(2 * delay, RETRY_MS.longest);
    }
    this.#isSending = false;
  }

  #keys(): string[] {
    try {
      return Object.keys(localStorage)
        .filter((key) => key.startsWith(this.#prefix))
        .sort();
    } catch {
      // The browser forbids storage, which `add` reports.
      return [];
    }
  }

  async #post(key: string): Promise<boolean> {
    const body = localStorage.getItem(key);
    // Another tab has sent it.
    if (body === null) return true;
    const { ok, status } = await fetch(this.url, {
      method: 'POST',
      body,
      headers: { 'Content-Type': 'application/json', 'Idempotency-Key': key.slice(key.lastIndexOf(' ') + 1) },
      redirect: 'error',
      signal: AbortSignal.timeout(ANSWER_MS),
    });
    if (ok) localStorage.removeItem(key);
    else if (REFUSALS.includes(status)) this.#refused.add(key);
    return ok || this.#refused.has(key);
  }
}
