import { Field } from '../matrix/field.js';
import type { Grid } from '../matrix/grid.js';
import { fixedModule, type SymbolSize } from './sizes.js';

const fields = new Map<number, Field>();

export function fieldOf({ size, rows, columns }: Grid<SymbolSize>): Field {
  const key = rows * 256 + columns;
  let field = fields.get(key);
  if (!field) {
    // A mirror image is the symbol flipped about the diagonal through the corner of its L.
    const fixedAt = (row: number, column: number): number =>
      rows === size.rows ? fixedModule(size, row, column) : fixedModule(size, columns - 1 - column, rows - 1 - row);
    fields.set(key, (field = new Field(rows, columns, fixedAt)));
  }
  return field;
}
