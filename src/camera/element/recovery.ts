// Starts a failed scanner again, since nobody may be there to press "Try again".
import type { CameraError } from '../errors.js';

const FIRST_WAIT_MS = 2000;
const LONGEST_WAIT_MS = 30_000;

export class Recovery {
  #failures = 0;
  #pending = new AbortController();

  constructor(private readonly restart: () => void) {}

  /** Waits for whatever may end this fault. A wrong option, an insecure address and an old browser never end. */
  after({ code, cause }: CameraError): void {
    this.cancel();
    const { signal } = this.#pending;
    if (code === 'denied') return void this.#whenAllowed(signal);
    if (code === 'insecure' || code === 'unsupported' || cause instanceof RangeError) return;
    if (code === 'no-camera') navigator.mediaDevices.addEventListener('devicechange', this.restart, { signal });
    const timer = setTimeout(this.restart, Math.min(LONGEST_WAIT_MS, FIRST_WAIT_MS * 2 ** this.#failures++));
    signal.addEventListener('abort', () => clearTimeout(timer));
  }

  cancel(): void {
    this.#pending.abort();
    this.#pending = new AbortController();
  }

  /** A frame has been read, so the next fault is a new one. */
  succeed(): void {
    this.#failures = 0;
  }

  async #whenAllowed(signal: AbortSignal): Promise<void> {
    const status = await navigator.permissions?.query({ name: 'camera' }).catch(() => undefined);
    status?.addEventListener('change', () => status.state === 'granted' && this.restart(), { signal });
  }
}
