// Who may call. A page in the operator's browser can reach loopback too, so the address alone proves nothing.
import { createHash, timingSafeEqual } from 'node:crypto';
import { Problem } from './problem.js';

export const isLoopback = (host: string): boolean => /^(?:localhost|127(?:\.\d{1,3}){3}|::1|\[::1\])$/i.test(host);

const digestOf = (text: string): Buffer => createHash('sha256').update(text).digest();

/** @throws Problem */
export function checkCaller(
  header: (name: string) => string | undefined,
  token: string | undefined,
  isOpen: boolean,
  proxyHost?: string,
): void {
  const [host = '', origin] = [header('host'), header('origin')];
  // Another site could point its own name at loopback, and so share an origin with us. It would still lack the token.
  if (token === undefined && !isLoopback(host.replace(/:\d+$/, '')) && host.toLowerCase() !== proxyHost) {
    throw new Problem(403, 'Without a token, the server answers only as localhost or 127.0.0.1.');
  }
  const isForeign = origin !== undefined && origin.replace(/^https?:\/\//, '').toLowerCase() !== host.toLowerCase();
  if (isForeign || (!isOpen && /-site$/.test(header('sec-fetch-site') ?? '')))
    throw new Problem(403, 'The server takes no requests from the pages of other sites.');
  if (token === undefined || isOpen) return;
  const given = /^Bearer +(.+)$/i.exec(header('authorization') ?? '')?.[1] ?? '';
  if (!timingSafeEqual(digestOf(given), digestOf(token)))
    throw new Problem(401, 'Send the token, as "Authorization: Bearer TOKEN".');
}
