import { IdentifierError } from '../../src/index.js';

export const codes = (issues) => issues.map(({ code, field }) => (field ? `${code}:${field}` : code));

/** The issues of the IdentifierError that `build` must throw. */
export function refusal(build) {
  try {
    build();
  } catch (error) {
    if (error instanceof IdentifierError) return error.issues;
    throw error;
  }
  throw new Error('It was built, but should have been refused.');
}

/** The part of a payload that its display gives. ISBT 128 shows neither its header nor type 3 flags. */
export const shownPartOf = ({ scheme, payload }) =>
  scheme === 'isbt128' ? payload.replace(/^=\+\d{5}/, '').replace(/(?<==\w{13})(?:[6-8]\d|9[0-6])/g, '00') : payload;
