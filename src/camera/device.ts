// The camera itself: opening it, and the controls that it offers.
import { CameraError, type CameraErrorCode } from './errors.js';

/**
 * One camera of this device.
 * @example const cameras: Camera[] = await listCameras();
 */
export interface Camera {
  /** For the `camera` option and `setCamera`. */
  readonly id: string;
  readonly name: string;
}

/**
 * What the open camera offers.
 * @example const features: CameraFeatures | null = scanner.features;
 */
export interface CameraFeatures {
  /** Its id, as in `listCameras`. */
  readonly id: string;
  readonly torch: boolean;
  readonly zoom: { readonly min: number; readonly max: number; readonly step: number } | null;
}

/** From MediaStream Image Capture, which the DOM's types lack. */
export interface Controls {
  torch?: boolean;
  zoom?: number;
  focusMode?: string;
}

interface Capabilities {
  torch?: boolean | boolean[];
  zoom?: { min: number; max: number; step?: number };
  focusMode?: string[];
}

/** Media Capture and Streams, 10.1. Any other name means that the camera is there but will not start. */
const CODES: Record<string, CameraErrorCode> = {
  NotAllowedError: 'denied',
  SecurityError: 'denied',
  NotFoundError: 'no-camera',
  OverconstrainedError: 'no-camera',
  NotSupportedError: 'unsupported',
};

/**
 * The cameras of this device. Browsers list them only once the user has allowed one.
 * @example for (const { id, name } of await listCameras()) select.add(new Option(name, id));
 */
export async function listCameras(): Promise<Camera[]> {
  const devices = (await navigator.mediaDevices?.enumerateDevices()) ?? [];
  return devices
    .filter(({ kind, deviceId }) => kind === 'videoinput' && deviceId)
    .map(({ deviceId, label }, index) => ({ id: deviceId, name: label || `Camera ${index + 1}` }));
}

/** @throws CameraError */
export async function openCamera(camera: string): Promise<MediaStreamTrack> {
  if (!isSecureContext) throw new CameraError('insecure');
  if (!navigator.mediaDevices?.getUserMedia) {
    throw new CameraError('unsupported', { message: 'This browser cannot use a camera.' });
  }
  const choice = ['environment', 'user'].includes(camera) ? { facingMode: camera } : { deviceId: { exact: camera } };
  try {
    const video = { ...choice, width: 1280, height: 720, frameRate: 30 };
    return (await streamWithZoom(video)).getVideoTracks()[0];
  } catch (cause) {
    throw new CameraError(CODES[(cause as Error).name] ?? 'busy', { cause });
  }
}

/**
 * Chrome offers the zoom only to a page that asked for it when it opened the camera, since it is a permission of its own
 * (web.dev/articles/camera-pan-tilt-zoom). `true` asks, and leaves the zoom where it is.
 */
async function streamWithZoom(video: MediaTrackConstraints): Promise<MediaStream> {
  const { mediaDevices, permissions } = navigator;
  if (!('zoom' in (mediaDevices.getSupportedConstraints?.() ?? {}))) return mediaDevices.getUserMedia({ video });
  try {
    return await mediaDevices.getUserMedia({ video: { ...video, zoom: true } as MediaTrackConstraints });
  } catch (error) {
    // The zoom alone may be what was refused. Unless the camera is known to be allowed, a second try would ask twice.
    const isRefusal = CODES[(error as Error).name] === 'denied';
    const camera = isRefusal ? await permissions?.query({ name: 'camera' }).catch(() => undefined) : undefined;
    if (camera?.state !== 'granted') throw error;
    return mediaDevices.getUserMedia({ video });
  }
}

const capabilitiesOf = (track: MediaStreamTrack): Capabilities => (track.getCapabilities?.() ?? {}) as Capabilities;

export function featuresOf(track: MediaStreamTrack): CameraFeatures {
  const { torch, zoom } = capabilitiesOf(track);
  return {
    id: track.getSettings().deviceId ?? '',
    torch: [torch].flat().includes(true),
    zoom: zoom && zoom.max > zoom.min ? { min: zoom.min, max: zoom.max, step: zoom.step || 0.1 } : null,
  };
}

/** Applies those of the controls that the camera offers, and continuous focus. A call replaces the one before. */
export async function applyControls(track: MediaStreamTrack, { torch, zoom }: Controls): Promise<void> {
  const offered = featuresOf(track);
  const advanced: Controls[] = [];
  if (capabilitiesOf(track).focusMode?.includes('continuous')) advanced.push({ focusMode: 'continuous' });
  if (offered.torch && torch !== undefined) advanced.push({ torch });
  if (offered.zoom && zoom !== undefined) advanced.push({ zoom });
  if (advanced.length === 0) return;
  await track.applyConstraints({ advanced } as MediaTrackConstraints).catch((cause: unknown) => {
    throw new CameraError('unsupported', { message: 'The camera refused the setting.', cause });
  });
}
