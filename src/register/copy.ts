// A whole register into an empty one: a backup, or the move from a file to PostgreSQL.
import { headOf, pagesOf } from './chain.js';
import { batchesOf, setMetaValue, type Database } from './database.js';
import { RegisterError } from './errors.js';

/** The copy is the register as it was at one moment, though stations may go on working. It is whole, or empty. */
export async function copyRegister(from: Database, to: Database): Promise<number> {
  const { head, meta, runs, requests } = await from.transaction('read', async (queries) => ({
    head: await headOf(queries),
    meta: await queries.selectFrom('labelproof_meta').selectAll().execute(),
    runs: await queries.selectFrom('labelproof_runs').selectAll().execute(),
    requests: await queries.selectFrom('labelproof_requests').selectAll().execute(),
  }));
  await to.transaction('write', async (queries) => {
    if ((await headOf(queries)).seq > 0)
      throw new RegisterError(`The register ${to.name} is not empty, so nothing was copied into it.`);
    for await (const { rows } of pagesOf(from)) {
      for (const batch of batchesOf(rows.filter(({ seq }) => seq <= head.seq)))
        await queries.insertInto('labelproof_events').values(batch).execute();
    }
    for (const batch of batchesOf(runs)) await queries.insertInto('labelproof_runs').values(batch).execute();
    for (const batch of batchesOf(requests)) await queries.insertInto('labelproof_requests').values(batch).execute();
    for (const { name, value } of meta) await setMetaValue(queries, name, value);
  });
  return head.seq;
}
