// The same tests on a file and on a real PostgreSQL.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import Libsql from 'libsql';
import { afterAll, describe, expect, onTestFinished, test } from 'vitest';
import { declareScheme, imei, isbt128, pan, series, verify } from '../../src/index.js';
import { openRegister, RegisterError } from '../../src/register/index.js';
import { jsonLines, labelproof, run, scratchFolder } from '../support/files.js';
import { PASSWORD, startPostgres } from '../support/postgres.mjs';

const postgres = await startPostgres();
afterAll(() => postgres.remove());

const KEY = 'a key of enough characters';
const phone = (serial) => imei.build({ tac: '00440000', serial: String(serial).padStart(6, '0') });
const serialsOf = (verdicts) => verdicts.map(({ fields }) => Number(fields.serial));
const ZONE = 'P<UTOERIKSSON<<ANNA<MARIA<<<<<<<<<<<<<<<<<<<\nL898902C36UTO7408122F1204159ZE184226B<<<<<10';

async function opened(address, options) {
  const register = await openRegister(address, { key: KEY, ...options });
  onTestFinished(() => register.close());
  return register;
}
async function eventsOf(register, of) {
  const events = [];
  for await (const event of register.history(of)) events.push(event);
  return events;
}
const print = async (register, verdicts, options, delivery = { outcome: 'printed' }) =>
  (await register.recordPrint(verdicts, options))(delivery);

const KINDS = {
  SQLite: {
    fresh: async () => join(scratchFolder(), 'r.db'),
    query: async (path, text) => new Libsql(path).prepare(text).all(),
  },
  PostgreSQL: { fresh: postgres.newDatabase, query: async (url, text) => (await postgres.query(url, text)).rows },
};

describe.each(Object.entries(KINDS))('%s', (_, { fresh, query }) => {
  test('issues what a plain set of used numbers would, whatever was issued, printed or voided before', async () => {
    const register = await opened(await fresh());
    let base = 0;
    const step = fc.record({
      kind: fc.constantFrom('issue', 'issue', 'print', 'void'),
      at: fc.nat(40),
      count: fc.integer({ min: 1, max: 6 }),
    });
    const property = fc.asyncProperty(fc.array(step, { minLength: 6, maxLength: 14 }), async (steps) => {
      const used = new Set();
      base += 1000;
      for (const { kind, at, count } of steps) {
        const first = base + at;
        if (kind === 'issue') {
          const expected = Array.from({ length: 200 }, (_, offset) => first + offset)
            .filter((serial) => !used.has(serial))
            .slice(0, count);
          expect(serialsOf(await register.issue(phone(first), count))).toEqual(expected);
          for (const serial of expected) used.add(serial);
        } else if (!used.has(first)) {
          await (kind === 'void' ? register.void(phone(first), 'lost') : print(register, [phone(first)]));
          used.add(first);
        }
      }
    });
    await fc.assert(property, { numRuns: 12 });
    expect((await register.check()).fault).toBeUndefined();
  });

  test('the end of a range is an error that issues nothing, and an own scheme has a series too', async () => {
    const register = await opened(await fresh());
    await register.issue(phone(999_998), 1);
    await expect(register.issue(phone(999_997), 3)).rejects.toThrow(/2 unused values are left, but 3/);
    expect(serialsOf(await register.issue(phone(999_997), 2))).toEqual([999_997, 999_999]);
    const parcel = verify('(00)395212340000000014');
    await register.issue(parcel, 2, { companyPrefix: '9521234' });
    expect((await register.issue(parcel, 1))[0].value).toBe('(00)395212340000000038');
    const tube = declareScheme(JSON.parse(readFileSync('samples/tube.json', 'utf8')));
    const first = tube.build({ site: 'AB', serial: '000009' });
    expect(serialsOf([...(await register.issue(first, 2)), ...(await register.issue(first, 1))])).toEqual([9, 10, 11]);
    expect(await eventsOf(register, first.value)).toMatchObject([{ event: 'issued', scheme: 'tube' }]);
  });

  test('what names one thing needs a reason to be printed again, in any spelling', async () => {
    const register = await opened(await fresh(), { by: 'Ward 7', station: 'desk' });
    const din = (fields) => isbt128.build({ din: 'A999917123456', ...fields });
    const UDI = '(01)09521234543213';
    for (const [first, again, isSame] of [
      [phone(1), verify('IMEI: 00-440000-000001-' + phone(1).fields.checkDigit), true],
      [verify(`${UDI}(10)A(21)7`), verify(`${UDI}(21)7(17)351231`), true],
      [verify(`${UDI}(10)A`), verify(`${UDI}(10)A`), false],
      [verify('(00)395212340000000014'), verify('(00)395212340000000014(02)09521234543213(37)24'), true],
      [din(), din({ flags: '01' }), true],
      [din({ productCode: 'S12954A0' }), din({ productCode: 'S12954B0' }), false],
    ]) {
      await print(register, [first, first]);
      if (isSame) await expect(print(register, [phone(2), again])).rejects.toThrow(/printed already, on .* by Ward 7/);
      await print(register, [again], { reprint: 'torn' });
      const last = (await eventsOf(register, again)).at(-1);
      expect([last.event, last.reason, last.station]).toEqual(
        isSame ? ['reprinted', 'torn', 'desk'] : ['printed', undefined, 'desk'],
      );
    }
    expect(await eventsOf(register, phone(2))).toEqual([]);
  });

  test('of a job that broke off, only what never left may be printed without a reason', async () => {
    const register = await opened(await fresh());
    await print(register, series(phone(1), 3), {}, { outcome: 'failed', sent: 2, printed: 1 });
    await register.recordPrint([phone(4)]);
    expect((await eventsOf(register)).map(({ value, outcome }) => [value, outcome])).toEqual([
      [phone(1).value, 'printed'],
      [phone(2).value, 'unknown'],
      [phone(4).value, 'unknown'],
    ]);
    for (const serial of [2, 4]) await expect(print(register, [phone(serial)])).rejects.toThrow(/already/);
    await print(register, [phone(3)]);
  });

  test('a voided value warns, and is never printed', async () => {
    const register = await opened(await fresh());
    await register.issue(phone(1), 2);
    await register.void(phone(1), 'lost');
    const lastWarning = async (serial) => (await register.confirm(phone(serial))).warnings.at(-1).code;
    expect(await Promise.all([1, 2, 3].map(lastWarning))).toEqual(['voided', 'test-value', 'not-issued']);
    await expect(print(register, [phone(1)], { reprint: 'found' })).rejects.toThrow(/was voided/);
  });

  test('one barcode of a product label is not vouched for, and the warning says what to scan', async () => {
    const register = await opened(await fresh());
    const product = isbt128.build({ din: 'A999917123456', productCode: 'S12954A0' });
    await print(register, [product]);
    expect(await register.confirm(product)).toEqual(product);
    for (const part of ['=A99991712345600', '=<S12954A0'])
      expect((await register.confirm(verify(part))).warnings.at(-1).message).toMatch(/scan that label's Data Matrix/);
  });

  test('card numbers and zones are kept only as keyed hashes, and another key is refused', async () => {
    const address = await fresh();
    const [register, card] = [await opened(address), pan.verify('4111111111111111')];
    await print(register, [card, verify(ZONE), verify('5555555555554444', { schemes: ['plain'] })]);
    expect(JSON.stringify(await query(address, 'SELECT * FROM labelproof_events'))).not.toMatch(
      /411111|555555|ERIKSSON|L898902/,
    );
    await expect(print(register, [card])).rejects.toThrow(/^A value of pan was printed/);
    expect(await eventsOf(register, ZONE)).toHaveLength(1);
    await expect((await opened(address, { key: `another ${KEY}` })).confirm(card)).rejects.toThrow(/has another/);
  });

  test.each([
    ["UPDATE labelproof_events SET person = 'x' WHERE seq = 2", /Event 2 has been edited/],
    ['DELETE FROM labelproof_events WHERE seq = 2', /Event 2 has been removed/],
    ['DELETE FROM labelproof_events WHERE seq = 3', /from 3 on have been removed/],
  ])('the check finds %s', async (change, fault) => {
    const address = await fresh();
    const register = await opened(address, { by: 'a\0b' });
    await register.issue(phone(1), 3);
    const { hash } = await register.check();
    expect([await register.check(hash), (await register.check('0')).fault]).toEqual([
      { events: 3, hash },
      expect.stringMatching(/rewritten/),
    ]);
    await query(address, change);
    expect((await register.check()).fault).toMatch(fault);
  });

  test('a later version is refused', async () => {
    const address = await fresh();
    await opened(address);
    await query(address, "UPDATE labelproof_meta SET value = '2' WHERE name = 'version'");
    await expect(openRegister(address)).rejects.toThrow(/has version 2/);
  });

  test('16 processes issue at once and some are killed: no value repeats, and none that was shown is missing', async () => {
    const address = await fresh();
    const pauses = fc.sample(fc.nat(150), 16);
    const shown = await Promise.all(
      pauses.map(async (pause, index) => {
        const isDoomed = index % 2 === 0;
        const child = spawn(process.execPath, [
          'test/register/issuer.mjs',
          address,
          phone(10 * (index % 3)).value,
          isDoomed ? 1e6 : 4,
        ]);
        let [output, errors] = ['', ''];
        child.stdout.on('data', (text) => (output += text));
        child.stderr.on('data', (text) => (errors += text));
        if (isDoomed) child.stdout.once('data', () => setTimeout(() => child.kill('SIGKILL'), pause));
        expect([...(await once(child, 'close')), errors]).toEqual(isDoomed ? [null, 'SIGKILL', ''] : [0, null, '']);
        return output.match(/\d{15}/g);
      }),
    ).then((lists) => lists.flat());
    const register = await opened(address);
    const recorded = (await eventsOf(register)).map(({ value }) => value);
    expect([new Set(shown).size, new Set(recorded).size]).toEqual([shown.length, recorded.length]);
    expect(shown.filter((value) => !recorded.includes(value))).toEqual([]);
    expect(await register.check()).toEqual({ events: recorded.length, hash: expect.any(String) });
  });

  test('a version 1 file opens whole, and can be moved here', async () => {
    const [file, address] = [join(scratchFolder(), 'old.db'), await fresh()];
    copyFileSync('test/fixtures/version-1/register.db', file);
    await (await opened(file)).copyTo(address);
    const register = await opened(address);
    expect((await eventsOf(register)).map(({ event }) => event)).toEqual([
      'issued',
      'issued',
      'issued',
      'printed',
      'printed',
      'printed',
      'reprinted',
      'voided',
      'printed',
      'printed',
    ]);
    expect([(await register.check()).fault, serialsOf(await register.issue(phone(1), 1))]).toEqual([undefined, [4]]);
    for (const verdict of [pan.verify('4111111111111111'), verify('(01)09521234543213(21)7')])
      await expect(print(register, [verdict])).rejects.toThrow(/already/);
    await expect((await opened(file)).copyTo(address)).rejects.toThrow(/not empty/);
  });
});

test('what is no register is refused untouched', async () => {
  const folder = scratchFolder();
  const [text, other] = [join(folder, 'list.csv'), join(folder, 'other.db')];
  writeFileSync(text, 'GRID\n'.repeat(100));
  new Libsql(other).exec('CREATE TABLE things (name)');
  for (const path of [text, other]) {
    const before = readFileSync(path);
    await expect(openRegister(path)).rejects.toThrow(/not a register/);
    expect(readFileSync(path)).toEqual(before);
  }
  await expect(openRegister(join(folder, 'typo.db'), { mustExist: true })).rejects.toThrow(/no such file/);
  await expect(openRegister('libsql://127.0.0.1/x')).rejects.toThrow(RegisterError);
});

test('PostgreSQL stopped in mid-job gives a clear error with no password, and no label', async () => {
  const [address, cwd] = [await postgres.newDatabase(), scratchFolder()];
  const register = await opened(address);
  const child = spawn(
    process.execPath,
    [resolve('dist/cli.js'), 'sheet', '-', '-o', 'x.pdf', '--register', `${address}?application_name=job`],
    { cwd },
  );
  let said = '';
  child.stderr.on('data', (text) => (said += text));
  const waiting = "SELECT 1 FROM pg_stat_activity WHERE application_name = 'job' AND query = 'COMMIT'";
  while ((await postgres.query(address, waiting)).rowCount === 0) await delay(50);
  const issuing = register.issue(phone(1), 200_000).catch((error) => error);
  await delay(200);
  await postgres.stop();
  child.stdin.end(phone(1).value);
  const [[status], error] = [await once(child, 'close'), await issuing];
  await postgres.start();

  expect([status, said]).toEqual([
    2,
    expect.stringMatching(/^labelproof: Cannot use the register postgres:.*PostgreSQL/),
  ]);
  expect(error).toBeInstanceOf(RegisterError);
  expect(said + error.message).not.toContain(PASSWORD);
  expect(run('ls', ['-A'], { cwd }).stdout).toBe('');
  expect(serialsOf(await register.issue(phone(1), 1))).toEqual([1]);
});

describe('the command line', () => {
  const station = () => {
    const cwd = scratchFolder();
    return Object.assign((...args) => labelproof(args, { cwd, env: { ...process.env, LABELPROOF_REGISTER: 'r.db' } }), {
      cwd,
    });
  };

  test('a full disk gives a clear error, shows no value, and leaves the register sound', () => {
    const cli = station();
    cli('issue', phone(1).value);
    const limited = ['-c', 'ulimit -f 200 && "$@"', 'sh', process.execPath, resolve('dist/cli.js')];
    const full = run('sh', [...limited, 'issue', phone(1).value, '-n', '5000', '--register', 'r.db'], { cwd: cli.cwd });
    expect(full).toMatchObject({
      status: 2,
      stdout: '',
      stderr: expect.stringMatching(/^labelproof: Cannot use the register r.db: the disk is full/),
    });
    expect([cli('issue', phone(1).value).stdout, cli('history', '--check').status]).toEqual([`${phone(2).value}\n`, 0]);
  });

  test('issues, prints, refuses, reprints, voids, scans and exports', () => {
    const cli = station();
    const [one, two, three] = [1, 2, 3].map((serial) => phone(serial).value);
    expect(cli('issue', one, '--stock', '10x5', '-o', 'x.pdf')).toMatchObject({ status: 2, stdout: '' });
    expect(cli('issue', one, '-o', 'x.pdf', '--copies', '2').stdout).toBe(`${one}\n`);
    expect(cli('label', two, '-t', 'imei-dual', '--set', `imei2=${one}`, '-o', 'y.svg')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('--reprint'),
    });
    expect(() => rmSync(join(cli.cwd, 'y.svg'))).toThrow(/ENOENT/);
    expect(
      cli('label', two, '-t', 'imei-dual', '--set', `imei2=${one}`, '-o', 'y.svg', '--reprint', '=torn').status,
    ).toBe(0);
    expect(cli('issue', one).stdout).toBe(`${three}\n`);
    cli('void', one, '--reason', 'lost');
    expect(jsonLines(cli('scan', 'x.pdf', '--json').stdout)[0].verdict.warnings.at(-1).code).toBe('voided');
    expect(jsonLines(cli('history', one, '--json').stdout)).toMatchObject([
      { event: 'issued', value: one, scheme: 'imei' },
      {
        event: 'printed',
        template: 'imei',
        templateHash: expect.stringMatching(/^\w{64}$/),
        count: 2,
        outcome: 'written',
      },
      { event: 'reprinted', reason: '=torn' },
      { event: 'voided', reason: 'lost' },
    ]);
    const rows = parse(cli('history', '--csv').stdout, { columns: true, bom: true });
    expect(rows.find(({ event }) => event === 'reprinted')).toMatchObject({ value: `'${one}`, reason: "'=torn" });
  });
});
