import { CameraScanner, type CameraOptions } from '../camera-scanner.js';
import type { CameraEvents, CameraState, Listenable, WedgeRead, WedgeSetup } from '../events.js';
import { WedgeScanner, type WedgeOptions } from '../wedge/wedge-scanner.js';
import { View } from './view.js';

/**
 * `<labelproof-scanner>`: a camera with a viewfinder and outlines. It scans while it is in the page, and gives its
 * scanner's events. Its attributes are `schemes`, `symbologies`, `camera`, `mirror` and `manual`. With `wedge` it
 * also listens for a hand scanner, whose `layout` and `separator` are attributes too.
 * @example document.querySelector('labelproof-scanner')?.addEventListener('read', ({ detail }) => show(detail));
 */
export type ScannerElement = Listenable<CameraEvents> &
  HTMLElement & {
    /** For pausing, the torch and so on. A change of `schemes`, `symbologies` or `camera` replaces it. */
    readonly scanner: CameraScanner;
  };

declare global {
  interface HTMLElementTagNameMap {
    'labelproof-scanner': ScannerElement;
  }
  interface HTMLElementEventMap {
    wedgeread: CustomEvent<WedgeRead>;
    wedgesetup: CustomEvent<WedgeSetup>;
  }
}

const CAMERA_ATTRIBUTES = ['schemes', 'symbologies', 'camera'];
const WEDGE_ATTRIBUTES = ['schemes', 'wedge', 'layout', 'separator'];

const NOTICES: Record<Exclude<CameraState, 'failed'>, string> = {
  stopped: 'The camera is off.',
  starting: 'Starting the camera…',
  scanning: '',
  paused: 'Paused',
  reconnecting: 'The camera is disconnected. Scanning goes on when it is plugged in again.',
};

/** Does nothing on a server, where a page's modules may also be imported. */
export function defineScannerElement(): void {
  if (typeof customElements === 'undefined' || customElements.get('labelproof-scanner')) return;

  class Scanner extends HTMLElement {
    static readonly observedAttributes = [...CAMERA_ATTRIBUTES, ...WEDGE_ATTRIBUTES];
    readonly #view = new View(this.attachShadow({ mode: 'open' }));
    #scanner?: CameraScanner;
    #wedge?: WedgeScanner;

    constructor() {
      super();
      this.#view.showNotice(NOTICES.stopped);
      this.#view.retry.addEventListener('click', () => this.#start());
    }

    get scanner(): CameraScanner {
      return (this.#scanner ??= this.#createScanner());
    }

    connectedCallback(): void {
      navigator.mediaDevices?.addEventListener('devicechange', this.#onDeviceChange);
      if (!this.hasAttribute('manual')) this.#start();
      this.#renewWedge();
    }

    disconnectedCallback(): void {
      navigator.mediaDevices?.removeEventListener('devicechange', this.#onDeviceChange);
      this.#scanner?.stop();
      this.#wedge?.stop();
    }

    attributeChangedCallback(name: string, before: string | null, after: string | null): void {
      if (before === after) return;
      if (CAMERA_ATTRIBUTES.includes(name)) this.#renewCamera();
      if (WEDGE_ATTRIBUTES.includes(name)) this.#renewWedge();
    }

    #renewWedge(): void {
      this.#wedge?.stop();
      if (!this.isConnected || !this.hasAttribute('wedge')) return;
      const [layout, separator] = ['layout', 'separator'].map((name) => this.getAttribute(name) || undefined);
      this.#wedge = new WedgeScanner({ schemes: this.#list('schemes'), layout, separator } as WedgeOptions);
      // Under names of their own, since a listener for `read` may count on corners.
      for (const type of ['read', 'setup'] as const) {
        this.#wedge.addEventListener(type, ({ detail }) =>
          this.dispatchEvent(new CustomEvent(`wedge${type}`, { detail, bubbles: true, composed: true })),
        );
      }
      this.#wedge.start();
    }

    #list(name: string): string[] | undefined {
      return this.getAttribute(name)?.match(/[^\s,]+/g) ?? undefined;
    }

    #renewCamera(): void {
      const state = this.#scanner?.state ?? 'stopped';
      this.#scanner?.stop();
      this.#scanner = undefined;
      if (state !== 'stopped') this.#start();
      if (state === 'paused') this.scanner.pause();
    }

    readonly #onDeviceChange = (): void => {
      if (this.#scanner?.error?.code === 'no-camera') this.#start();
    };

    #start(): void {
      try {
        // A failure is shown in the element and sent as an event.
        this.scanner.start().catch(() => undefined);
      } catch (error) {
        this.#view.showNotice((error as Error).message);
        throw error;
      }
    }

    #createScanner(): CameraScanner {
      const camera = this.getAttribute('camera') || undefined;
      const options = {
        schemes: this.#list('schemes'),
        symbologies: this.#list('symbologies'),
        camera,
      } as CameraOptions;
      const scanner = new CameraScanner(this.#view.video, options);
      scanner.addEventListener('frame', ({ detail }) => this.#view.showFrame(detail));
      scanner.addEventListener('state', ({ detail: state }) => {
        if (state !== 'failed') this.#view.showNotice(NOTICES[state]);
        else this.#view.showNotice(scanner.error?.message ?? '', scanner.error?.code !== 'insecure');
      });
      for (const type of ['read', 'frame', 'state', 'error'] as const) {
        // Only reads bubble: an `error` that reached the window would pass for an uncaught exception.
        const bubbles = type === 'read';
        scanner.addEventListener(type, ({ detail }) =>
          this.dispatchEvent(new CustomEvent(type, { detail, bubbles, composed: bubbles })),
        );
      }
      return scanner;
    }
  }

  customElements.define('labelproof-scanner', Scanner);
}
