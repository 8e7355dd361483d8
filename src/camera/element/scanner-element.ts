import type { Scheme } from '../../scheme/scheme.js';
import type { SchemeId } from '../../identifiers/registry.js';
import { CameraScanner, type CameraOptions } from '../camera-scanner.js';
import type { CameraErrorCode } from '../errors.js';
import type { CameraEvents, CameraState, Listenable, WedgeRead, WedgeSetup } from '../events.js';
import { WedgeScanner, type WedgeOptions } from '../wedge/wedge-scanner.js';
import { Recovery } from './recovery.js';
import { View } from './view.js';

/**
 * `<labelproof-scanner>`: a camera with a viewfinder and outlines. It scans while it is in the page, starts again
 * by itself after a fault, and gives its scanner's events.
 * Its attributes are `schemes`, `symbologies`, `camera`, `mirror` and `manual`. With `wedge` it
 * also listens for a hand scanner, whose `layout` and `separator` are attributes too.
 * @example document.querySelector('labelproof-scanner')?.addEventListener('read', ({ detail }) => show(detail));
 */
export type ScannerElement = Listenable<CameraEvents> &
  HTMLElement & {
    /** For pausing, the torch and so on. A change of `schemes`, `symbologies` or `camera` replaces it. */
    readonly scanner: CameraScanner;
    /** A list may hold schemes of your own, and wins over the attribute. Text sets the attribute. */
    schemes: string | readonly (SchemeId | Scheme)[] | undefined;
    /** Your own words for a state, for the code of an error, and for the button `retry`. */
    notices: Readonly<Partial<Record<Exclude<CameraState, 'failed'> | CameraErrorCode | 'retry', string>>> | undefined;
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

type Schemes = ScannerElement['schemes'];

const areSame = (one: Schemes, other: Schemes): boolean =>
  typeof one === 'object' && typeof other === 'object'
    ? one.length === other.length && one.every((scheme, index) => scheme === other[index])
    : one === other;

/** Does nothing on a server, where a page's modules may also be imported. */
export function defineScannerElement(): void {
  if (typeof customElements === 'undefined' || customElements.get('labelproof-scanner')) return;

  class Scanner extends HTMLElement {
    static readonly observedAttributes = [...CAMERA_ATTRIBUTES, ...WEDGE_ATTRIBUTES];
    readonly #view = new View(this.attachShadow({ mode: 'open' }));
    readonly #recovery = new Recovery(() => this.#start());
    #schemes?: Exclude<Schemes, string>;
    #notices: ScannerElement['notices'];
    #scanner?: CameraScanner;
    #wedge?: WedgeScanner;

    constructor() {
      super();
      this.#showState();
      this.#view.retry.addEventListener('click', () => this.#start());
      // What was set before the element was defined would hide the accessors.
      for (const name of ['schemes', 'notices'].filter((own) => Object.hasOwn(this, own))) {
        const value: unknown = Reflect.get(this, name);
        Reflect.deleteProperty(this, name);
        Reflect.set(this, name, value);
      }
    }

    get schemes(): Schemes {
      return this.#schemes ?? this.getAttribute('schemes') ?? undefined;
    }

    /** Frameworks set a property in place of the attribute of its name, and may pass a new list at each rendering. */
    set schemes(schemes: Schemes | null) {
      const list = Array.isArray(schemes) ? [...(schemes as readonly Scheme[])] : undefined;
      const isChanged = !areSame(list, this.#schemes);
      this.#schemes = list;
      if (schemes === undefined || schemes === null) this.removeAttribute('schemes');
      else if (!list) this.setAttribute('schemes', schemes as string);
      if (!isChanged) return;
      this.#renewCamera();
      this.#renewWedge();
    }

    get notices(): ScannerElement['notices'] {
      return this.#notices;
    }

    set notices(notices: ScannerElement['notices']) {
      this.#notices = notices;
      this.#showState();
    }

    get scanner(): CameraScanner {
      return (this.#scanner ??= this.#createScanner());
    }

    connectedCallback(): void {
      if (!this.#isOn('manual')) this.#start();
      this.#renewWedge();
    }

    disconnectedCallback(): void {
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
      if (!this.isConnected || !this.#isOn('wedge')) return;
      const [layout, separator] = ['layout', 'separator'].map((name) => this.getAttribute(name) || undefined);
      this.#wedge = new WedgeScanner({
        schemes: this.#schemes ?? this.#list('schemes'),
        layout,
        separator,
      } as WedgeOptions);
      // Under names of their own, since a listener for `read` may count on corners.
      for (const type of ['read', 'setup'] as const) {
        this.#wedge.addEventListener(type, ({ detail }) =>
          this.dispatchEvent(new CustomEvent(`wedge${type}`, { detail, bubbles: true, composed: true })),
        );
      }
      this.#wedge.start();
    }

    /** React 18 writes `false` out as text. */
    #isOn(name: string): boolean {
      return (this.getAttribute(name) ?? 'false') !== 'false';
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

    #showState(): void {
      const { state = 'stopped', error } = this.#scanner ?? {};
      const own = this.#notices;
      this.#view.retry.textContent = own?.retry ?? 'Try again';
      if (state !== 'failed') return this.#view.showNotice(own?.[state] ?? NOTICES[state]);
      // A wrong option is named only by its own message.
      const worded = error && !(error.cause instanceof RangeError) ? own?.[error.code] : undefined;
      this.#view.showNotice(worded ?? error?.message ?? '', error?.code !== 'insecure');
    }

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
        schemes: this.#schemes ?? this.#list('schemes'),
        symbologies: this.#list('symbologies'),
        camera,
      } as CameraOptions;
      const scanner = new CameraScanner(this.#view.video, options);
      scanner.addEventListener('frame', ({ detail }) => {
        this.#recovery.succeed();
        this.#view.showFrame(detail);
      });
      scanner.addEventListener('state', () => {
        if (scanner.error) this.#recovery.after(scanner.error);
        else this.#recovery.cancel();
        this.#showState();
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
