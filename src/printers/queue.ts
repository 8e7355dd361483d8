// A queue of the system's, through CUPS's own commands. Its name is an argument, and never meets a shell.
import { spawn } from 'node:child_process';
import { pipeline } from 'node:stream/promises';
import { Trouble } from './errors.js';
import { pageSizeIn } from './page-size.js';
import { seconds, stallLimit, UNKNOWN, within, type Call, type Transport } from './transport.js';

const NO_COMMANDS =
  'cannot be used, since this system has no lp command. Give an address such as tcp://HOST, or a path';

/** `undefined` if there is no such program. */
async function run(
  program: string,
  args: string[],
  call: Call,
  limit: number,
  input: AsyncIterable<Uint8Array> | [] = [],
): Promise<{ isDone: boolean; text: string } | undefined> {
  const child = spawn(program, args, { env: { ...process.env, LC_ALL: 'C' } });
  let text = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (part) => (text = (text + part).slice(0, 500)));
  const ended = new Promise<number | null | 'missing'>((resolve) =>
    child.on('close', resolve).on('error', () => resolve('missing')),
  );
  // A program that stops reading says why as it exits.
  const fed = pipeline(input, child.stdin).catch(() => undefined);
  try {
    const status = await within(limit, call, ended);
    if (status === undefined) throw new Trouble('silent', `has a queue that gave no answer in ${seconds(limit)}`);
    return status === 'missing' ? undefined : { isDone: status === 0, text: text.trim().replace(/\.$/, '') };
  } finally {
    child.kill();
    child.stdin.destroy();
    await fed;
  }
}

export function queue(name: string): Transport {
  const status: Transport['status'] = async (call) => {
    const said = await run('lpstat', ['-p', name], call, call.timeout);
    // Whether the queue exists is for lp to say, which also knows printers that have none yet.
    if (!said?.isDone) return { ...UNKNOWN, detail: said?.text };
    if (/ disabled since /.test(said.text))
      return { state: 'stopped', faults: ['paused'], detail: 'its queue is disabled' };
    return / is idle/.test(said.text)
      ? { state: 'ready', faults: [] }
      : / now printing /.test(said.text)
        ? { state: 'printing', faults: [] }
        : UNKNOWN;
  };
  return {
    name,
    usualLanguage: 'pdf',
    status,
    async send(sending) {
      const { spool, counts } = sending;
      sending.check(await status(sending));
      const size = sending.language === 'pdf' && (await pageSizeIn(spool));
      const paper = size ? [`media=Custom.${size.join('x')}mm`] : [];
      const options = sending.language === 'pdf' ? ['print-scaling=none', 'sides=one-sided', ...paper] : ['raw'];
      async function* bytes(): AsyncGenerator<Uint8Array> {
        for await (const piece of spool.pieces()) yield piece.bytes;
      }
      counts.sent = spool.labels;
      const args = ['-d', name, '-t', 'labelproof', ...options.flatMap((option) => ['-o', option])];
      const said = await run('lp', args, sending, stallLimit(sending), bytes());
      if (said?.isDone) return false;
      // A queue takes a job whole or not at all.
      counts.sent = 0;
      throw new Trouble('refused', said ? `refused the job: ${said.text}` : NO_COMMANDS);
    },
  };
}
