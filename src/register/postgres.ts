// The one adapter round pg.
import { homedir } from 'node:os';
import { join } from 'node:path';
import { Kysely, PostgresDialect, sql } from 'kysely';
import pg from 'pg';
import { BUSY, PATIENCE_SECONDS, type Database, type Tables } from './database.js';
import { RegisterError } from './errors.js';

const CONNECT_SECONDS = 10;
/** Any number will do, as long as every station uses the same. */
const WRITERS_LOCK = 0x6c61626c;
const PATIENCE = `'${PATIENCE_SECONDS}s'`;

const BEGIN = {
  read: 'BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY',
  // Each query must see what the last holder of the lock wrote, and a station that hangs must not hold it for ever.
  write: `BEGIN ISOLATION LEVEL READ COMMITTED; SET LOCAL synchronous_commit = on; SET LOCAL lock_timeout = ${PATIENCE};
    SET LOCAL idle_in_transaction_session_timeout = ${PATIENCE}; SELECT pg_advisory_xact_lock(${WRITERS_LOCK})`,
};

const LOST = 'the connection to PostgreSQL was lost';
const CAUSES: Readonly<Record<string, string>> = {
  ECONNREFUSED: 'PostgreSQL does not answer there',
  ENOTFOUND: 'its host is not known',
  ECONNRESET: LOST,
  EPIPE: LOST,
  '57P01': `${LOST}, since it is stopping`,
  '55P03': BUSY,
  '53100': "PostgreSQL's disk is full",
};

/** Without the user, the password or any parameter. */
function nameOf(address: string): string {
  // A password with a bare / or # in it would pass for a part of the path.
  const url = URL.canParse(address) ? new URL(address) : undefined;
  if (url && !/@/.test(url.pathname + url.hash)) return `postgres://${url.host}${url.pathname}`;
  throw new RegisterError(
    "The register's address is malformed. Write postgres://USER:PASSWORD@HOST/DATABASE, with any / # ? or @ of the password percent-encoded.",
  );
}

export function openPostgres(address: string): Database {
  const name = nameOf(address);
  const pool = new pg.Pool({
    connectionString: address,
    max: 4,
    allowExitOnIdle: true,
    keepAlive: true,
    connectionTimeoutMillis: 1000 * CONNECT_SECONDS,
    query_timeout: 1000 * (PATIENCE_SECONDS + CONNECT_SECONDS),
  });
  // A broken connection also fails its next query, which is where it is reported. Unheard, it would end the process.
  pool.on('error', () => undefined).on('connect', (client) => client.on('error', () => undefined));
  const kysely = new Kysely<Tables>({ dialect: new PostgresDialect({ pool }) });
  // Writers would only wait for each other at the lock, and keep the readers from a connection.
  let lastWrite: Promise<unknown> = Promise.resolve();

  const transaction: Database['transaction'] = (mode, work) =>
    kysely.connection().execute(async (queries) => {
      try {
        await sql.raw(BEGIN[mode]).execute(queries);
        const result = await work(queries);
        await sql`COMMIT`.execute(queries);
        return result;
      } catch (error) {
        await sql`ROLLBACK`.execute(queries).catch(() => undefined);
        throw error;
      }
    });

  return {
    name,
    keyPath: join(
      process.env.XDG_CONFIG_HOME ?? process.env.APPDATA ?? join(homedir(), '.config'),
      'labelproof',
      'register.key',
    ),
    isExclusive: false,
    transaction(mode, work) {
      if (mode === 'read') return transaction(mode, work);
      const turn = lastWrite.then(() => transaction(mode, work));
      lastWrite = turn.catch(() => undefined);
      return turn;
    },
    async tableNames(queries) {
      const query = sql<{ name: string }>`SELECT tablename AS name FROM pg_tables WHERE schemaname = current_schema()`;
      return (await query.execute(queries)).rows.map((row) => row.name);
    },
    causeOf(error) {
      const { code, message, name: kind } = error as Error & { code?: string };
      if (code === undefined && kind !== 'Error') return undefined;
      return (
        CAUSES[code ?? ''] ?? (/connection (?:terminated|error)/i.test(message) ? LOST : message.replace(/\.$/, ''))
      );
    },
    close: () => kysely.destroy(),
  };
}
