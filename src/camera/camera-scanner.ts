import type { Scheme } from '../scheme/scheme.js';
import { checkedNumber } from '../platform/options.js';
import type { ReadOptions } from '../scan/examine.js';
import { namedSchemes } from '../verify/detect.js';
import { spellingCheck } from '../platform/option-names.js';
import { featuresOf, type CameraFeatures } from './device.js';
import { CameraError } from './errors.js';
import { TypedEventTarget, type CameraEvents, type CameraState } from './events.js';
import { Feed } from './feed.js';
import { FrameReader } from './frame-reader.js';

/**
 * The options of a `CameraScanner`.
 * @example const options: CameraOptions = { camera: 'user', schemes: ['grid'] };
 */
export interface CameraOptions<Own extends Scheme = never> extends Omit<ReadOptions<Own>, 'effort'> {
  /** `environment` (the default) or `user` for the way it should face, or an id from `listCameras`. */
  readonly camera?: string;
  /** How many milliseconds a label must be out of view before it is reported again. Default: 700. */
  readonly leaveAfter?: number;
}

const checkSpelling = spellingCheck<CameraOptions<Scheme>>('camera', 'leaveAfter', 'symbologies');

/** Everything that lasts from one start to the next stop. Work that finds its session replaced does nothing more. */
interface Session {
  readonly feed: Feed;
  readonly reader: FrameReader;
  started?: Promise<void>;
  /** Settles `started` early: a permission prompt can stay open for ever. */
  abandon?: () => void;
  isReady?: boolean;
}

/**
 * Turns a `<video>` into a scanner. Its events are `read`, `frame`, `state` and `error`.
 * @example
 * const scanner = new CameraScanner(document.querySelector('video')!);
 * scanner.addEventListener('read', ({ detail }) => console.log(detail.text, detail.verdict?.valid));
 * await scanner.start();
 */
export class CameraScanner extends TypedEventTarget<CameraEvents> {
  readonly #video: HTMLVideoElement;
  readonly #scanOptions: ReadOptions<Scheme>;
  readonly #leaveAfter: number;
  #camera: string;
  #session?: Session;
  #isPaused = false;
  #state: CameraState = 'stopped';
  #error: CameraError | null = null;

  /** @throws RangeError for a malformed option. */
  constructor(video: HTMLVideoElement, options: CameraOptions<Scheme> = {}) {
    super();
    if (video?.localName !== 'video') throw new TypeError('CameraScanner takes a <video> element.');
    const { camera = 'environment', leaveAfter = 700, symbologies, schemes, referenceDate, ionDatabase } = options;
    checkSpelling(options);
    namedSchemes(options);
    this.#video = video;
    this.#camera = camera;
    this.#leaveAfter = checkedNumber('leaveAfter', leaveAfter, 0, 3_600_000);
    // Copied, because a framework's reactive proxy cannot be sent to a worker.
    this.#scanOptions = {
      symbologies: Array.isArray(symbologies) ? [...symbologies] : symbologies,
      schemes: schemes && [...schemes],
      referenceDate,
      ionDatabase: ionDatabase && (JSON.parse(JSON.stringify(ionDatabase)) as typeof ionDatabase),
    };
  }

  get state(): CameraState {
    return this.#state;
  }

  /** Why the state is `failed`. */
  get error(): CameraError | null {
    return this.#error;
  }

  /** What the camera offers, or `null` while none is open. */
  get features(): CameraFeatures | null {
    const track = this.#session?.feed.track;
    return track ? featuresOf(track) : null;
  }

  /**
   * Turns the camera on and scans. It resolves once it does, or once `stop` has been called.
   * @throws CameraError, which is also sent as an `error` event.
   */
  start(): Promise<void> {
    this.#isPaused = false;
    return this.#open();
  }

  /** Stops reading, and leaves the picture running. */
  pause(): void {
    this.#isPaused = true;
    this.#update();
  }

  /** Reads again after `pause`. A label that has stayed in view is not reported again. */
  resume(): void {
    this.#isPaused = false;
    this.#update();
  }

  /** Turns the camera off, even one that is still starting, and ends the workers. */
  stop(): void {
    this.#close();
    this.#error = null;
    this.#update();
  }

  /** Changes to another camera, as in the `camera` option. A scanner that is off stays off. */
  async setCamera(camera: string): Promise<void> {
    this.#camera = camera;
    if (!this.#session) return;
    // Phones open only one camera at a time.
    this.#close();
    await this.#open();
  }

  /** @throws CameraError where `features.torch` is not set. */
  async setTorch(on: boolean): Promise<void> {
    if (!this.features?.torch) throw new CameraError('unsupported', { message: 'No camera with a torch is on.' });
    await this.#session?.feed.adjust({ torch: on });
  }

  /** @throws CameraError where `features.zoom` is not set, and RangeError outside its range. */
  async setZoom(zoom: number): Promise<void> {
    const range = this.features?.zoom;
    if (!range) throw new CameraError('unsupported', { message: 'No camera with a zoom is on.' });
    await this.#session?.feed.adjust({ zoom: checkedNumber('zoom', zoom, range.min, range.max) });
  }

  #open(): Promise<void> {
    const session = (this.#session ??= this.#createSession());
    session.started ??= new Promise((resolve, reject) => {
      session.abandon = resolve;
      Promise.all([session.feed.open(), session.reader.prepare()]).then(
        () => {
          session.isReady = true;
          this.#update();
          resolve();
        },
        (error: unknown) => {
          reject(error);
          if (this.#session === session) this.#fail(error);
        },
      );
    });
    this.#error = null;
    this.#update();
    return session.started;
  }

  #createSession(): Session {
    const fail = (error: unknown): void => this.#fail(error);
    return {
      feed: new Feed(this.#video, this.#camera, { change: () => this.#update(), fail }),
      reader: new FrameReader(this.#video, this.#scanOptions, this.#leaveAfter, {
        read: (read) => this.#emit('read', { ...read, source: 'camera' }),
        frame: (frame) => this.#emit('frame', frame),
        fail,
      }),
    };
  }

  #close(): void {
    this.#session?.abandon?.();
    this.#session?.reader.close();
    this.#session?.feed.close();
    this.#session = undefined;
  }

  #fail(cause: unknown): void {
    const message = cause instanceof RangeError ? cause.message : undefined;
    const error = cause instanceof CameraError ? cause : new CameraError('decoder', { message, cause });
    this.#close();
    this.#error = error;
    this.#update();
    this.#emit('error', error);
  }

  /** The state follows from the facts, so no order of calls can leave it wrong. */
  #update(): void {
    const session = this.#session;
    let state: CameraState = this.#isPaused ? 'paused' : 'scanning';
    if (!session) state = this.#error ? 'failed' : 'stopped';
    else if (!session.isReady) state = 'starting';
    else if (!session.feed.track) state = 'reconnecting';

    if (state === 'scanning') session?.reader.run();
    else session?.reader.halt();
    if (state === this.#state) return;
    this.#state = state;
    this.#emit('state', state);
  }

  #emit<Type extends keyof CameraEvents>(type: Type, detail: CameraEvents[Type]): void {
    this.dispatchEvent(new CustomEvent(type, { detail }));
  }
}
