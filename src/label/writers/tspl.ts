// TSPL, of TSC and most low-cost printers. As in ZPL the whole label goes as dots, and none of a user's text is sent.
import { checkedChoice, checkedInteger, checkedNumber } from '../../platform/options.js';
import { dotSize, rounded } from '../units.js';
import { bytesOf, rawBand } from './thermal/binary.js';
import { bandsOf } from './thermal/bitmap.js';
import { formsOf } from './thermal/forms.js';
import { mediaOf } from './thermal/settings.js';
import type { Run, Writer } from './writer.js';

/** How the status and reset commands begin. */
const IMMEDIATE = ['\x1b!', '~!'];
const MOST_BAND_BYTES = 32_000;

export const tsplWriter: Writer = async function* (drawings, run) {
  checkedChoice('For TSPL, dpi', run.dpi, [203, 300, 600]);
  const settings = settingsOf(run);
  let isFirst = true;
  for await (const { bitmap, copies, labels } of formsOf(drawings, run)) {
    const parts: (string | Uint8Array)[] = [];
    if (isFirst) {
      const [width, height] = [bitmap.width, bitmap.height].map((dots) => rounded(dots * dotSize(run.dpi), 1));
      const { media, gap } = mediaOf(run, run.press?.stock);
      const sensor = media ? [`${media === 'mark' ? 'BLINE' : 'GAP'} ${gap} mm,0 mm`] : [];
      // The last three outlive a job, and would turn, mirror or shift ours.
      const setup = [
        `SIZE ${width} mm,${height} mm`,
        ...sensor,
        ...settings,
        'DIRECTION 0,0',
        'REFERENCE 0,0',
        'SHIFT 0',
      ];
      parts.push(`${setup.join('\r\n')}\r\n`);
      isFirst = false;
    }
    parts.push('CLS\r\n');
    for (const band of bandsOf(bitmap, MOST_BAND_BYTES)) {
      const { data, dots } = rawBand(band, IMMEDIATE);
      parts.push(`BITMAP ${band.x},${band.y},${band.rowBytes},${band.rows},0,`, data, '\r\n');
      for (const { x, y } of dots) parts.push(`BAR ${x},${y},1,1\r\n`);
    }
    run.onChunk?.(labels);
    yield bytesOf([...parts, `PRINT 1,${copies}\r\n`]);
  }
};

function settingsOf({ darkness, speed, cut }: Run): string[] {
  return [
    darkness !== undefined && `DENSITY ${checkedInteger('For TSPL, darkness', darkness, 0, 15)}`,
    speed !== undefined && `SPEED ${checkedNumber('For TSPL, speed', speed, 1, 18)}`,
    cut !== undefined && `SET CUTTER ${cut ? 1 : 'OFF'}`,
  ].filter((command) => command !== false);
}
