export {
  BarcodeDetector,
  type BarcodeDetectorOptions,
  type BarcodeFormat,
  type DetectedBarcode,
} from '../scan/detector.js';
