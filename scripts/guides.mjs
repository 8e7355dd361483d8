// Follows a guide of the manual word for word: saves its files, runs its commands, and compares what they print.
import assert from 'node:assert/strict';
import { execFile, spawn } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';

export const GUIDES = readdirSync('docs/guides').map((name) => `docs/guides/${name}`);
/** It has a project in each section, and needs the npm registry. */
export const BUNDLERS = 'docs/guides/bundlers.md';

const SERVER = /^npx (labelproof (serve|studio|kiosk)(?!.*--export)|vite preview|next start)/;
const ADDRESS = /http:\/\/(127\.0\.0\.1|localhost):\d+/;

/** A block is a file if the paragraph before it ends "as `NAME`:", and otherwise commands or some of their output. */
export function stepsOf(text) {
  return [...text.matchAll(/(?:as\s`([^`]+)`:\n\n)?^```(\w*)\n(.*?)^```$/gms)].flatMap(([, file, language, code]) => {
    if (file) return { file, code };
    const lines = code.replaceAll('\\\n', '').trim().split('\n');
    if (language === 'sh') return lines.map((command) => ({ command }));
    assert.equal(language, 'text', `A guide does not say where to save this:\n${code}`);
    return { printed: lines };
  });
}

/** Starts a server on a free port, in a process group of its own, since npx does not pass a signal on. */
export function startServer(command, options) {
  const server = spawn('bash', ['-c', `${command} --port 0`], { ...options, detached: true });
  const stop = () => server.exitCode === null && process.kill(-server.pid);
  let log = '';
  return new Promise((resolve, reject) => {
    server.stderr.on('data', (text) => (log += text));
    server.stdout.on('data', (text) => {
      const [url] = ADDRESS.exec(stripVTControlCharacters((log += text))) ?? [];
      if (url) resolve({ url, stop });
    });
    server.on('exit', () => reject(new Error(`${command}\n${log}`)));
  });
}

/**
 * `printer` stands in for the guide's printer. `visit` is called with the address of the last server, before it stops.
 * Gives the number of lines of output that were compared.
 */
export async function follow(steps, { printer, visit, ...options }) {
  const servers = [];
  const local = (text) =>
    text
      .replaceAll('tcp://printer.example', printer)
      .replace(new RegExp(ADDRESS, 'g'), (url) => servers.at(-1)?.url ?? url);
  let [output, compared] = ['', 0];
  try {
    for (const { file, code, command, printed } of steps) {
      if (file) {
        mkdirSync(dirname(join(options.cwd, file)), { recursive: true });
        writeFileSync(join(options.cwd, file), local(code));
      } else if (printed) {
        for (const line of printed) assert.ok(output.includes(local(line)), `"${line}" is not in:\n${output}`);
        [output, compared] = ['', compared + printed.length];
      } else if (SERVER.test(command)) {
        servers.push(await startServer(local(command.replace(/ +# .*/, '')), options));
      } else {
        const [error, ...streams] = await new Promise((done) =>
          execFile('bash', ['-c', local(command)], options, (...result) => done(result)),
        );
        output += streams.join('');
        assert.equal(error?.code ?? 0, command.endsWith('# is refused') ? 1 : 0, `${command}\n${streams.join('')}`);
      }
    }
    if (servers.length > 0) await visit?.(servers.at(-1).url);
    return compared;
  } finally {
    for (const { stop } of servers) stop();
  }
}

export const stepsIn = (guide) => stepsOf(readFileSync(guide, 'utf8'));
