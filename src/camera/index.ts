import { defineScannerElement } from './element/scanner-element.js';

export { CameraScanner, type CameraOptions } from './camera-scanner.js';
export { scanInWorker } from './decoder.js';
export { listCameras, type Camera, type CameraFeatures } from './device.js';
export type { ScannerElement } from './element/scanner-element.js';
export { CameraError, type CameraErrorCode } from './errors.js';
export type { CameraRead, CameraState, Frame, LiveRead, WedgeRead, WedgeSetup } from './events.js';
export { maskedText } from './masked-text.js';
export { WedgeScanner, type WedgeOptions } from './wedge/wedge-scanner.js';

defineScannerElement();
