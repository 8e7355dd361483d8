// A real PostgreSQL of the tests' own, on loopback, in a folder that goes with it.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { chownSync, mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import pg from 'pg';
import { postgresProgram } from '../../scripts/postgres.mjs';

export const PASSWORD = 'not-for-logs';

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}

export async function startPostgres() {
  const folder = mkdtempSync(join(tmpdir(), 'labelproof-pg-'));
  // PostgreSQL refuses to run as root.
  const idOf = (flag) => Number(spawnSync('id', [flag, 'nobody'], { encoding: 'utf8' }).stdout);
  const user = process.getuid?.() === 0 ? { uid: idOf('-u'), gid: idOf('-g') } : {};
  if (user.uid) chownSync(folder, user.uid, user.gid);
  const options = { ...user, cwd: folder, encoding: 'utf8' };
  const made = spawnSync(
    postgresProgram('initdb') ?? 'initdb',
    ['-D', folder, '-U', 'station', '-A', 'trust', '-N', '-E', 'UTF8', '--locale=C'],
    options,
  );
  if (made.status !== 0)
    throw new Error(`Cannot make a database: ${made.error ?? made.stderr}. "npm test" installs PostgreSQL.`);

  const port = await freePort();
  const urlOf = (database) => `postgres://station:${PASSWORD}@127.0.0.1:${port}/${database}`;
  async function query(url, text) {
    const client = new pg.Client(url).on('error', () => undefined);
    await client.connect();
    return client.query(text).finally(() => client.end());
  }

  let server;
  async function start() {
    const settings = ['listen_addresses=127.0.0.1', 'unix_socket_directories=', 'shared_buffers=32MB'].flatMap(
      (setting) => ['-c', setting],
    );
    server = spawn(postgresProgram('postgres'), ['-D', folder, '-p', port, ...settings], {
      ...options,
      stdio: 'ignore',
    });
    for (
      let tries = 0;
      !(await query(urlOf('postgres'), 'SELECT 1').catch((error) => (++tries > 600 ? Promise.reject(error) : false)));
    )
      await delay(100);
  }
  /** As a crash would: with no word to its clients, and no checkpoint. */
  async function stop() {
    if (server.exitCode === null && server.kill('SIGQUIT')) await once(server, 'exit');
  }

  let databases = 0;
  await start();
  return {
    start,
    stop,
    query,
    async newDatabase() {
      const name = `register${++databases}`;
      await query(urlOf('postgres'), `CREATE DATABASE ${name}`);
      return urlOf(name);
    },
    remove: () => stop().then(() => rmSync(folder, { recursive: true, force: true })),
  };
}
