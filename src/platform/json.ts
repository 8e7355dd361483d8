/** @throws An error whose message completes "Cannot read x: ...". */
export function parseJson(bytes: Uint8Array): unknown {
  let text = '';
  try {
    // Windows PowerShell and Notepad save UTF-16.
    const encoding = bytes[0] === 0xff ? 'utf-16le' : bytes[0] === 0xfe ? 'utf-16be' : 'utf-8';
    text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
    return JSON.parse(text);
  } catch (error) {
    const cause =
      error instanceof SyntaxError ? `it is not JSON (${withLine(error.message, text)})` : 'it is not UTF-8 text';
    throw new Error(cause, { cause: error });
  }
}

function withLine(message: string, text: string): string {
  return message
    .replace(/ in JSON at position (\d+).*/s, (_, at) => ` on line ${text.slice(0, Number(at)).split('\n').length}`)
    .replace(/\s+/g, ' ');
}
