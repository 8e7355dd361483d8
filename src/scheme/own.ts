// A site's own schemes. No table lists them, so each of their verdicts carries its scheme.
import { defineScheme as define, type Scheme, type SchemeDefinition } from './scheme.js';
import type { SchemeVerdict } from './verdict.js';

/** A registered symbol, since a page may hold several bundles of this module. JSON and spreading leave it out. */
const SCHEME = /* @__PURE__ */ Symbol.for('labelproof.scheme');

/** The list never grows: a site's declaration must still open when a later release has a scheme of the same id. */
const RESERVED_IDS = `amtor-callsign bg-egn bg-eik bg-lnch eid grid gs1 gs1-gmn gtin hibc hibc-basic-udi iccid imei imei-hex
  imeisv isbt128 meid mrz pan plain ppn selcall tag vat`;

/** What is wrong with the id of a site's scheme, to follow its place in a sentence. */
export function idMistake(id: unknown): string | undefined {
  if (typeof id !== 'string' || !/^[a-z][a-z0-9-]{0,39}$/i.test(id)) {
    return 'must be a letter and then up to 39 letters, digits or hyphens';
  }
  return RESERVED_IDS.split(/\s+/).includes(id.toLowerCase()) ? `is "${id}", which a built-in scheme has` : undefined;
}

export function carrying<Verdict extends object>(verdict: Verdict, scheme: Scheme | undefined): Verdict {
  return scheme ? Object.defineProperty(verdict, SCHEME, { value: scheme }) : verdict;
}

export function schemeCarriedBy(verdict: object): Scheme | undefined {
  return Reflect.get(verdict, SCHEME) as Scheme | undefined;
}

/**
 * Makes a scheme of your own from code, for rules that `declareScheme` cannot state. `read` reports each fault of a text
 * and gives its forms; `compose` turns fields into a text, which `read` then checks.
 * @throws RangeError for a malformed or reserved id.
 * @example
 * const room = defineScheme({
 *   id: 'room',
 *   title: 'Room',
 *   inputs: [{ name: 'number', description: 'three digits', required: true, kind: 'digits' }],
 *   read({ text }, report) {
 *     if (!/^R\d{3}$/.test(text)) report.fail({ code: 'field', message: 'A room is R and three digits.' });
 *     return { value: text, payload: text, display: text, fields: { number: text.slice(1) } };
 *   },
 *   compose: ({ number }: { number: string }) => `R${number}`,
 * });
 * room.build({ number: '101' }).value; // 'R101'
 */
export function defineScheme<const Id extends string, Fields extends object, Input extends object>(
  definition: SchemeDefinition<Id, Fields, Input>,
): Scheme<Id, Fields, Input> {
  const mistake = idMistake(definition?.id);
  if (mistake) throw new RangeError(`The id of a scheme ${mistake}.`);
  const { id, title, inputs, read, compose } = definition;
  if (
    typeof title !== 'string' ||
    !Array.isArray(inputs) ||
    typeof read !== 'function' ||
    typeof compose !== 'function'
  ) {
    throw new TypeError(`The scheme ${id} needs a title, a list of inputs, and the functions read and compose.`);
  }
  const core = define<Id, Fields, Input>({
    ...definition,
    read(input, report, options) {
      const forms = read(input, report, options);
      // A refusal with no reason would leave the person at the desk with nothing to go on.
      if (!forms && !report.failed) report.fail({ code: 'field', message: `This is no ${title}.` });
      return forms;
    },
  });
  const own = <Verdict extends SchemeVerdict>(verdict: Verdict): Verdict => carrying(verdict, scheme);
  const scheme: Scheme<Id, Fields, Input> = {
    ...core,
    isOwn: true,
    isUnique: definition.isUnique ?? definition.counter !== undefined,
    build: (fields, options) => own(core.build(fields, options)),
    verify: (text, options) => own(core.verify(text, options)),
    verifyCleaned: (input, options) => own(core.verifyCleaned(input, options)),
  };
  return scheme;
}
