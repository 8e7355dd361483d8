// A printer that the system shows as a file: USB, a serial port, Bluetooth, or a share on Windows. Nothing comes back.
import { constants } from 'node:fs';
import { open, stat, type FileHandle } from 'node:fs/promises';
import { causeOf } from '../platform/file-errors.js';
import { Trouble } from './errors.js';
import { pause, seconds, stallLimit, throwIfCancelled, UNKNOWN, type Sending, type Transport } from './transport.js';

const RETRY_MILLISECONDS = 10;
/** Without O_CREAT, a mistyped path makes no file. Without O_NONBLOCK, a stopped printer would hold us for ever. */
const FLAGS = constants.O_WRONLY | (constants.O_NONBLOCK ?? 0) | (constants.O_NOCTTY ?? 0);

function refuse(error: unknown): never {
  const isUnread = (error as NodeJS.ErrnoException).code === 'ENXIO';
  throw new Trouble('refused', `cannot be opened: ${isUnread ? 'nothing is at its other end' : causeOf(error)}`);
}

export function device(path: string): Transport {
  async function look(): Promise<{ isDevice: boolean }> {
    // Windows can open its ports and shares, but not describe them.
    if (path.startsWith('\\\\')) return { isDevice: false };
    const found = await stat(path).catch(refuse);
    if (found.isDirectory() || found.isBlockDevice() || (found.isFile() && found.size > 0))
      throw new RangeError(`${path} is a file, a folder or a disk, and not a printer.`);
    return { isDevice: found.isCharacterDevice() };
  }

  return {
    name: path,
    usualLanguage: 'zpl',
    status: () => look().then(() => UNKNOWN),
    async send(sending) {
      const { isDevice } = await look();
      const file = await open(path, FLAGS).catch(refuse);
      try {
        for await (const { bytes, labels } of sending.spool.pieces()) {
          sending.counts.sent += labels;
          await writeAll(file, bytes, sending);
          sending.onProgress();
        }
        // Linux's USB driver drops an unfinished write when the file is closed, and takes no other until it is done.
        if (isDevice) await writeAll(file, Buffer.from('\n'), sending);
      } finally {
        await file.close().catch(() => undefined);
      }
      return false;
    },
  };
}

async function writeAll(file: FileHandle, bytes: Uint8Array, sending: Sending): Promise<void> {
  for (let [done, lastTaken] = [0, Date.now()]; done < bytes.length;) {
    throwIfCancelled(sending);
    const { bytesWritten } = await file.write(bytes, done).catch((error: NodeJS.ErrnoException) => {
      if (error.code === 'EAGAIN') return { bytesWritten: 0 };
      // That driver's word for it.
      if (error.code === 'ENOSPC') throw new Trouble('paper-out', 'is out of paper, or can take no more');
      throw new Trouble('cut-off', `was cut off: ${causeOf(error)}`);
    });
    done += bytesWritten;
    if (bytesWritten > 0) lastTaken = Date.now();
    else if (Date.now() - lastTaken < stallLimit(sending)) await pause(RETRY_MILLISECONDS, sending);
    else throw new Trouble('silent', `has taken no data for ${seconds(stallLimit(sending))}`);
  }
}
