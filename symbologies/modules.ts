/** The dark (1) and light (0) modules of a symbol, row by row, without its quiet zone. A linear symbol has one row. */
export interface Modules {
  readonly columns: number;
  readonly rows: number;
  readonly dark: Uint8Array;
}
