// What a server has answered, so that a request that comes again is not carried out again.
import type { Queries } from './database.js';

/** An idempotency key, with a hash of what was asked under it. */
export interface RequestKey {
  readonly name: string;
  readonly fingerprint: string;
}

/** The key was used before, for another request. */
export class KeyReused extends Error {
  override readonly name = 'KeyReused';
}

export async function answerTo<Answer>(
  queries: Queries,
  { name, fingerprint }: RequestKey,
): Promise<Answer | undefined> {
  const row = await queries.selectFrom('labelproof_requests').selectAll().where('name', '=', name).executeTakeFirst();
  if (row && row.fingerprint !== fingerprint)
    throw new KeyReused('This Idempotency-Key was used before, for another request.');
  return row && (JSON.parse(row.answer) as Answer);
}

export async function keepAnswer(queries: Queries, { name, fingerprint }: RequestKey, value: unknown): Promise<void> {
  const answer = JSON.stringify(value);
  await queries
    .insertInto('labelproof_requests')
    .values({ name, fingerprint, answer })
    .onConflict((conflict) => conflict.column('name').doUpdateSet({ answer }))
    .execute();
}
