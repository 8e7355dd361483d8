// Training samples: lines of random characters, printed on patterned paper, photographed badly, and cut into cells.
import sharp from 'sharp';
import { distanceTo, FOREIGN, loadFaces } from './faces.mjs';
import source from './source.mjs';

const { ALPHABET, NOTHING, PATCH_SIZE, Pyramid, samplePatch, takeFloats } = source;

/** Patches are kept as bytes, in these steps. */
export const PATCH_STEP = 1 / 28;

/** A line is drawn at this many pixels to a pitch and to a capital, and then reduced. */
const UNIT = 18;
const COLUMNS = 32;
const [WIDTH, HEIGHT] = [(COLUMNS + 2) * UNIT, 3 * UNIT];
/** Fillers are common, and look-alikes need the practice. */
const CHARACTERS = `${ALPHABET}<<<000OOO18BDMNHQ`;
/** Turned over, these look like themselves or like one another. */
const REVERSIBLE = '0O8HINSXZ69MW125DQ';

export async function renderSamples(count, random) {
  const faces = loadFaces();
  const samples = {
    count,
    patches: new Int8Array(count * PATCH_SIZE),
    classes: new Uint8Array(count),
    poses: new Float32Array(count * 4),
  };
  const clamped = new Uint8ClampedArray(PATCH_SIZE);
  for (let next = 0; next < count;) {
    const isClutter = random() < 0.05;
    const text = isClutter ? Array(COLUMNS).fill(' ') : textOf(random);
    const ink = print(text, random.pick(faces), random);
    if (isClutter) litter(ink, faces, random);
    else shadeGaps(ink, text, random);
    const { picture, scaleX, scaleY } = await photograph(ink, random);
    await Pyramid.of(picture, (pyramid) => {
      const patch = takeFloats(PATCH_SIZE);
      for (let view = 0; view < 2 * COLUMNS && next < count; view++, next++) {
        const column = view >> 1;
        const { cell, pose, label } = viewOf(text[column], (column + 1.5) * UNIT, random);
        const scaled = ({ x, y }) => ({ x: x * scaleX, y: y * scaleY });
        samplePatch(pyramid, { origin: scaled(cell.origin), u: scaled(cell.u), v: scaled(cell.v) }, patch);
        for (let index = 0; index < PATCH_SIZE; index++) {
          clamped[index] = patch[index] / PATCH_STEP + 128;
          samples.patches[next * PATCH_SIZE + index] = clamped[index] - 128;
        }
        samples.classes[next] = label;
        samples.poses.set(pose, 4 * next);
      }
    });
  }
  return samples;
}

function textOf(random) {
  const text = Array.from({ length: COLUMNS }, () => random.pick(random() < 0.015 ? FOREIGN : CHARACTERS));
  const [gap, fillers] = [random.below(COLUMNS), random.below(COLUMNS)];
  return text.fill('<', fillers, fillers + random.below(4)).fill(' ', gap, gap + 1 + random.below(4));
}

/** Most cells are nearly right, as on a fitted grid. The rest are as far out as a first guess is. */
function viewOf(character, centre, random) {
  const spread = random() < 0.68 ? 0.25 : 1;
  const pose = [0.4, 0.42, 0.4, 0.4].map((most) => most * spread * (random() + random() - 1));
  const [across, , height, slant] = pose;
  let down = pose[1];
  let label = ALPHABET.includes(character) ? ALPHABET.indexOf(character) : NOTHING;
  let way = 1;
  const chance = random();
  if (chance < 0.05 && !REVERSIBLE.includes(character)) [way, label] = [-1, NOTHING];
  else if (chance > 0.975) [down, label] = [random.sign() * random.between(0.6, 1), NOTHING];
  let pitch = way * UNIT * (1 + 0.1 * spread * (random() + random() - 1));
  // A grid that takes two characters for one.
  if (chance > 0.5 && chance < 0.525) [pitch, label] = [pitch * random.between(1.7, 2.6), NOTHING];
  const u = { x: pitch, y: pitch * 0.1 * spread * (random() + random() - 1) };
  const v = { x: (-slant * u.x) / Math.exp(height), y: (way * UNIT - slant * u.y) / Math.exp(height) };
  const origin = { x: centre - across * u.x - down * v.x, y: HEIGHT / 2 - across * u.y - down * v.y };
  return { cell: { origin, u, v }, pose, label };
}

/** How much light each pixel of the line absorbs, from 0 to about 1. */
function print(text, face, random) {
  const ink = paper(random);
  const weight = face.thinnest + ((face.boldest - face.thinnest) * (random() + random())) / 2;
  const width = face.isOcrB ? random.between(0.86, 1.14) : random.between(0.9, 1.25);
  const warp = random.between(0, 0.035);
  const unevenness = random() < 0.3 ? 0.4 : 0.1;
  const draw = (character, centreX, centreY) => {
    const field = face.glyphs.get(character);
    if (!field) return;
    // Cuts of a typeface differ a little in every curve, and most in the filler and the height of the digits.
    const freedom = character === '<' ? 0.14 : 0.035;
    const [wide, tall] = [width, 1].map((size) => UNIT * size * (1 + freedom * random.between(-1, 1)));
    const squat = face.isOcrB && /\d/.test(character) && random() < 0.15 ? 1.06 : 1;
    const [bendX, bendY, waist, barrel] = [1, 1, 1.5, 3].map((most) => most * warp * random.between(-1, 1));
    const [growth, density] = [weight + random.between(-0.008, 0.008), 1 - unevenness * random()];
    const [top, bottom] = [Math.max(0, Math.round(centreY - 0.7 * UNIT)), Math.min(HEIGHT, centreY + 0.7 * UNIT)];
    for (let y = top; y < bottom; y++) {
      const down = ((y + 0.5 - centreY) / tall) * squat;
      const middle = 1 - 4 * down * down;
      for (let x = Math.round(centreX - 0.6 * UNIT); x < centreX + 0.6 * UNIT; x++) {
        const across = (x + 0.5 - centreX) / wide;
        const bentAcross = across * (1 + barrel * middle) + 0.5 * bendX * middle;
        const distance = distanceTo(field, bentAcross, down + waist * middle + bendY * across);
        const cover = Math.min(1, 0.5 + (growth - distance) * UNIT) * density;
        if (cover > 0) ink[y * WIDTH + x] += cover * (1 - ink[y * WIDTH + x]);
      }
    }
  };
  text.forEach((character, column) => draw(character, (column + 1.5) * UNIT, HEIGHT / 2));
  for (const side of [-1, 1]) {
    if (random() < 0.6) continue;
    const centreY = HEIGHT / 2 + side * UNIT * random.between(1.25, 1.8);
    text.forEach((_, column) => draw(random.pick(CHARACTERS), (column + 1.5) * UNIT, centreY));
  }
  return ink;
}

/** The edge of a card, or its border, just beyond the end of a line. */
function shadeGaps(ink, text, random) {
  const [first, last] = [text.indexOf(' '), text.lastIndexOf(' ')];
  for (let bands = random.below(3); bands > 0; bands--) {
    const [left, right] = [0, 1].map(() => random.between(first + 1, last + 2) * UNIT).sort((a, b) => a - b);
    const end = random() < 0.4 ? Math.min(right, left + random.between(1, 4)) : right;
    const density = random();
    for (let y = 0; y < HEIGHT; y++) ink.fill(density, y * WIDTH + left, y * WIDTH + end);
  }
}

/** What the rest of a page has: blots, bars, rules, and print that is too small. */
function litter(ink, faces, random) {
  const [longest, tallest] = [0, 1].map(() => 3 * 30 ** random());
  for (let count = (random() * WIDTH * HEIGHT * 3) / (longest * tallest); count > 0; count--) {
    const [left, top, density] = [random.below(WIDTH), random.between(-tallest, HEIGHT), random()];
    const [right, bottom] = [left + 1 + random() * longest, Math.min(HEIGHT, top + 1 + random() * tallest)];
    for (let y = Math.max(0, top | 0); y < bottom; y++) ink.fill(density, y * WIDTH + left, y * WIDTH + right);
  }
  if (random() < 0.5) return;
  const { glyphs } = random.pick(faces);
  const [wide, tall] = [random.between(0.25, 0.5) * UNIT, random.between(0.3, 1) * UNIT];
  const fields = Array.from({ length: 97 }, () => glyphs.get(random.pick(ALPHABET + FOREIGN + FOREIGN)));
  const leading = random.between(1.3, 3);
  for (let y = 0; y < HEIGHT; y++) {
    const row = Math.round((y - HEIGHT / 2) / tall / leading);
    for (let x = 0; x < WIDTH; x++) {
      const field = fields[(Math.floor(x / wide) + 31 * (row + 9)) % fields.length];
      const distance = distanceTo(field, ((x / wide) % 1) - 0.5, (y - HEIGHT / 2) / tall - row * leading);
      ink[y * WIDTH + x] = Math.max(0.2 * ink[y * WIDTH + x], Math.min(1, 0.7 - distance * wide));
    }
  }
}

/** Guilloche waves, and strokes such as a stamp, a border or a pen leaves. */
function paper(random) {
  const ink = new Float32Array(WIDTH * HEIGHT);
  const mark = (x, y, density) => {
    if (x >= 0 && x < WIDTH && y >= 0 && y < HEIGHT) {
      const at = (y | 0) * WIDTH + (x | 0);
      ink[at] = Math.max(ink[at], density);
    }
  };
  for (let family = random.below(3); family > 0; family--) {
    const [gap, swing, period] = [random.between(3, 16), random.between(0, 20), random.between(3, 30)];
    const density = 0.45 * random() ** 2;
    for (let x = 0; x < WIDTH; x++) {
      for (let y = ((swing * Math.sin(x / period)) % gap) - gap; y < HEIGHT; y += gap) mark(x, y, density);
    }
  }
  for (let strokes = random() < 0.45 ? random.below(14) : 0; strokes > 0; strokes--) {
    const isRule = random() < 0.25;
    let angle = isRule ? (random.below(4) * Math.PI) / 2 : random.between(0, 2 * Math.PI);
    let [x, y] = [random() * WIDTH, random() * HEIGHT];
    const density = random.between(0.1, 1);
    const half = random.between(0.3, density < 0.45 ? 6 : 1.1);
    const turn = isRule ? 0 : random.between(-0.03, 0.03);
    for (let steps = random.between(4, 140); steps > 0; steps--, angle += turn) {
      const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
      [x, y] = [x + 0.7 * cos, y + 0.7 * sin];
      for (let side = -half; side <= half; side += 0.7) mark(x - side * sin, y + side * cos, density);
    }
  }
  return ink;
}

/** Blur, a sensor of 4 to 17 pixels to a character, noise, sharpening and JPEG. */
async function photograph(ink, random) {
  const pitch = 4.3 * (17 / 4.3) ** random();
  const squash = random() < 0.2 ? random.between(Math.max(0.5, 4 / pitch), 1) : random.between(0.9, 1.15);
  const [width, height] = [WIDTH, HEIGHT * squash].map((side) => Math.round((side * pitch) / UNIT));
  const defocus = (pixels) => Math.hypot((random.between(0.25, 0.55) * UNIT) / pixels, 0.13 * UNIT * random() ** 3);
  const small = reduce(
    reduce(ink, WIDTH, HEIGHT, height, defocus(pitch * squash)),
    height,
    WIDTH,
    width,
    defocus(pitch),
  );
  const [light, contrast] = [random.between(110, 255), random.between(0.35, 1)];
  const [noise, gamma] = [0.07 * random() ** 2 * light * contrast, random.between(-0.5, 0.5)];
  const sharpening = random() < 0.3 ? random.between(0, 0.35) : 0;
  const bite = random() < 0.12 ? random.between(1, 1.8) : 1;
  let data = new Uint8ClampedArray(width * height);
  for (let at = 0; at < data.length; at++) {
    const isInner = at >= width && at < data.length - width;
    const around = isInner ? small[at - 1] + small[at + 1] + small[at - width] + small[at + width] : 4 * small[at];
    const dark = Math.min(1.1, bite * (small[at] + sharpening * (4 * small[at] - around)));
    data[at] = light * (1 - contrast * (dark + gamma * dark * (1 - dark))) + noise * 2.4 * (random() + random() - 1);
  }
  if (random() < 0.4) {
    const quality = Math.round(random.between(pitch < 7 ? 50 : 25, 90));
    const picture = sharp(data, { raw: { width, height, channels: 1 } });
    const file = await picture.toColourspace('b-w').jpeg({ quality }).toBuffer();
    data = await sharp(file).toColourspace('b-w').raw().toBuffer();
  }
  return { picture: { data, width, height }, scaleX: width / WIDTH, scaleY: height / HEIGHT };
}

/** Blurs down the columns, resamples them to `count` rows, and transposes, so that two calls do both axes. */
function reduce(values, width, height, count, sigma) {
  const result = new Float32Array(width * count);
  for (let row = 0; row < count; row++) {
    const centre = ((row + 0.5) * height) / count - 0.5;
    const first = Math.max(0, Math.floor(centre - 2.2 * sigma));
    const last = Math.min(height - 1, Math.ceil(centre + 2.2 * sigma));
    const weightAt = (y) => Math.exp(-((y - centre) ** 2) / (2 * sigma * sigma));
    let total = 0;
    for (let y = first; y <= last; y++) total += weightAt(y);
    for (let y = first; y <= last; y++) {
      const weight = weightAt(y) / total;
      for (let x = 0; x < width; x++) result[x * count + row] += weight * values[y * width + x];
    }
  }
  return result;
}
