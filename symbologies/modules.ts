/** The dark (1) and light (0) modules of a symbol, row by row, without its quiet zone. A linear symbol has one row. */
export interface Modules {
  readonly columns: number;
  readonly rows: number;
  readonly dark: Uint8Array;
}

/** A linear symbol of two widths, with each narrow bar or space `narrow` columns wide and each other one `wide`. */
export function withWidths({ dark: bars }: Modules, narrow: number, wide: number): Modules {
  const runs = bars.join('').match(/1+|0+/g)!;
  const dark = Uint8Array.from(runs.map((run) => run[0].repeat(run.length === 1 ? narrow : wide)).join(''), Number);
  return { columns: dark.length, rows: 1, dark };
}
