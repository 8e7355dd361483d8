// Keeps one camera playing in a video until it is closed, through unplugging and hidden tabs.
import { applyControls, openCamera, type Controls } from './device.js';
import { CameraError } from './errors.js';

/** Not every browser announces a camera that is plugged in, and one that is announced may not be ready yet. */
const RETRY_MS = 1000;
/** A camera that has hung keeps its track, which is muted and leaves its last picture on show. */
const MUTED_MS = 10_000;

export interface FeedListener {
  /** The camera has gone, or has come back. */
  change(): void;
  fail(error: CameraError): void;
}

export class Feed {
  /** Present while the camera plays. */
  track?: MediaStreamTrack;
  readonly #closed = new AbortController();
  readonly #controls: Controls = {};
  #retry?: ReturnType<typeof setTimeout>;
  #muted?: ReturnType<typeof setTimeout>;

  constructor(
    private readonly video: HTMLVideoElement,
    private readonly camera: string,
    private readonly listener: FeedListener,
  ) {
    const { signal } = this.#closed;
    // Phones pause the video of a hidden tab, and may end its track without an event.
    document.addEventListener('visibilitychange', () => this.#revive(), { signal });
    video.addEventListener('pause', () => this.#revive(), { signal });
  }

  /** @throws CameraError */
  async open(camera = this.camera): Promise<void> {
    const track = await openCamera(camera);
    if (this.#closed.signal.aborted) return track.stop();
    this.track = track;
    for (const type of ['ended', 'mute', 'unmute']) track.addEventListener(type, () => this.#revive());
    Object.assign(this.video, { muted: true, playsInline: true, srcObject: new MediaStream([track]) });
    this.#play();
    // A camera that refuses to focus can still scan.
    applyControls(track, this.#controls).catch(() => undefined);
  }

  /** The controls are kept, for when the camera comes back. */
  async adjust(controls: Controls): Promise<void> {
    if (this.track) await applyControls(this.track, { ...this.#controls, ...controls });
    Object.assign(this.#controls, controls);
  }

  close(): void {
    this.#closed.abort();
    clearTimeout(this.#retry);
    this.#release();
  }

  #release(): void {
    clearTimeout(this.#muted);
    if (!this.track) return;
    this.track.stop();
    this.track = undefined;
    this.video.srcObject = null;
  }

  #play(): void {
    // It is refused only when it is interrupted or the tab is hidden, and both lead back here.
    this.video.play().catch(() => undefined);
  }

  #revive(): void {
    clearTimeout(this.#muted);
    if (this.track?.readyState === 'ended') return this.#reopen();
    if (!this.track || document.hidden) return;
    this.#play();
    if (this.track.muted) this.#muted = setTimeout(() => this.#reopen(), MUTED_MS);
  }

  #reopen(): void {
    this.#release();
    this.#reconnectSoon(0);
    this.listener.change();
  }

  #reconnectSoon(delay: number): void {
    if (!this.#closed.signal.aborted) this.#retry = setTimeout(() => void this.#reconnect(), delay);
  }

  async #reconnect(): Promise<void> {
    if (document.hidden) return this.#reconnectSoon(RETRY_MS);
    try {
      // A camera can come back under another id.
      await this.open().catch((error: CameraError) => {
        if (error.code !== 'no-camera' || this.#closed.signal.aborted) throw error;
        return this.open('environment');
      });
      if (!this.#closed.signal.aborted) this.listener.change();
    } catch (error) {
      if (error instanceof CameraError && error.code === 'denied' && !this.#closed.signal.aborted) {
        this.listener.fail(error);
      } else this.#reconnectSoon(RETRY_MS);
    }
  }
}
