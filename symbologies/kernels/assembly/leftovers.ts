// Finds the patches that are about as busy as the symbols that have been read, and lie outside them.
import { append, exchange, Floats, takeFloats, takeInts, zeroFloats } from './memory';
import { least, median } from './numbers';
import { closed } from './texture';
import { columns, energy, rows, scale, TILE } from './tiles';

/** Of the usual energy within those symbols. */
const BUSY = 0.3;
/** In blocks. Wide bars leave flat ones between busy ones. */
const REACH = 2;

/** Returns the left, top, right and bottom of each that has `fewest` blocks, and leaves their number in `exchange`. */
export function locateLeftovers(fewest: i32): Floats {
  const busyness = zeroFloats(columns * rows);
  const read = takeFloats(columns * rows);
  let readCount = 0;
  for (let row = 0; row < rows - 1; row++) {
    for (let block = row * columns, end = block + columns - 1; block < end; block++) {
      const upper = least(energy[block], energy[block + 1]);
      const faintest = <f32>least(upper, least(energy[block + columns], energy[block + columns + 1]));
      if (closed[block]) read[readCount++] = faintest;
      else busyness[block] = faintest;
    }
  }
  const threshold = readCount > 0 ? <f32>(BUSY * median(read, readCount)) : f32.MAX_VALUE;
  const members = takeInts(columns * rows);
  const boxes = append(0);
  let count = 0;
  for (let seed = 0; seed < columns * rows; seed++) {
    if (busyness[seed] <= threshold) continue;
    busyness[seed] = 0;
    members[0] = seed;
    let size = 1;
    let left = columns;
    let right = 0;
    let bottom = 0;
    for (let next = 0; next < size; next++) {
      const row = members[next] / columns;
      const column = members[next] - row * columns;
      left = min(left, column);
      right = max(right, column);
      bottom = max(bottom, row);
      for (let y = max(0, row - REACH); y <= min(rows - 1, row + REACH); y++) {
        for (let x = max(0, column - REACH); x <= min(columns - 1, column + REACH); x++) {
          if (busyness[y * columns + x] <= threshold) continue;
          busyness[y * columns + x] = 0;
          members[size++] = y * columns + x;
        }
      }
    }
    if (size < fewest) continue;
    const box = append(4);
    box[0] = <f32>(left * TILE * scale);
    box[1] = <f32>((seed / columns) * TILE * scale);
    box[2] = <f32>((right + 2) * TILE * scale);
    box[3] = <f32>((bottom + 2) * TILE * scale);
    count++;
  }
  exchange[0] = count;
  return boxes;
}
