// Wherever the command line takes a scheme's id, it takes the path of a declaration too.
import { readFileSync, statSync } from 'node:fs';
import { causeOf } from '../platform/file-errors.js';
import { parseJson } from '../platform/json.js';
import type { SchemeDeclaration } from '../scheme/declared/declaration.js';
import { declared } from '../scheme/declared/index.js';
import type { Scheme } from '../scheme/scheme.js';

const MAX_BYTES = 1e6;

export const isSchemeFile = (name: string): boolean => /\.json$/i.test(name);

export const schemeInFile = (path: string): Scheme => declared(declarationInFile(path), path);

/** Not asynchronous, since it is read while the flags are parsed. */
export function declarationInFile(path: string): SchemeDeclaration {
  let json: unknown;
  try {
    const file = statSync(path);
    if (!file.isFile()) throw new Error('it is not a file');
    if (file.size > MAX_BYTES) throw new Error(`it is larger than ${MAX_BYTES / 1e6} MB`);
    json = parseJson(readFileSync(path));
  } catch (error) {
    throw new Error(`Cannot read ${path}: ${causeOf(error)}.`, { cause: error });
  }
  return json as SchemeDeclaration;
}
