/** @throws An error whose message completes "Cannot read x: ...". */
export function parseJson(bytes: Uint8Array): unknown {
  let text = '';
  try {
    // Windows PowerShell and Notepad save UTF-16.
    const encoding = bytes[0] === 0xff ? 'utf-16le' : bytes[0] === 0xfe ? 'utf-16be' : 'utf-8';
    text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
    return JSON.parse(text);
  } catch (error) {
    const cause = error instanceof SyntaxError ? `it is not JSON (${jsonFault(error, text)})` : 'it is not UTF-8 text';
    throw new Error(cause, { cause: error });
  }
}

/** What people write by hand or paste, and JSON forbids. Engines name neither these causes nor, often, their place. */
const SLIPS: readonly (readonly [pattern: RegExp, name: string])[] = [
  [/\/[/*]/, 'a comment'],
  [/,\s*[\]}]/, 'a comma after the last item'],
  [/['\u2018\u2019\u201c\u201d]/, 'quotes that are not straight double ones'],
  [/```/, 'a Markdown fence'],
  [/NaN|Infinity|undefined|None|True|False/, 'a word that JSON does not have'],
];

function lineAt(text: string, end: number): number {
  let line = 1;
  for (let at = text.indexOf('\n'); at >= 0 && at < end; at = text.indexOf('\n', at + 1)) line++;
  return line;
}

/** Why and where `JSON.parse` refused the text. */
export function jsonFault({ message }: SyntaxError, text: string): string {
  if (text.trim() === '') return 'the file is empty';
  const place = /(?: in JSON)? at position (\d+)/.exec(message);
  const end = place ? Number(place[1]) : text.length;
  const marks = new RegExp(['\\\\.|"', ...SLIPS.map(([{ source }]) => source)].join('|'), 'g');
  let isInString = false;
  for (const { 0: mark, index } of text.matchAll(marks)) {
    // Past the engine's own place, a lost quote may have turned the strings inside out.
    if (index > end) break;
    if (mark === '"') isInString = !isInString;
    const slip = isInString ? undefined : SLIPS.find(([pattern]) => pattern.test(mark));
    if (slip) return `${slip[1]} on line ${lineAt(text, index)}`;
  }
  return place ? `${message.slice(0, place.index)} on line ${lineAt(text, end)}` : message.replace(/\s+/g, ' ');
}
