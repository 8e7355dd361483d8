// Text that is given for a column goes to the template, and never into the identifier.
import { loadTemplate } from '../label/template/load.js';
import { columnsShownBy } from '../label/template/placeholders.js';
import { fieldMatch } from '../lists/header-names.js';
import { nameKey } from '../platform/names.js';
import type { ValidVerdict } from '../scheme/verdict.js';
import { schemeOf } from '../verify/schemes.js';

const TRACING_FIELDS = ['lot', 'serial', 'expiryDate', 'manufactureDate'];

/** Gives a check that throws a RangeError where such text is a lot or a date that would then be nowhere on the label. */
export async function givenColumnsCheck(
  names: readonly string[],
  template: string | object | undefined,
): Promise<(identifier: ValidVerdict) => void> {
  const shown =
    names.length > 0 && template !== undefined ? columnsShownBy(await loadTemplate(template)).map(nameKey) : [];
  const unshown = names.filter((name) => !shown.includes(nameKey(name)));
  const checked = new Set<string>();
  return (identifier) => {
    if (unshown.length === 0 || checked.has(identifier.scheme)) return;
    checked.add(identifier.scheme);
    const scheme = schemeOf(identifier);
    for (const input of scheme.inputs.filter(({ name, required }) => !required && TRACING_FIELDS.includes(name))) {
      const name = unshown.find((given) => fieldMatch(given, scheme, input));
      if (name === undefined) continue;
      throw new RangeError(
        `The template shows no column "${name}", and text for a column does not go into the symbol. Put the ${input.name} in the identifier, or in a column of the list.`,
      );
    }
  };
}
