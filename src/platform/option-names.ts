// An option that is misspelt would be passed over in silence: `scheme` for `schemes` would let every scheme through,
// and `DPI` would print at another size. Other unknown names are left alone, so that one object can serve several calls.

const stemOf = (name: string): string =>
  name.toLowerCase().replace(/[-_ ]/g, '').replace(/ies$/, 'y').replace(/s$/, '');

/** The same but for one letter that is wrong, extra or missing, or two that have changed places. */
export function isNear(a: string, b: string): boolean {
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  const agreeAfter = (inA: number, inB: number): boolean => a.slice(at + inA) === b.slice(at + inB);
  const isSwap = a[at] === b[at + 1] && a[at + 1] === b[at] && agreeAfter(2, 2);
  return agreeAfter(1, 1) || agreeAfter(1, 0) || agreeAfter(0, 1) || isSwap;
}

/** Gives a check that throws a RangeError for an option whose name is nearly one of `names`. */
export function spellingCheck<Options>(...names: (keyof Options & string)[]): (options: Options) => void {
  const meanings = new Map<string, (keyof Options & string) | undefined>(names.map((name) => [name, undefined]));
  return (options) => {
    if (typeof options === 'string' || Array.isArray(options)) {
      throw new TypeError(`The options must be an object, with any of ${names.join(', ')}.`);
    }
    for (const key in options) {
      if (!meanings.has(key))
        meanings.set(
          key,
          names.find((name) => isNear(stemOf(key), stemOf(name))),
        );
      const meant = meanings.get(key);
      if (meant && options[meant] === undefined && options[key] !== undefined) {
        throw new RangeError(`There is no option "${key}". Write "${meant}".`);
      }
    }
  };
}
