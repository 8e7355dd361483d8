// A template's "schemes" may hold a site's own: the path of a declaration beside it or, from a program, the scheme itself.
import { causeOf } from '../../platform/file-errors.js';
import { parseJson } from '../../platform/json.js';
import type { SchemeDeclaration } from '../../scheme/declared/declaration.js';
import { declared } from '../../scheme/declared/index.js';
import type { Scheme } from '../../scheme/scheme.js';
import { LabelError } from '../errors.js';
import { readInside } from './files.js';

const MAX_DECLARATIONS = 20;

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** Gives the template with ids in their place. Whatever is malformed is left for the template's own check to name. */
export async function withSchemeIds(
  json: unknown,
  folder: string,
  subject: string,
): Promise<{ json: unknown; schemes: Scheme[] }> {
  const found = new Map<unknown, Scheme>();

  async function idOf(name: unknown): Promise<unknown> {
    if (isObject(name) && typeof name.verify === 'function') found.set(name, name as unknown as Scheme);
    else if (typeof name === 'string' && /\.json$/i.test(name) && !found.has(name)) {
      try {
        if (found.size >= MAX_DECLARATIONS) throw new Error(`a template may name ${MAX_DECLARATIONS} declarations`);
        found.set(name, declared(parseJson(await readInside(folder, name)) as SchemeDeclaration, name));
      } catch (error) {
        const problem =
          error instanceof RangeError ? error.message : `cannot read ${name.slice(0, 80)}: ${causeOf(error)}.`;
        throw new LabelError(`${subject}: ${problem}`, { cause: error });
      }
    }
    return found.get(name)?.id ?? name;
  }

  async function resolved(holder: unknown): Promise<unknown> {
    if (!isObject(holder) || !Array.isArray(holder.schemes)) return holder;
    const schemes: unknown[] = [];
    for (const name of holder.schemes) schemes.push(await idOf(name));
    return { ...holder, schemes };
  }

  let template = await resolved(json);
  if (isObject(template) && isObject(template.identifiers)) {
    const slots: [string, unknown][] = [];
    for (const [name, slot] of Object.entries(template.identifiers)) slots.push([name, await resolved(slot)]);
    template = { ...template, identifiers: Object.fromEntries(slots) };
  }
  return { json: template, schemes: [...found.values()] };
}
