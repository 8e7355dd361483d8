// The one adapter round libsql. It locks as SQLite does, through the system, so a killed holder leaves no lock behind.
// The journal is the rollback kind: the register is then one file at rest, and needs no memory shared between stations.
import { statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { Kysely, sql, SqliteDialect, type SqliteStatement } from 'kysely';
import Libsql from 'libsql';
import { causeOf } from '../platform/file-errors.js';
import { BUSY, PATIENCE_SECONDS, type Database, type Tables } from './database.js';
import { RegisterError } from './errors.js';

const MAX_STATEMENTS = 50;
/** A read takes its lock with its first query. A write takes the whole lock at once, so its commit cannot be refused. */
const BEGIN = {
  read: 'BEGIN; SELECT count(*) FROM sqlite_master',
  write: 'PRAGMA synchronous = EXTRA; BEGIN EXCLUSIVE',
};

const CAUSES: Readonly<Record<string, string>> = {
  SQLITE_BUSY: BUSY,
  SQLITE_NOTADB: 'it is not a register',
  SQLITE_CORRUPT: 'it is damaged. Restore it from a backup',
  SQLITE_FULL: 'the disk is full',
  SQLITE_IOERR: 'the disk is full, or has failed',
  SQLITE_READONLY: 'it may not be written',
  SQLITE_CANTOPEN: 'it, or its folder, may not be written',
};

const codeOf = (error: unknown): string | undefined =>
  /^SQLITE_[A-Z]+/.exec((error as { code?: string })?.code ?? '')?.[0];

function connect(path: string, mayCreate: boolean): Libsql.Database {
  try {
    const file = statSync(path, { throwIfNoEntry: !mayCreate });
    if (file && !file.isFile()) throw new Error('it is not a file');
    statSync(dirname(path));
    // An absolute path, since libsql would take some names for an address on the network, or for memory.
    return new Libsql(resolve(path));
  } catch (error) {
    const cause = causeOf(error).startsWith('ConnectionFailed') ? CAUSES.SQLITE_CANTOPEN : causeOf(error);
    throw new RegisterError(`Cannot use the register ${path}: ${cause}.`, { cause: error });
  }
}

export function openSqlite(path: string, mayCreate: boolean): Database {
  const file = connect(path, mayCreate);
  const statements = new Map<string, SqliteStatement>();
  function prepare(text: string): SqliteStatement {
    if (statements.size > MAX_STATEMENTS) statements.clear();
    if (!statements.has(text)) statements.set(text, file.prepare(text) as unknown as SqliteStatement);
    return statements.get(text)!;
  }
  const kysely = new Kysely<Tables>({
    dialect: new SqliteDialect({ database: { prepare, close: () => file.close() } }),
  });

  function rollBack(): void {
    statements.clear();
    if (file.inTransaction) file.exec('ROLLBACK');
  }

  /** SQLite's own wait would block the thread, and with it a server. */
  async function begin(mode: keyof typeof BEGIN): Promise<void> {
    for (const deadline = Date.now() + 1000 * PATIENCE_SECONDS; ; await delay(2 + 20 * Math.random())) {
      try {
        return void file.exec(BEGIN[mode]);
      } catch (error) {
        rollBack();
        if (codeOf(error) !== 'SQLITE_BUSY' || Date.now() > deadline) throw error;
      }
    }
  }

  return {
    name: path,
    keyPath: `${resolve(path)}.key`,
    isExclusive: true,
    transaction: (mode, work) =>
      kysely.connection().execute(async (queries) => {
        await begin(mode);
        try {
          const result = await work(queries);
          file.exec('COMMIT');
          return result;
        } catch (error) {
          rollBack();
          throw error;
        }
      }),
    tableNames: async (queries) =>
      (await sql<{ name: string }>`SELECT name FROM sqlite_master`.execute(queries)).rows.map(({ name }) => name),
    causeOf: (error) => (codeOf(error) === undefined ? undefined : (CAUSES[codeOf(error)!] ?? causeOf(error))),
    close: () => kysely.destroy(),
  };
}
