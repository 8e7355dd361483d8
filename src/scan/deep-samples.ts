// Samples of more than eight bits to grey. No header says which value is white: industrial cameras store 10 to 14
// bits unscaled in 16, and floats may end at 1, 255 or anywhere.

/** Hot pixels and glints lie above this share of the samples. */
const BODY_SHARE = 0.999;
const SURVEYED_SAMPLES = 50_000;
const MID_GREY = 128;

export function greyFromDeep(samples: Uint16Array | Float32Array): Uint8Array {
  let brightest = 0;
  for (let index = 0; index < samples.length; index++) {
    if (samples[index] > brightest && samples[index] < Infinity) brightest = samples[index];
  }
  const body = topOfBody(samples);
  const grey = new Uint8ClampedArray(samples.length);
  if (body > 0 && brightest > 4 * body) {
    // The few bright samples might be a small label in a dark scene, so they are squeezed and not cut off.
    const squeeze = (255 - MID_GREY) / Math.log(brightest / body);
    for (let index = 0; index < samples.length; index++) {
      const share = samples[index] / body;
      grey[index] = share <= 1 ? MID_GREY * share : MID_GREY + squeeze * Math.log(share);
    }
  } else {
    // Whole bits are dropped and contrast is not stretched, since grading measures it.
    const fullScale = 2 ** Math.ceil(Math.log2(brightest));
    const scale = 255 / (samples instanceof Uint16Array ? Math.max(255, fullScale) : fullScale);
    for (let index = 0; index < samples.length; index++) grey[index] = samples[index] * scale;
  }
  return new Uint8Array(grey.buffer);
}

function topOfBody(samples: Uint16Array | Float32Array): number {
  // An odd step does not keep to one column of a picture, or one colour of a sensor.
  const step = Math.ceil(samples.length / SURVEYED_SAMPLES) | 1;
  const survey = Float32Array.from({ length: Math.ceil(samples.length / step) }, (_, at) => samples[at * step] || 0);
  return survey.sort()[Math.floor(BODY_SHARE * (survey.length - 1))];
}
