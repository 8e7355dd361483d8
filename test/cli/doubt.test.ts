import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { jsonLines, labelproof, scratchFolder } from '../support/files.js';
import { drawZone } from '../support/zones.mjs';

const RUN_ON = '010952123454321310LOT4217351231';

test('a lost separator is no success, and is not printed', () => {
  expect(labelproof(['verify', RUN_ON])).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/^valid GS1, but UNCERTAIN/),
  });
  expect(labelproof(['verify', '--file', '-'], { input: `${RUN_ON}\n` }).status).toBe(1);
  expect(labelproof(['verify', RUN_ON.replace('42', '42|')]).stdout).not.toContain('look-alike');
  const output = join(scratchFolder(), 'label.png');
  expect(labelproof(['label', RUN_ON, '-o', output])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('(10)LOT42(17)351231'),
  });
  expect(labelproof(['label', '4006381333932', '-s', 'gs1', '-o', output])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('looks like a GTIN'),
  });
  expect(existsSync(output)).toBe(false);
});

test('nor is a valid zone with a hidden letter', async () => {
  const zone = 'P<UTOERIKSSON<<ANNA<MARIA<<<<<<<<<<<<<<<<<<<\nL898902C36UTO7408122F1204159ZE184226B<<<<<10';
  const picture = join(scratchFolder(), 'zone.png');
  await drawZone(zone, '<rect x="7" y="0" width="1" height="1" fill="#fff"/>').png().toFile(picture);
  const { status, stdout } = labelproof(['scan', picture, '--symbology', 'ocr-b', '--json']);
  expect([status, jsonLines(stdout)[0].verdict.valid]).toEqual([1, true]);
});

test('a card number with no scheme is masked, and scan says which scheme to name', () => {
  const picture = join(scratchFolder(), 'card.png');
  labelproof(['label', '4111111111111111', '-s', 'pan', '-o', picture]);
  const outputs = [
    ['verify', '4111111111111111', '378282246310005', '378282246310006', '--suggest'],
    ['scan', picture],
    ['scan', picture, '--json'],
  ].map((args) => labelproof(args).stdout);
  for (const output of outputs) {
    expect(output).toContain('411111******1111');
    expect(output).not.toMatch(/1{7}|2246/);
  }
  expect(outputs[1]).toMatch(/valid as .*pan/);
});
