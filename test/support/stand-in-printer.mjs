// A stand-in for a label printer's raw port, on loopback.
import { once } from 'node:events';
import { createServer } from 'node:net';

const TSPL_FLAGS = { 'head-open': 0x01, 'paper-out': 0x04, paused: 0x10 };

/**
 * It prints `pace` labels between one status query and the next, and has the `fault` once `after` have printed.
 * `mute` answers nothing, `nameOnly` only ~HI, `silent` stops answering, `stuck` stops printing and `cut-off` resets.
 */
export async function listeningPrinter({ fault, after = 0, pace = Infinity, dotsAMillimetre = 8 } = {}) {
  const printer = { received: '', printed: 0, mostWaiting: 0 };
  const waiting = [];
  let isStarted = false;
  const has = (kind) => fault === kind && printer.printed >= after;

  function work() {
    printer.mostWaiting = Math.max(printer.mostWaiting, waiting.length);
    for (let count = 0; count < pace && waiting.length > 0 && !has(fault ?? 'none'); count++) {
      printer.printed++;
      isStarted = --waiting[0] > 0;
      if (!isStarted) waiting.shift();
    }
  }

  function answerTo(query) {
    if (query === '~HI') return `\x02ZD421,V93.21.07Z,${dotsAMillimetre},8176KB\x03\r\n`;
    if (query !== '~HS') return String.fromCharCode(has(fault) ? TSPL_FLAGS[fault] : waiting.length > 0 ? 0x20 : 0);
    const [formats, left] = isStarted ? [waiting.length - 1, waiting[0]] : [waiting.length, 0];
    return [
      `030,${+has('paper-out')},${+has('paused')},0305,${String(formats).padStart(3, '0')},0,0,0,000,0,0,0`,
      `000,0,${+has('head-open')},1,0,2,6,0,${String(left).padStart(8, '0')},1,000`,
      '1234,0',
    ]
      .map((line) => `\x02${line}\x03\r\n`)
      .join('');
  }

  const sockets = new Set();
  const server = createServer({ noDelay: true }, (socket) => {
    sockets.add(socket.on('error', () => undefined));
    let unread = '';
    socket.on('data', (bytes) => {
      printer.received += bytes.toString('latin1');
      unread += bytes.toString('latin1');
      for (let found; (found = /~H[IS]|\x1b!\?|\^PQ(\d+)\^XZ|\nPRINT 1,(\d+)\r/.exec(unread));) {
        unread = unread.slice(found.index + found[0].length);
        if (found[1] ?? found[2]) {
          waiting.push(Number(found[1] ?? found[2]));
          continue;
        }
        work();
        if (has('cut-off')) return void socket.resetAndDestroy();
        if (!has('mute') && !has('silent') && !(has('nameOnly') && found[0] === '~HS'))
          socket.write(answerTo(found[0]), 'latin1');
      }
    });
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const close = () => (sockets.forEach((socket) => socket.destroy()), new Promise((done) => server.close(done)));
  const job = () => printer.received.replace(/~H[IS]|\x1b!\?\r\n/g, '');
  return Object.assign(printer, { address: `tcp://127.0.0.1:${server.address().port}`, job, close });
}
