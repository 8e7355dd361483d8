// The names of the fonts and pictures in a template as it was written.

/** Gives the template with what `replace` makes of each name. Whatever is malformed is left as it is. */
export function withFilesReplaced<Json>(json: Json, replace: (name: string) => string): Json {
  const visit = (value: unknown, isFile: boolean, depth: number): unknown => {
    if (typeof value === 'string') return isFile && !value.startsWith('data:') ? replace(value) : value;
    if (typeof value !== 'object' || value === null || depth > 50) return value;
    if (Array.isArray(value)) return value.map((item) => visit(item, isFile, depth + 1));
    const isFileIn = (key: string): boolean => isFile || key === 'file' || (key === 'fonts' && depth === 0);
    return Object.fromEntries(
      Object.entries(value).map(([key, member]) => [key, visit(member, isFileIn(key), depth + 1)]),
    );
  };
  return visit(json, false, 0) as Json;
}

export function filesNamedIn(json: unknown): string[] {
  const names = new Set<string>();
  withFilesReplaced(json, (name) => (names.add(name), name));
  return [...names];
}
