import { migrate } from './migrations.js';
import type { Database } from './database.js';
import { RegisterError } from './errors.js';

/** Up to date, and with its own errors put in words. Only the driver that the address needs is loaded. */
export async function openDatabase(address: string, mayCreate: boolean): Promise<Database> {
  if (typeof address !== 'string' || address.trim() === '')
    throw new TypeError('A register is named by the path of a file, or a postgres:// address.');
  const protocol = /^([a-z][a-z\d+.-]+):\/\//i.exec(address)?.[1].toLowerCase();
  if (protocol && !['postgres', 'postgresql'].includes(protocol)) {
    throw new RegisterError(`A register is a file or a postgres:// address, but this is a ${protocol}:// address.`);
  }
  const bare = protocol
    ? (await import('./postgres.js')).openPostgres(address)
    : (await import('./sqlite.js')).openSqlite(address, mayCreate);
  const database: Database = {
    ...bare,
    transaction: (mode, work) =>
      bare.transaction(mode, work).catch((error: unknown) => {
        const cause = bare.causeOf(error);
        throw cause === undefined
          ? error
          : new RegisterError(`Cannot use the register ${bare.name}: ${cause}.`, { cause: error });
      }),
  };
  try {
    await migrate(database, mayCreate);
    return database;
  } catch (error) {
    await database.close();
    throw error;
  }
}
