/** A plain TIFF, for kinds that sharp does not write. Each image is `{ samples, width, height, channels?, tags? }`. */
export function tiffOf(...images) {
  const parts = [Buffer.from('II*\0\x08\0\0\0', 'latin1')];
  let offset = 8;
  for (const [index, { samples, width, height, channels = 1, tags }] of images.entries()) {
    const data = Buffer.from(samples.buffer, samples.byteOffset, samples.byteLength);
    const directory = Buffer.alloc(256);
    const entries = Object.entries({
      256: width,
      257: height,
      258: 8 * samples.BYTES_PER_ELEMENT,
      262: channels === 3 ? 2 : 1,
      273: offset + directory.length,
      277: channels,
      279: data.length,
      339: samples instanceof Float32Array ? 3 : samples instanceof Int16Array ? 2 : 1,
      ...tags,
    });
    directory.writeUInt16LE(entries.length);
    entries.forEach(([tag, value], place) => {
      directory.writeUInt16LE(Number(tag), 2 + 12 * place);
      directory.writeUInt16LE(value > 0xffff || tag === '254' ? 4 : 3, 4 + 12 * place);
      directory.writeUInt32LE(1, 6 + 12 * place);
      directory.writeUInt32LE(value, 10 + 12 * place);
    });
    offset += directory.length + data.length;
    directory.writeUInt32LE(index < images.length - 1 ? offset : 0, 2 + 12 * entries.length);
    parts.push(directory, data);
  }
  return Buffer.concat(parts);
}
