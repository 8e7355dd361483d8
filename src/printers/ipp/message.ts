// IPP's encoding (RFC 8010, 3), as far as three operations need it.
import { Trouble } from '../errors.js';

export const TAGS = {
  integer: 0x21,
  boolean: 0x22,
  enum: 0x23,
  resolution: 0x32,
  name: 0x42,
  keyword: 0x44,
  uri: 0x45,
  charset: 0x47,
  language: 0x48,
  mediaType: 0x49,
} as const;
const [OPERATION_GROUP, JOB_GROUP, END, UNSUPPORTED_GROUP, LAST_DELIMITER] = [1, 2, 3, 5, 0x0f];
const [VERSION, REQUEST_ID, DOTS_A_CENTIMETRE] = [0x0101, 1, 4];

type Value = string | number;
export type Attribute = readonly [tag: keyof typeof TAGS, name: string, ...values: Value[]];

export interface Answer {
  readonly status: number;
  /** Of all groups together. A resolution is its dots an inch across the page. */
  readonly values: ReadonlyMap<string, readonly Value[]>;
}

const bigEndian = (value: number, length: number): Buffer => {
  const bytes = Buffer.alloc(length);
  bytes.writeUIntBE(value, 0, length);
  return bytes;
};
const counted = (bytes: Buffer): Buffer[] => [bigEndian(bytes.length, 2), bytes];

export function requestOf(operation: number, attributes: readonly Attribute[], job: readonly Attribute[] = []): Buffer {
  const encoded = ([tag, name, ...values]: Attribute): Buffer[] =>
    values.flatMap((value, index) => [
      Buffer.of(TAGS[tag]),
      ...counted(Buffer.from(index === 0 ? name : '')),
      ...counted(typeof value === 'number' ? bigEndian(value, 4) : Buffer.from(value)),
    ]);
  const first: Attribute[] = [
    ['charset', 'attributes-charset', 'utf-8'],
    ['language', 'attributes-natural-language', 'en'],
  ];
  return Buffer.concat([
    bigEndian(VERSION, 2),
    bigEndian(operation, 2),
    bigEndian(REQUEST_ID, 4),
    Buffer.of(OPERATION_GROUP),
    ...[...first, ...attributes].flatMap(encoded),
    ...(job.length > 0 ? [Buffer.of(JOB_GROUP), ...job.flatMap(encoded)] : []),
    Buffer.of(END),
  ]);
}

export function answerIn(bytes: Buffer): Answer {
  const values = new Map<string, Value[]>();
  let [at, group] = [8, 0];
  let current: Value[] = [];
  const field = (): Buffer => bytes.subarray(at + 2, (at += 2 + bytes.readUInt16BE(at)));
  try {
    for (let tag; (tag = bytes.readUInt8(at++)) !== END;) {
      if (tag <= LAST_DELIMITER) {
        group = tag;
        continue;
      }
      const name = field().toString();
      if (name) current = [];
      if (name && group !== UNSUPPORTED_GROUP) values.set(name, current);
      current.push(valueOf(tag, field()));
    }
    return { status: bytes.readUInt16BE(2), values };
  } catch {
    throw new Trouble('other', 'gave an answer that is not IPP');
  }
}

function valueOf(tag: number, bytes: Buffer): Value {
  if (tag === TAGS.integer || tag === TAGS.enum) return bytes.readInt32BE();
  if (tag === TAGS.boolean) return bytes.readUInt8();
  if (tag === TAGS.resolution) return Math.round(bytes.readInt32BE() * (bytes[8] === DOTS_A_CENTIMETRE ? 2.54 : 1));
  return bytes.toString();
}
