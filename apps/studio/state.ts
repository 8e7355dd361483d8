// What the person has chosen. Everything else on the page follows from these.
import { computed, signal } from '@preact/signals';
import { SCHEMES } from '../../src/identifiers/registry.js';
import { templateSource } from '../../src/label/template/built-in-templates.js';
import { withFilesReplaced } from '../../src/label/template/files-named.js';
import type { Row } from '../../src/lists/table.js';
import type { SchemeDeclaration } from '../../src/scheme/declared/declaration.js';
import { declareScheme } from '../../src/scheme/declared/index.js';
import type { Scheme } from '../../src/scheme/scheme.js';
import type { StudioSetup } from '../../src/server/studio/order.js';

export type Step = 'list' | 'design' | 'editor' | 'print' | 'check';
export type Json = Record<string, unknown>;

export interface ListChoices {
  readonly scheme?: string;
  readonly columns?: Readonly<Record<string, string>>;
  readonly ignoreColumns?: readonly string[];
  readonly dateOrder?: 'dmy' | 'mdy';
  readonly encoding?: string;
  readonly worksheet?: string;
  readonly skipHidden?: boolean;
  readonly allowDuplicates?: boolean;
}

export interface List {
  readonly name: string;
  readonly rows: readonly Row[];
  /** To read it again in another encoding, or for another worksheet. */
  readonly file?: Blob;
  readonly notes?: readonly string[];
  readonly leftOut?: number;
}

export interface Design {
  /** A built-in one by its name, or its JSON. Default: the scheme's own. */
  readonly template?: string | Json;
  readonly stock?: string | Json;
  /** Text for the template's columns that the list lacks. */
  readonly set?: Readonly<Record<string, string>>;
  readonly dpi?: number;
  readonly copies?: number;
  readonly start?: number;
  readonly printer?: string;
}

export const server = signal<StudioSetup>({
  declarations: [],
  templates: {},
  stocks: {},
  printers: {},
  hasRegister: false,
});
export const step = signal<Step>('list');
export const list = signal<List | undefined>(undefined);
export const choices = signal<ListChoices>({});
export const design = signal<Design>({});
/** The number of the row whose label is shown. */
export const chosenRow = signal<number | undefined>(undefined);
/** Declarations that were opened here, beside the server's. */
export const openedDeclarations = signal<readonly object[]>([]);
/** The data URLs of the fonts and pictures that an opened template names. It keeps their names. */
export const attachments = signal<Readonly<Record<string, string>>>({});
/** Something that the person did and that did not work. */
export const mishap = signal<string | undefined>(undefined);

export const declarations = computed(() => {
  const all = [...server.value.declarations, ...openedDeclarations.value] as SchemeDeclaration[];
  return [...new Map(all.map((declaration) => [declaration.id, declaration])).values()];
});
export const ownSchemes = computed((): Scheme[] => declarations.value.map((declaration) => declareScheme(declaration)));
export const schemeWith = (id: string | null | undefined): Scheme | undefined =>
  [...ownSchemes.value, ...SCHEMES].find((scheme) => scheme.id === id);

export const templateJson = (template: string | Json): Json =>
  typeof template === 'string' ? (templateSource(template) as Json) : template;

/** The template with its files inside, and a declaration's file by the id that it is taken to hold. */
export function printableTemplate<Template extends string | Json | undefined>(template: Template): Template {
  if (typeof template !== 'object') return template;
  const whole: Json = withFilesReplaced(template, (name) => attachments.value[name] ?? name);
  const ids = (names: unknown[]): unknown[] =>
    names.flatMap((name) =>
      /\.json$/i.test(String(name)) && declarations.value.length > 0 ? declarations.value.map(({ id }) => id) : [name],
    );
  return (Array.isArray(whole.schemes) ? { ...whole, schemes: ids(whole.schemes) } : whole) as Template;
}

export function choose(change: ListChoices): void {
  choices.value = { ...choices.value, ...change };
}

export function redesign(change: Design): void {
  design.value = { ...design.value, ...change };
}
