// Card numbers and passport zones are stored only as keyed hashes. They are few enough to try them all against a plain
// hash, so the key is kept outside the register.
import { createHmac, randomBytes } from 'node:crypto';
import { link, mkdir, open, readFile, rm } from 'node:fs/promises';
import { dirname } from 'node:path';
import { causeOf } from '../platform/file-errors.js';
import { metaValue, setMetaValue, type Database, type Queries } from './database.js';
import { RegisterError } from './errors.js';

const MIN_KEY_LENGTH = 16;

export type Hide = (text: string) => string;

/**
 * Gives the hash function, once the key is known to be this register's: another would miss every earlier record.
 * `undefined` when reading a register that holds no secrets.
 */
export async function hiderFor(
  database: Database,
  queries: Queries,
  mode: 'read' | 'write',
  given: string | undefined,
): Promise<Hide | undefined> {
  const refuse = (cause: string): never => {
    throw new RegisterError(
      `The register ${database.name} keeps card numbers and passport zones under a key, ${cause}.`,
    );
  };
  const known = await metaValue(queries, 'key check');
  if (known === undefined && mode === 'read') return undefined;
  const key =
    given ??
    (await keyIn(database.keyPath, known === undefined).catch((error: unknown) =>
      refuse(`but ${database.keyPath} cannot be used: ${causeOf(error)}. Restore it, or set LABELPROOF_REGISTER_KEY`),
    ));
  if (key.length < MIN_KEY_LENGTH) refuse(`which needs at least ${MIN_KEY_LENGTH} characters`);
  const hide: Hide = (text) => `hmac:${createHmac('sha256', key).update(text).digest('hex')}`;
  if (known === undefined) await setMetaValue(queries, 'key check', hide('key check'));
  else if (known !== hide('key check'))
    refuse('and this station has another. Set LABELPROOF_REGISTER_KEY to the first one');
  return hide;
}

async function keyIn(path: string, mayCreate: boolean): Promise<string> {
  if (mayCreate) {
    await mkdir(dirname(path), { recursive: true });
    const temporary = `${path}.${randomBytes(4).toString('hex')}`;
    try {
      const file = await open(temporary, 'wx', 0o600);
      await file
        .writeFile(`${randomBytes(32).toString('hex')}\n`)
        .then(() => file.sync())
        .finally(() => file.close());
      // A link never replaces a key that is there, and never shows half of one.
      await link(temporary, path).catch(
        (error: NodeJS.ErrnoException) => error.code === 'EEXIST' || Promise.reject(error),
      );
    } finally {
      await rm(temporary, { force: true });
    }
  }
  return (await readFile(path, 'utf8')).trim();
}
