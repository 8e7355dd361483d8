// TSPL and EPL as pictures. npm has no renderer of either, so this one follows the manuals, and refuses what it does not know.
const SYNTAX = {
  tspl: {
    clear: /^CLS\r\n/,
    picture: /^BITMAP (\d+),(\d+),(\d+),(\d+),0,/,
    dot: /^BAR (\d+),(\d+),1,1\r\n/,
    print: /^PRINT 1,(\d+)\r\n/,
    other: /^(\x1b!\?|(SIZE|GAP|BLINE|DENSITY|SPEED|SET CUTTER|DIRECTION|REFERENCE|SHIFT) [^\r]+)?\r\n/,
  },
  epl: {
    clear: /^N\n/,
    picture: /^GW(\d+),(\d+),(\d+),(\d+),/,
    dot: /^LO(\d+),(\d+),1,1\n/,
    print: /^P(\d+)\n/,
    other: /^([qQDSOZR][^\n]*)?\n/,
  },
};

export function thermalPictures(job, language, { width, height }) {
  const bytes = Buffer.from(job);
  const pictures = [];
  let data;
  for (let at = 0; at < bytes.length;) {
    const text = bytes.toString('latin1', at, at + 60);
    const [kind, syntax] = Object.entries(SYNTAX[language]).find(([, form]) => form.test(text)) ?? [];
    if (!kind) throw new Error(`No command at ${at}: ${JSON.stringify(text)}`);
    const [command, ...numbers] = syntax.exec(text);
    const [x, y, rowBytes, rows] = numbers.map(Number);
    at += command.length;
    if (kind === 'clear') data = new Uint8Array(width * height).fill(255);
    if (kind === 'dot') data[y * width + x] = 0;
    if (kind === 'print') pictures.push({ data, width, height, copies: x });
    if (kind !== 'picture') continue;
    for (let bit = 0; bit < 8 * rowBytes * rows; bit++) {
      if (bytes[at + (bit >> 3)] & (128 >> (bit & 7))) continue;
      data[(y + Math.floor(bit / (8 * rowBytes))) * width + x + (bit % (8 * rowBytes))] = 0;
    }
    at += rowBytes * rows;
  }
  return pictures;
}
