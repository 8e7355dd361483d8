// A small convolutional network that names the character in a patch and says how it lies. scripts/ocr-b trains it.
import { copyOf, kernels, takeFloats, takeInts } from '../kernels/workspace.js';
import { PATCH_HEIGHT, PATCH_WIDTH, type Pose } from './cell.js';

export const ALPHABET = '0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ<';
/** The class after the alphabet's: paper, clutter, or print that is upside down. */
export const NOTHING = ALPHABET.length;
export const CLASS_COUNT = NOTHING + 1;
/** The four outputs after the classes are the pose, times this. */
export const POSE_GAIN = 8;
/** The file holds each layer's weights, input by input, then its biases, as little-endian 16-bit multiples of this. */
export const WEIGHT_STEP = 1 / 4096;

export interface Layer {
  /** For each place of the window in turn, where its inputs lie in the layer before. */
  readonly taps: Int32Array;
  readonly places: number;
  readonly inputs: number;
  readonly outputs: number;
}

/** A dense layer is a convolution whose window is the whole of its input. */
function layersOf(shapes: readonly { window?: number; stride?: number; outputs: number }[]): Layer[] {
  let [width, height, depth] = [PATCH_WIDTH, PATCH_HEIGHT, 1];
  return shapes.map(({ window, stride = 1, outputs }) => {
    const [across, down] = [window ?? width, window ?? height];
    const [columns, rows] = [(width - across) / stride + 1, (height - down) / stride + 1];
    const [places, run] = [columns * rows, across * depth];
    const inputs = run * down;
    const taps = new Int32Array(places * inputs).map((_, index) => {
      const [place, input] = [Math.floor(index / inputs), index % inputs];
      const row = Math.floor(place / columns) * stride + Math.floor(input / run);
      return (row * width + (place % columns) * stride) * depth + (input % run);
    });
    [width, height, depth] = [columns, rows, outputs];
    return { taps, places, inputs, outputs };
  });
}

/** Every width is a multiple of 8 from 16 up, for the sums here and in training. The last outputs are unused. */
export const LAYERS = layersOf([
  { window: 5, stride: 2, outputs: 16 },
  { window: 3, outputs: 24 },
  { outputs: 128 },
  { outputs: 48 },
]);

export interface Sighting {
  /** The natural logarithm of each class's probability. */
  readonly scores: Float32Array;
  readonly pose: Pose;
}

export class Network {
  private readonly weights: Float32Array[];

  constructor(file: Uint8Array) {
    const counts = LAYERS.map(({ inputs, outputs }) => (inputs + 1) * outputs);
    const size = 2 * counts.reduce((sum, count) => sum + count);
    if (file.length !== size) throw new Error(`The OCR-B weights have ${file.length} bytes, but should have ${size}.`);
    const view = new DataView(file.buffer, file.byteOffset, size);
    let next = 0;
    this.weights = counts.map((count) =>
      new Float32Array(count).map(() => view.getInt16(2 * next++, true) * WEIGHT_STEP),
    );
  }

  /** Copies it to the workspace. The function that comes back takes a patch that lies there too. */
  load(): (patch: Float32Array) => Sighting {
    const steps = LAYERS.map((layer, index) => {
      const taps = takeInts(layer.taps.length);
      taps.set(layer.taps);
      return { ...layer, taps, weights: copyOf(this.weights[index]), target: takeFloats(layer.places * layer.outputs) };
    });
    return (patch) => {
      let values = patch;
      for (const { taps, places, inputs, outputs, weights, target } of steps) {
        const threshold = values === patch ? -Infinity : 0;
        kernels.applyLayer(
          values.byteOffset,
          threshold,
          taps.byteOffset,
          places,
          inputs,
          outputs,
          weights.byteOffset,
          target.byteOffset,
        );
        values = target;
      }
      const scores = copyOf(values.subarray(0, CLASS_COUNT));
      normalise(scores);
      const [across, down, height, slant] = [0, 1, 2, 3].map((part) => values[CLASS_COUNT + part] / POSE_GAIN);
      return { scores, pose: { across, down, height, slant } };
    };
  }
}

/** Shifts logarithms so that their probabilities add up to 1. */
export function normalise(scores: Float32Array): void {
  let top = -Infinity;
  for (let index = 0; index < scores.length; index++) top = Math.max(top, scores[index]);
  let sum = 0;
  for (let index = 0; index < scores.length; index++) sum += Math.exp(scores[index] - top);
  const shift = top + Math.log(sum);
  for (let index = 0; index < scores.length; index++) scores[index] -= shift;
}
