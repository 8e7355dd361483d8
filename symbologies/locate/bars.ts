// Finds regions of parallel bars: neighbouring tiles whose gradients all run one way.
import { between, distance, type Corners, type Point } from '../image/geometry.js';
import { TILE, type Tiles } from './tiles.js';

const MIN_COHERENCE = 0.6;
const MIN_DIRECTED_ENERGY = 6;
/** Cosines of twice the angle by which a tile may differ from its neighbour (12°) and from its region (22°). */
const NEAR_NEIGHBOUR = 0.91;
const NEAR_REGION = 0.72;
/** The shortest Code 128 has 46 modules, and a module is about a pixel at least. */
const MIN_LENGTH = 5 * TILE;
const MIN_TILES = 6;

/** In pixels of the full image. */
export interface BarRegion {
  readonly centre: Point;
  /** A unit vector along the row of bars. Under perspective it is not square to them. */
  readonly axis: Point;
  readonly length: number;
  readonly height: number;
  /** The direction square to the bars at the centre, in radians, and how it turns a pixel along the axis. */
  readonly angle: number;
  readonly turn: number;
  /** The scale of the level that it was found in. */
  readonly scale: number;
}

export function outlineOfBars({ centre, axis, length, height }: BarRegion): Corners {
  const corner = (along: number, across: number): Point => ({
    x: centre.x + (along * length * axis.x - across * height * axis.y) / 2,
    y: centre.y + (along * length * axis.y + across * height * axis.x) / 2,
  });
  return [corner(-1, -1), corner(1, -1), corner(1, 1), corner(-1, 1)];
}

/** The place that is `share` of the length from the centre, and `offset` pixels from the centre line. */
export function pointOfBars({ centre, axis, length }: BarRegion, share: number, offset: number): Point {
  return {
    x: centre.x + axis.x * length * share - axis.y * offset,
    y: centre.y + axis.y * length * share + axis.x * offset,
  };
}

/** The region of a symbol that another reader has outlined. */
export function regionOf(corners: Corners): BarRegion {
  const [start, stop] = [between(corners[0], corners[3], 0.5), between(corners[1], corners[2], 0.5)];
  const [length, height] = [distance(start, stop), distance(corners[0], corners[3])];
  const axis = { x: (stop.x - start.x) / length, y: (stop.y - start.y) / length };
  return {
    centre: between(start, stop, 0.5),
    axis,
    length,
    height,
    angle: Math.atan2(axis.y, axis.x),
    turn: 0,
    scale: 1,
  };
}

const located = new WeakMap<Tiles, readonly BarRegion[]>();

/** The largest first. Several searches ask, and the work is done once. */
export function locateBars(tiles: Tiles): readonly BarRegion[] {
  const regions = located.get(tiles) ?? growRegions(tiles);
  located.set(tiles, regions);
  return regions;
}

function growRegions(tiles: Tiles): BarRegion[] {
  const { columns, rows, energy, cos2, sin2 } = tiles;
  const directed = new Float32Array(energy.length);
  const seeds: number[] = [];
  for (let tile = 0; tile < energy.length; tile++) {
    const strength = Math.sqrt(cos2[tile] ** 2 + sin2[tile] ** 2);
    // Noise adds to the energy but has no direction, so it is not held against a dim symbol.
    const signal = Math.max(energy[tile] - tiles.noise, energy[tile] * 0.5);
    if (strength < MIN_DIRECTED_ENERGY || strength < MIN_COHERENCE * signal) continue;
    directed[tile] = strength;
    seeds.push(tile);
  }

  const isFree = (column: number, row: number): boolean =>
    column >= 0 && column < columns && row >= 0 && row < rows && directed[row * columns + column] > 0;
  const agreement = (a: number, b: number): number =>
    (cos2[a] * cos2[b] + sin2[a] * sin2[b]) / Math.sqrt((cos2[a] ** 2 + sin2[a] ** 2) * (cos2[b] ** 2 + sin2[b] ** 2));
  // A lone straight edge has like tiles along it, but not on both sides across it.
  const hasBarsBeside = (tile: number): boolean => {
    // The halves of the doubled angle, taken far enough to reach the next tile.
    const cos = cos2[tile] / directed[tile];
    const across = Math.round(1.3 * Math.sqrt(Math.max(0, 1 + cos) / 2));
    const down = Math.round(1.3 * Math.sqrt(Math.max(0, 1 - cos) / 2)) * (sin2[tile] < 0 ? -1 : 1);
    const column = tile % columns;
    const row = (tile - column) / columns;
    const step = down * columns + across;
    if (!isFree(column + across, row + down) || !isFree(column - across, row - down)) return false;
    return Math.min(agreement(tile, tile + step), agreement(tile, tile - step)) > NEAR_NEIGHBOUR;
  };

  const regions: BarRegion[] = [];
  for (const seed of seeds) {
    if (directed[seed] === 0 || !hasBarsBeside(seed)) continue;
    const members = [seed];
    let sumCos = cos2[seed] / directed[seed];
    let sumSin = sin2[seed] / directed[seed];
    directed[seed] = 0;
    for (const member of members) {
      for (let step = 0; step < 9; step++) {
        const column = (member % columns) + (step % 3) - 1;
        const row = Math.floor(member / columns) + Math.floor(step / 3) - 1;
        if (!isFree(column, row)) continue;
        const tile = row * columns + column;
        const cos = cos2[tile] / directed[tile];
        const sin = sin2[tile] / directed[tile];
        if (agreement(tile, member) < NEAR_NEIGHBOUR) continue;
        if (cos * sumCos + sin * sumSin < NEAR_REGION * Math.sqrt(sumCos ** 2 + sumSin ** 2)) continue;
        directed[tile] = 0;
        sumCos += cos;
        sumSin += sin;
        members.push(tile);
      }
    }
    const region = members.length >= MIN_TILES && describe(tiles, members, Math.atan2(sumSin, sumCos) / 2);
    if (region) regions.push(region);
  }
  return regions.sort((a, b) => b.length * b.height - a.length * a.height);
}

/** The tiles at one distance along a region. */
interface Slice {
  readonly along: number;
  readonly across: number[];
  cos2: number;
  sin2: number;
}

function describe(
  { level, columns, cos2, sin2 }: Tiles,
  members: readonly number[],
  meanAngle: number,
): BarRegion | undefined {
  const [cos, sin] = [Math.cos(meanAngle), Math.sin(meanAngle)];
  const byPlace = new Map<number, Slice>();
  for (const tile of members) {
    const x = ((tile % columns) + 0.5) * TILE + 0.5;
    const y = (Math.floor(tile / columns) + 0.5) * TILE + 0.5;
    const place = Math.round((x * cos + y * sin) / TILE);
    let slice = byPlace.get(place);
    if (!slice) byPlace.set(place, (slice = { along: place * TILE, across: [], cos2: 0, sin2: 0 }));
    slice.across.push(y * cos - x * sin);
    slice.cos2 += cos2[tile];
    slice.sin2 += sin2[tile];
  }
  const slices = [...byPlace.values()].sort((a, b) => a.along - b.along);
  const [first, last] = [slices[0].along, slices[slices.length - 1].along];
  if (last - first + TILE < MIN_LENGTH) return undefined;

  const middle = (first + last) / 2;
  const places = slices.map(({ along }) => along - middle);
  const centreLine = robustLine(
    places,
    slices.map(({ across }) => across.reduce((sum, value) => sum + value) / across.length),
  );
  const angles = robustLine(
    places,
    slices.map((slice) => Math.asin(Math.sin(Math.atan2(slice.sin2, slice.cos2) - 2 * meanAngle)) / 2),
  );
  const heights = slices.map(({ across }) => Math.max(...across) - Math.min(...across) + TILE).sort((a, b) => a - b);
  const height = heights[Math.floor(heights.length * 0.6)];
  // The slope of a stubby region says more about its ragged ends than about its axis.
  const elongation = (last - first) / height;
  const tilt = Math.atan(centreLine.slope) * Math.min(1, elongation ** 2 / 6);
  const { scale } = level;
  return {
    centre: {
      x: (middle * cos - centreLine.offset * sin) * scale,
      y: (middle * sin + centreLine.offset * cos) * scale,
    },
    axis: { x: Math.cos(meanAngle + tilt), y: Math.sin(meanAngle + tilt) },
    length: ((last - first + TILE) * scale) / Math.cos(tilt),
    height: height * scale * Math.cos(tilt),
    angle: meanAngle + angles.offset,
    turn: angles.slope / scale,
    scale,
  };
}

/** A line through points in order of x, by medians, so that clutter which joined a region does not bend it. */
function robustLine(xs: readonly number[], ys: readonly number[]): { offset: number; slope: number } {
  const median = (values: number[]): number => {
    values.sort((a, b) => a - b);
    return (values[(values.length - 1) >> 1] + values[values.length >> 1]) / 2;
  };
  const gap = xs.length >> 1;
  const slope = median(xs.slice(gap).map((x, index) => (ys[index + gap] - ys[index]) / (x - xs[index])));
  return { offset: median(ys.map((y, index) => y - slope * xs[index])), slope };
}
