// What we use of pdfkit. Much of it is not in its published types, so the package is
// held to one minor release and the tests cover each of them.

export interface Reference {
  data: Record<string, unknown>;
  end(content?: Uint8Array): void;
}

export interface EmbeddedFont {
  readonly id: string;
  ref(): Reference;
  /** The codes of the glyphs in the subset, as hexadecimal digits. */
  encode(text: string, features: readonly string[]): [codes: string[], positions: unknown];
}

export interface Page {
  readonly width: number;
  readonly height: number;
  readonly dictionary: Reference;
  readonly fonts: Record<string, Reference>;
  readonly xobjects: Record<string, Reference>;
}

export interface PdfDocument {
  page: Page | null;
  info: Record<string, unknown>;
  _root: Reference;
  _ctm: readonly number[];
  _font: EmbeddedFont | null;
  _fontSource: unknown;
  _fontFamily: unknown;
  addPage(options: object): this;
  addContent(content: string | Uint8Array): this;
  flushPages(): void;
  font(source: object): this;
  ref(data: object): Reference;
  /** Where a stream's output goes. */
  push(chunk: Uint8Array | null): boolean;
  endMetadata(): void;
  end(): void;
}
