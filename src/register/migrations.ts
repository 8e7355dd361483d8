// The register's format. A released step is never changed: a change is a new step, and the version is their count.
import { metaValue, setMetaValue, type Database, type Queries } from './database.js';
import { RegisterError } from './errors.js';

const STEPS: readonly ((queries: Queries) => Promise<void>)[] = [
  async ({ schema }) => {
    const table = (name: string, columns: readonly string[]): ReturnType<typeof schema.createTable<string>> =>
      columns.reduce(
        (made, column) => made.addColumn(column, 'text', (own) => own.notNull()),
        schema.createTable(name),
      );
    await table('labelproof_meta', ['name', 'value'])
      .addPrimaryKeyConstraint('labelproof_meta_key', ['name'] as never)
      .execute();
    await table('labelproof_events', [
      'event',
      'identity',
      'scheme',
      'value',
      'at',
      'person',
      'station',
      'details',
      'hash',
    ])
      .addColumn('seq', 'integer', (own) => own.primaryKey())
      .execute();
    await schema.createIndex('labelproof_events_identity').on('labelproof_events').column('identity').execute();
    await table('labelproof_runs', ['series', 'first', 'last'])
      .addPrimaryKeyConstraint('labelproof_runs_key', ['series', 'first'] as never)
      .execute();
    await table('labelproof_requests', ['name', 'fingerprint', 'answer'])
      .addPrimaryKeyConstraint('labelproof_requests_key', ['name'] as never)
      .execute();
  },
];

/** Brings a register up to date, or makes one. Anything else is refused before a byte of it is changed. */
export async function migrate(database: Database, mayCreate: boolean): Promise<void> {
  const refuse = (cause: string): never => {
    throw new RegisterError(`Cannot use the register ${database.name}: ${cause}.`);
  };
  async function versionOf(queries: Queries): Promise<number> {
    const tables = await database.tableNames(queries);
    if (!tables.includes('labelproof_meta')) {
      if (tables.some((name) => database.isExclusive || name.startsWith('labelproof_')))
        refuse('it is a database, but not a register');
      return mayCreate ? 0 : refuse('nothing has been recorded in it yet');
    }
    const version = Number(await metaValue(queries, 'version'));
    if (!Number.isInteger(version) || version < 1) refuse('it is damaged, and does not give its version');
    if (version > STEPS.length)
      refuse(`it has version ${version}, and this release of labelproof reads up to version ${STEPS.length}`);
    return version;
  }

  if ((await database.transaction('read', versionOf)) === STEPS.length) return;
  await database.transaction('write', async (queries) => {
    // Another station may have done it meanwhile.
    for (const step of STEPS.slice(await versionOf(queries))) await step(queries);
    await setMetaValue(queries, 'version', String(STEPS.length));
  });
}
