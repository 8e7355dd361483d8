const MOST_REMEMBERED = 5000;
const LONGEST_REMEMBERED = 100;

/** Keeps the results for recent names, since each header of a list is compared with hundreds of known ones. */
export function remembering<Result>(work: (name: string) => Result): (name: string) => Result {
  const results = new Map<string, Result>();
  return (name) => {
    let result = results.get(name);
    if (result !== undefined) return result;
    result = work(name);
    if (results.size >= MOST_REMEMBERED) results.clear();
    if (name.length <= LONGEST_REMEMBERED) results.set(name, result);
    return result;
  };
}

/** The same for every spelling of a column's name: `Birth date`, `birthDate`, `BIRTH_DATE`. */
export const nameKey = /* @__PURE__ */ remembering((name) =>
  name
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, ''),
);
