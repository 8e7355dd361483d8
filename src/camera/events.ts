import type { Corners } from '../../symbologies/image/geometry.js';
import type { Read } from '../scan/examine.js';
import type { Symbology } from '../scan/symbologies.js';
import type { CameraError } from './errors.js';

/**
 * A label that has come into the camera's view. Its corners are in the video's own pixels.
 * @example const onRead = ({ detail }: CustomEvent<CameraRead>) => console.log(detail.corners);
 */
export interface CameraRead extends Read {
  readonly source: 'camera';
}

/**
 * What a hardware scanner typed.
 * @example const onRead = ({ detail }: CustomEvent<WedgeRead>) => console.log(detail.text);
 */
export interface WedgeRead extends Pick<Read, 'text' | 'verdict'> {
  readonly source: 'wedge';
  /** From the AIM prefix; `null` without one, or for a symbology that `scan` does not read. */
  readonly symbology: Symbology | null;
  readonly corners: null;
}

/**
 * What the set-up barcode showed of a hand scanner. Store it, and give it to the next `WedgeScanner` as options.
 * @example const onSetup = ({ detail }: CustomEvent<WedgeSetup>) => localStorage.setItem('wedge', JSON.stringify(detail));
 */
export interface WedgeSetup {
  readonly layout: 'host' | 'us' | 'fr' | 'de';
  /** Its stand-in for GS. Absent when it sends GS in a way that needs no naming, or not at all. */
  readonly separator?: string;
  /** Whether it ends a scan with Enter, Tab or ETX. */
  readonly suffix: boolean;
  /** It sends nothing usable for GS, so fields of GS1 labels run together. Only its own settings can cure that. */
  readonly losesSeparator: boolean;
}

/**
 * The `detail` of a `read` event, from either kind of scanner.
 * @example const onRead = ({ detail }: CustomEvent<LiveRead>) => console.log(detail.source, detail.text);
 */
export type LiveRead = CameraRead | WedgeRead;

/**
 * What is in view, for drawing outlines. Act on `read` events, which are confirmed and come once.
 * @example const outlinesOf = ({ reads, unread }: Frame) => [...reads.map((read) => read.corners), ...unread];
 */
export interface Frame {
  readonly width: number;
  readonly height: number;
  /** The symbols in view of the labels that have been reported. */
  readonly reads: readonly Read[];
  /** Symbols that are seen, but not yet read or confirmed. */
  readonly unread: readonly Corners[];
}

/**
 * `reconnecting` waits for a camera that went away. After `failed` the camera is off, and `error` says why.
 * @example const state: CameraState = 'scanning';
 */
export type CameraState = 'stopped' | 'starting' | 'scanning' | 'paused' | 'reconnecting' | 'failed';

/** The `detail` of each event of a camera. */
export interface CameraEvents {
  read: CameraRead;
  frame: Frame;
  state: CameraState;
  error: CameraError;
}

/** `addEventListener` and its inverse, typed by the `detail` of each event. */
export interface Listenable<Details> {
  addEventListener<Type extends keyof Details & string>(
    type: Type,
    listener: (event: CustomEvent<Details[Type]>) => void,
    options?: boolean | AddEventListenerOptions,
  ): void;
  removeEventListener<Type extends keyof Details & string>(
    type: Type,
    listener: (event: CustomEvent<Details[Type]>) => void,
    options?: boolean | EventListenerOptions,
  ): void;
}

export const TypedEventTarget = EventTarget as new <Details>() => Listenable<Details> & EventTarget;
