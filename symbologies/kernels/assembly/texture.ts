// Finds two-way texture, where alone a matrix can be.
import { Bytes, exchange, Floats, takeZeros, zeroFloats } from './memory';
import { least, most } from './numbers';
import { columns, cos2, energy, noise, rows, scale, sin2, TILE } from './tiles';

/** 1 for each block of 2 x 2 tiles, named by its first, whose middle lies in a symbol that has been read. */
export let closed = changetype<Bytes>(0);

export function openAllBlocks(): void {
  closed = changetype<Bytes>(takeZeros(columns * rows));
}

/** Closes those within the convex outline whose corners are in `exchange`. */
export function closeBlocks(): void {
  const size = <f64>(TILE * scale);
  const top = least(least(exchange[1], exchange[3]), least(exchange[5], exchange[7]));
  const bottom = most(most(exchange[1], exchange[3]), most(exchange[5], exchange[7]));
  for (let row = max(1, <i32>ceil(top / size)); row <= rows && size * row <= bottom; row++) {
    const y = size * row;
    let left = Infinity;
    let right = -Infinity;
    for (let side = 0; side < 8; side += 2) {
      const next = (side + 2) & 7;
      const share = (y - exchange[side + 1]) / (exchange[next + 1] - exchange[side + 1]);
      if (!(share >= 0 && share <= 1)) continue;
      const x = exchange[side] + share * (exchange[next] - exchange[side]);
      left = least(left, x);
      right = most(right, x);
    }
    if (left > right) continue;
    for (let column = max(1, <i32>ceil(left / size)); column <= columns && size * column <= right; column++)
      closed[(row - 1) * columns + column - 1] = 1;
  }
}

/** For each tile in or beside an open block with such texture, the energy of the faintest such block. */
export function nearbyTexture(): Floats {
  const textures = zeroFloats(columns * rows);
  const faintest = <f32>most(6, least(2.5 * noise, 60));
  // At the full size of a large picture only fine matrices are left to find, and they fill their tiles more evenly than large ones.
  const isFine = scale === 1 && columns * rows > 1000;
  const mostDirected: f32 = isFine ? 0.55 : 0.75;
  const leastShare: f32 = isFine ? 0.4 : 0.2;
  for (let row = 0; row < max(1, rows - 1); row++) {
    for (let column = 0; column < max(1, columns - 1); column++) {
      const a = row * columns + column;
      const b = a + min(1, columns - 1);
      const c = a + (rows > 1 ? columns : 0);
      const d = c + b - a;
      const total = (energy[a] + energy[b] + energy[c] + energy[d]) / 4;
      if (total < faintest || closed[a]) continue;
      if (least(least(energy[a], energy[b]), least(energy[c], energy[d])) < leastShare * total) continue;
      const x = cos2[a] + cos2[b] + cos2[c] + cos2[d];
      const y = sin2[a] + sin2[b] + sin2[c] + sin2[d];
      if (sqrt(x * x + y * y) / 4 > mostDirected * total) continue;
      for (let near = max(0, row - 1); near < min(rows, row + 3); near++) {
        const end = near * columns + min(columns, column + 3);
        for (let tile = near * columns + max(0, column - 1); tile < end; tile++)
          if (textures[tile] === 0 || total < textures[tile]) textures[tile] = total;
      }
    }
  }
  return textures;
}
