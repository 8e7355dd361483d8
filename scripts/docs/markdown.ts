export const code = (text: unknown): string => `\`${String(text)}\``;

/** "a, b or c". */
export function inWords(items: readonly string[], conjunction: 'and' | 'or'): string {
  return items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} ${conjunction} ${items.at(-1)}`;
}

/** Nothing when there are no rows. */
export function table(head: readonly string[], rows: readonly (readonly string[])[]): string {
  if (rows.length === 0) return '';
  const lineOf = (cells: readonly string[]): string =>
    `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
  return [head, head.map(() => '---'), ...rows].map(lineOf).join('\n');
}

/** @param source Where to make a change, in place of the page. */
export function page(title: string, source: string, blocks: readonly string[]): string {
  const note = `<!-- Written by \`npm run docs\` from ${source}. Make your change there. -->`;
  return `${[`# ${title}`, note, ...blocks].filter(Boolean).join('\n\n')}\n`;
}
