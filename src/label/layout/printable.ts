import { carrying } from '../../scheme/own.js';
import type { Forms } from '../../scheme/scheme.js';
import { IdentifierError, type InvalidVerdict, type ValidVerdict } from '../../scheme/verdict.js';
import { verifyPayload } from '../../verify/detect.js';
import { schemeOf, type SchemeName } from '../../verify/schemes.js';

/**
 * What the render functions take: the result of `build` or `verify`. An invalid one is refused.
 * @example const identifier: Identifier = verify('004400001234564');
 */
export type Identifier = ValidVerdict | InvalidVerdict;

const FORMS = ['payload', 'value', 'display', 'fields'] as const;

/**
 * The gate before every print. A verdict is plain data that may have been stored, edited or made up, so its payload
 * is verified afresh, and all that a label can show must follow from that payload.
 */
export function printable(identifier: Identifier, brought?: readonly SchemeName[]): ValidVerdict {
  if (typeof identifier !== 'object' || identifier === null || !('valid' in identifier)) {
    throw new TypeError('A label is made from the result of build or verify. Pass verify(text), not the text.');
  }
  if (!identifier.valid) throw new IdentifierError(identifier.scheme, identifier.issues);
  const scheme = schemeOf(identifier, brought);
  const fresh = verifyPayload(identifier.payload, scheme);
  if (!fresh.valid) throw new IdentifierError(scheme.id, fresh.issues);

  const differing = (forms: Forms<object>): string | undefined =>
    FORMS.find((form) => !agrees(identifier[form], forms[form]));
  const field = differing(fresh);
  if (field) {
    // A verdict that an earlier release stored is printed by today's rules.
    if (scheme.asReleased && !differing(scheme.asReleased(fresh))) {
      return { ...identifier, display: fresh.display, fields: { ...fresh.fields, ...identifier.fields } };
    }
    const message = `The ${field} of this verdict does not follow from its payload. Build or verify it again.`;
    throw new IdentifierError(scheme.id, [{ code: 'field', field, message }]);
  }
  return scheme.isOwn ? carrying({ ...identifier }, scheme) : identifier;
}

/** Deep equality, but for the century of a date, which depends on the reference date that the caller chose. */
function agrees(given: unknown, fresh: unknown): boolean {
  if (typeof given === 'string' && typeof fresh === 'string' && /^\d{4}-[\dX]{2}-/.test(fresh)) {
    return /^\d\d/.test(given) && given.slice(2) === fresh.slice(2);
  }
  if (typeof given !== 'object' || typeof fresh !== 'object' || !given || !fresh) return given === fresh;
  const keys = new Set([...Object.keys(given), ...Object.keys(fresh)]);
  return [...keys].every((key) => agrees(Reflect.get(given, key), Reflect.get(fresh, key)));
}
