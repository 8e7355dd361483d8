// The zip file of a workbook, and the XML parts in it.
import { Uint8ArrayReader, ZipReader, type FileEntry } from '@zip.js/zip.js/index-native.js';
import { causeOf } from '../../platform/file-errors.js';
import { ListError } from '../errors.js';
import { MAX_UNPACKED_MEGABYTES } from '../limits.js';
import { XmlReader, type XmlListener } from '../xml.js';

const MAX_PARTS = 65_535;
const CHUNK_BYTES = 65_536;

function refuse(error: unknown): never {
  throw new ListError(`the workbook is damaged or cut short (${causeOf(error).split(/\n|\. /)[0]})`, { cause: error });
}

export class Archive {
  #unpacked = 0;

  private constructor(
    /** By their names in lower case, since the case of a part's name does not count (ECMA-376-2, 9.1.1.1). */
    private readonly entries: ReadonlyMap<string, FileEntry>,
  ) {}

  static async open(bytes: Uint8Array): Promise<Archive> {
    try {
      // Writers of workbooks often let the two headers of a part differ, which zip.js would refuse. The checksum decides.
      const options = { useWebWorkers: false, checkCrc32: true, strictness: 'tolerant' } as const;
      const zip = new ZipReader(new Uint8ArrayReader(bytes), options);
      const entries = new Map<string, FileEntry>();
      let count = 0;
      for await (const entry of zip.getEntriesGenerator()) {
        if (++count > MAX_PARTS) throw new Error(`it has more than ${MAX_PARTS} parts`);
        if (!entry.directory) entries.set(entry.filename.replaceAll('\\', '/').toLowerCase(), entry);
      }
      return new Archive(entries);
    } catch (error) {
      return refuse(error);
    }
  }

  /** In bytes, unpacked, or `undefined` when there is no such part. */
  sizeOf(name: string): number | undefined {
    return this.entries.get(name.toLowerCase())?.uncompressedSize;
  }

  /** A part is held to its checksum, and to the size that it declares. */
  async unpack(name: string): Promise<Uint8Array> {
    const entry = this.entries.get(name.toLowerCase()) ?? refuse(new Error(`it lacks ${name}`));
    if ((this.#unpacked += entry.uncompressedSize) > MAX_UNPACKED_MEGABYTES * 1e6) {
      throw new ListError(`it unpacks to more than ${MAX_UNPACKED_MEGABYTES} MB. Save it as CSV`);
    }
    const part = new Uint8Array(entry.uncompressedSize);
    let length = 0;
    const write = (chunk: Uint8Array): void => {
      if (length + chunk.length > part.length) throw new Error('It exceeds its size.');
      part.set(chunk, length);
      length += chunk.length;
    };
    await entry.getData(new WritableStream({ write })).catch((error: unknown) => {
      if (/signature|crc/i.test(causeOf(error))) refuse(new Error(`${name} fails its checksum`, { cause: error }));
      refuse(
        /size/i.test(causeOf(error))
          ? new Error(`${name} is not of the size that it declares`, { cause: error })
          : error,
      );
    });
    return length === part.length ? part : refuse(new Error(`${name} is not of the size that it declares`));
  }

  async parse(name: string, listener: XmlListener): Promise<void> {
    Array.from(stepsThrough(await this.unpack(name), listener));
  }
}

/** Parses a part, and pauses after each chunk, so that what the listener has gathered can be taken. */
export function* stepsThrough(part: Uint8Array, listener: XmlListener): Generator<void> {
  const decoder = new TextDecoder(part[0] === 0xff ? 'utf-16le' : part[0] === 0xfe ? 'utf-16be' : 'utf-8');
  const reader = new XmlReader('the workbook', listener);
  for (let start = 0; start < part.length; start += CHUNK_BYTES) {
    const end = start + CHUNK_BYTES;
    reader.write(decoder.decode(part.subarray(start, end), { stream: end < part.length }));
    if (end >= part.length) reader.end();
    yield;
  }
}
