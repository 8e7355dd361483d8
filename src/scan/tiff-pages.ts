// Which images of a TIFF are pages. sharp counts them all, and does not tell their kind.

const [NEW_SUBFILE_TYPE, SUBFILE_TYPE] = [254, 255];
/** Bits of NewSubfileType: a smaller copy of another image, and a transparency mask (TIFF 6.0, section 8). */
const COPY_OR_MASK = 0b101;
const OLD_SMALLER_COPY = 2;
const [SHORT, BIG_TIFF] = [3, 43];

/** The indices of the pages among a file's `count` images. Where the directories cannot be followed, all are pages. */
export function tiffPagesOf(bytes: Uint8Array, count: number): number[] {
  const all = Array.from({ length: count }, (_, index) => index);
  try {
    const isPage = kindsOf(new DataView(bytes.buffer, bytes.byteOffset, bytes.length), count);
    return isPage.includes(true) ? all.filter((index) => isPage[index]) : all;
  } catch (error) {
    if (error instanceof RangeError) return all;
    throw error;
  }
}

function kindsOf(file: DataView, count: number): boolean[] {
  const isLittle = file.getUint8(0) === 0x49;
  const numberAt = (at: number, size: number): number => {
    if (size === 8) return Number(file.getBigUint64(at, isLittle));
    return size === 4 ? file.getUint32(at, isLittle) : file.getUint16(at, isLittle);
  };
  const [offsetSize, countSize] = numberAt(2, 2) === BIG_TIFF ? [8, 8] : [4, 2];
  const entrySize = 4 + 2 * offsetSize;
  const isPage: boolean[] = [];
  for (let directory = numberAt(offsetSize, offsetSize); isPage.length < count;) {
    const end = directory + countSize + numberAt(directory, countSize) * entrySize;
    let isCopy = false;
    // Tags are sorted, and these two are the lowest.
    for (let entry = directory + countSize; entry < end && numberAt(entry, 2) <= SUBFILE_TYPE; entry += entrySize) {
      const value = numberAt(entry + 4 + offsetSize, numberAt(entry + 2, 2) === SHORT ? 2 : 4);
      isCopy ||= numberAt(entry, 2) === NEW_SUBFILE_TYPE ? (value & COPY_OR_MASK) !== 0 : value === OLD_SMALLER_COPY;
    }
    isPage.push(!isCopy);
    directory = numberAt(end, offsetSize);
  }
  return isPage;
}
