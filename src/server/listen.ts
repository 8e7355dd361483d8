import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';

/** How long requests that have begun may go on once the server is told to stop. */
const GRACE_MILLISECONDS = 30_000;

/** Gives the server's address. If it cannot listen, `stop` releases whatever was opened for it. */
export async function listening(
  server: Server,
  host: string,
  port: number,
  stop: () => Promise<void>,
): Promise<string> {
  await new Promise<void>((resolve, reject) =>
    server.once('error', reject).listen(port, host.replace(/^\[|\]$/g, ''), resolve),
  ).catch(async (error: unknown) => {
    await stop();
    throw error;
  });
  const { address, family, port: taken } = server.address() as AddressInfo;
  return `http://${family === 'IPv6' ? `[${address}]` : address}:${taken}/`;
}

export async function closed(server: Server): Promise<void> {
  // A connection that is kept alive would otherwise stay open after its last answer.
  const sweep = setInterval(() => server.closeIdleConnections(), 100);
  const limit = setTimeout(() => server.closeAllConnections(), GRACE_MILLISECONDS);
  await new Promise((resolve) => server.close(resolve));
  clearInterval(sweep);
  clearTimeout(limit);
}
