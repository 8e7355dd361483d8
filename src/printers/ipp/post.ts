// One IPP request over HTTP, to the address that was given. No redirect is followed, and no proxy is used.
import { once } from 'node:events';
import { request, type IncomingMessage } from 'node:http';
import { connect, isIP, type Socket } from 'node:net';
import { connect as connectSecurely } from 'node:tls';
import { networkTrouble, Trouble } from '../errors.js';
import { seconds, stallLimit, within, type Call } from '../transport.js';
import { answerIn, type Answer } from './message.js';

const IPP_PORT = 631;
const MOST_ANSWER_BYTES = 1 << 20;

/** Without the brackets of an IPv6 address. */
export const hostOf = (url: URL): string => url.hostname.replace(/^\[|\]$/g, '');

async function connected(url: URL, call: Call, keep: (socket: Socket) => void): Promise<Socket> {
  const [host, port] = [hostOf(url), Number(url.port || IPP_PORT)];
  // Most printers sign their own certificate, so it is judged below, before anything is sent.
  const secure =
    url.protocol === 'ipps:' &&
    connectSecurely({ host, port, servername: isIP(host) ? undefined : host, rejectUnauthorized: false });
  const socket = secure || connect({ host, port });
  keep(socket.on('error', () => undefined));
  if (!(await within(call.timeout, call, once(socket, secure ? 'secureConnect' : 'connect'))))
    throw new Trouble('silent', `did not take a connection in ${seconds(call.timeout)}`);
  if (!secure) return socket;
  const fingerprint = (secure.getPeerCertificate().fingerprint256 ?? '').replaceAll(':', '');
  const pinned = /^#sha256=(.+)$/.exec(url.hash)?.[1].replaceAll(':', '').toUpperCase();
  if (pinned ? pinned === fingerprint : secure.authorized) return socket;
  const why = pinned ? 'is not the one in its address' : `is not trusted (${String(secure.authorizationError)})`;
  throw new Trouble(
    'refused',
    `has a certificate that ${why}. If the printer's own page shows the same fingerprint, end the address with #sha256=${fingerprint}`,
  );
}

export interface Document {
  readonly length: number;
  readonly chunks: AsyncIterable<Uint8Array>;
}

export async function post(url: URL, call: Call, head: Buffer, document?: Document): Promise<Answer> {
  let socket: Socket | undefined;
  try {
    const connection = await connected(url, call, (opened) => (socket = opened));
    const sent = request({
      createConnection: () => connection,
      method: 'POST',
      path: url.pathname + url.search,
      auth: url.username ? `${decodeURIComponent(url.username)}:${decodeURIComponent(url.password)}` : undefined,
      headers: {
        host: `${url.hostname}:${url.port || IPP_PORT}`,
        'content-type': 'application/ipp',
        'content-length': head.length + (document?.length ?? 0),
      },
    });
    const answer = new Promise<IncomingMessage>((resolve, reject) =>
      sent.on('response', resolve).on('error', reject),
    ).then(answerOf);
    // A printer may refuse before it has taken the whole document.
    let [isSettled, wake] = [false, (): void => undefined];
    const settle = (): void => ((isSettled = true), wake());
    answer.then(settle, settle);
    sent.on('drain', () => wake()).write(head);
    const limit = document ? stallLimit(call) : call.timeout;
    for await (const chunk of document?.chunks ?? []) {
      if (isSettled) break;
      if (sent.write(chunk)) continue;
      if (!(await within(limit, call, new Promise((resolve) => (wake = (): void => resolve(true))))))
        throw new Trouble('silent', `has taken no data for ${seconds(limit)}`);
    }
    sent.end();
    const whole = await within(limit, call, answer);
    if (!whole) throw new Trouble('silent', `has given no answer for ${seconds(limit)}`);
    return whole;
  } catch (error) {
    throw networkTrouble(error);
  } finally {
    socket?.destroy();
  }
}

async function answerOf(response: IncomingMessage): Promise<Answer> {
  const { statusCode, statusMessage } = response;
  if (statusCode !== 200) throw new Trouble('refused', `refused the request with HTTP ${statusCode} ${statusMessage}`);
  const parts: Buffer[] = [];
  let length = 0;
  for await (const part of response as AsyncIterable<Buffer>) {
    if ((length += part.length) > MOST_ANSWER_BYTES) throw new Trouble('other', 'gave an answer that is far too long');
    parts.push(part);
  }
  return answerIn(Buffer.concat(parts));
}
