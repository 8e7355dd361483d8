import { device } from './device.js';
import { IppPrinter } from './ipp/index.js';
import { hostOf } from './ipp/post.js';
import { queue } from './queue.js';
import { rawPort } from './raw.js';
import type { Transport } from './transport.js';

const RAW_PORT = 9100;
const FORMS = "tcp://HOST[:PORT], ipp://HOST/PATH, ipps://HOST/PATH, a queue's name or a device's path";

/** It connects to nothing. @throws RangeError */
export function transportTo(address: string): Transport {
  const refuse = (why = `Give ${FORMS}.`): never => {
    throw new RangeError(`"${String(address).replace(/\/\/.*@/s, '//')}" is not a printer's address. ${why}`);
  };
  if (typeof address !== 'string' || /^$|^-|\p{Cc}/u.test(address)) refuse();
  if (/^[a-z][a-z\d+.-]+:\//i.test(address)) {
    const url = URL.canParse(address) ? new URL(address) : refuse();
    if (!url.hostname || url.port === '0') refuse();
    if (url.username + url.password && url.protocol !== 'ipps:') refuse('A password is sent only over ipps.');
    if (url.protocol === 'tcp:' && url.pathname.length <= 1)
      return rawPort(`tcp://${url.host}`, hostOf(url), Number(url.port || RAW_PORT));
    if (url.protocol !== 'ipp:' && url.protocol !== 'ipps:') refuse();
    // The path that IPP Everywhere gives every printer.
    if (url.pathname === '') url.pathname = '/ipp/print';
    return new IppPrinter(url);
  }
  if (/^(\d{1,3}(\.\d{1,3}){3}(:\d+)?|[\w.-]+:\d+)$/.test(address)) refuse(`For its raw port, write tcp://${address}.`);
  return /[\\/]/.test(address) ? device(address) : queue(address);
}
