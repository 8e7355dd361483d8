// EPL2, of Eltron's and Zebra's older desktop printers. The whole label goes as dots, and none of a user's text is sent.
import { checkedChoice, checkedInteger } from '../../platform/options.js';
import { dotSize } from '../units.js';
import { bytesOf, rawBand } from './thermal/binary.js';
import { bandsOf } from './thermal/bitmap.js';
import { formsOf } from './thermal/forms.js';
import { mediaOf } from './thermal/settings.js';
import type { Run, Writer } from './writer.js';

/** How the reset, error report and defaults commands begin. */
const IMMEDIATE = ['^@', '^e', '^d'];
const MOST_BAND_BYTES = 32_000;

export const eplWriter: Writer = async function* (drawings, run) {
  checkedChoice('For EPL, dpi', run.dpi, [203, 300]);
  const settings = settingsOf(run);
  let isFirst = true;
  for await (const { bitmap, copies, labels } of formsOf(drawings, run)) {
    const parts: (string | Uint8Array)[] = [];
    if (isFirst) {
      const { media, gap } = mediaOf(run, run.press?.stock);
      // The length cannot be set without the gap. Unless that is given, the printer keeps what it has measured.
      const length = media
        ? [
            `Q${bitmap.height},${media === 'mark' ? 'B' : ''}${Math.round(gap / dotSize(run.dpi))}${media === 'mark' ? '+0' : ''}`,
          ]
        : [];
      // The empty line ends any command that was left unfinished. R undoes q, so it goes first.
      parts.push(`${['', ...settings, 'ZT', 'R0,0', `q${8 * bitmap.rowBytes}`, ...length].join('\n')}\n`);
      isFirst = false;
    }
    parts.push('N\n');
    for (const band of bandsOf(bitmap, MOST_BAND_BYTES)) {
      const { data, dots } = rawBand(band, IMMEDIATE);
      parts.push(`GW${band.x},${band.y},${band.rowBytes},${band.rows},`, data, '\n');
      for (const { x, y } of dots) parts.push(`LO${x},${y},1,1\n`);
    }
    run.onChunk?.(labels);
    yield bytesOf([...parts, `P${copies}\n`]);
  }
};

function settingsOf({ darkness, speed, cut }: Run): string[] {
  return [
    darkness !== undefined && `D${checkedInteger('For EPL, darkness', darkness, 0, 15)}`,
    speed !== undefined && `S${checkedInteger('For EPL, speed', speed, 0, 6)}`,
    cut !== undefined && (cut ? 'OC' : 'O'),
  ].filter((command) => command !== false);
}
