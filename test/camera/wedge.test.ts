import fc from 'fast-check';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { WedgeScanner } from '../../src/camera/index.js';
import { grid, hibcBasicUdi, mrz, verify } from '../../src/index.js';
import { DONOR, IMEI, MISPRINT, ZONE } from './browser.js';
import { keysFor } from './keyboards.js';

const LAYOUTS = ['us', 'fr', 'de'];
const PAIRS = LAYOUTS.flatMap((scanner) => LAYOUTS.map((host) => ({ scanner, host })));

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers().unstubAllGlobals());

/** Sends events 8 ms apart, unless one has its own `gap`, and gives the reads once all is quiet. */
function readsOf(keys, options = {}, setups = []) {
  vi.stubGlobal('window', new EventTarget());
  const reads = [];
  const wedge = new WedgeScanner(options);
  wedge.addEventListener('read', ({ detail }) => reads.push(detail));
  wedge.addEventListener('setup', ({ detail }) => setups.push(detail));
  wedge.start();
  for (const { type = 'keydown', gap = 8, ...key } of keys) {
    vi.advanceTimersByTime(gap);
    const event = Object.assign(new Event(type), key, { getModifierState: (name) => key[name] ?? false });
    window.dispatchEvent(Object.defineProperty(event, 'timeStamp', { value: Date.now() }));
  }
  vi.runAllTimers();
  return reads;
}
const textsOf = (keys, options = {}) => readsOf(keys, options).map(({ text }) => text);
const paced = (keys, gap) => keys.map((key) => ({ ...key, gap }));
const after = (gap, [first, ...rest]) => [{ ...first, gap }, ...rest];
const acceptedOf = (keys, options = {}) =>
  readsOf(keys, options).flatMap(({ text, verdict }) => (verdict?.valid ? [text] : []));
const faultsOf = (keys, options = {}) => readsOf(keys, options).map(({ verdict }) => verdict?.issues[0]?.code);

const GTIN = '0109521234543213';
const [LOT, EXPIRY] = [`${GTIN}10AY42`, '17351231'];
const DEVICE = `${LOT}\x1d${EXPIRY}`;
const [SETUP_HEAD, SETUP_TAIL] = WedgeScanner.setupText.split('\x1d');

test('a burst is a read, with its AIM prefix taken off', () => {
  expect(readsOf(keysFor(`]C0${DONOR}\n`))).toEqual([
    { source: 'wedge', text: DONOR, symbology: 'code128', corners: null, verdict: verify(DONOR) },
  ]);
});

test('Enter, CR LF, Tab and silence each end a scan', () => {
  const endings = [keysFor('\n'), [...keysFor('\n'), { key: 'j', code: 'KeyJ', ctrlKey: true }], [{ key: 'Tab' }], []];
  const keys = endings.flatMap((ending) => [...keysFor(IMEI), ...ending]);
  expect(textsOf(keys)).toEqual([IMEI, IMEI, IMEI, IMEI]);
});

test('typing is no read: slow keys, a quick roll of a few, or a key held down', () => {
  expect(readsOf(paced(keysFor(`${IMEI}\n`), 90))).toEqual([]);
  expect(readsOf(['004', '400', '001', '234', '564\n'].flatMap((roll) => after(150, keysFor(roll))))).toEqual([]);
  expect(readsOf(keysFor('0'.repeat(15)).map((key, index) => ({ ...key, repeat: index > 0 })))).toEqual([]);
});

test('typing just before a scan is left out, and a stall inside one does not cut it', () => {
  expect(textsOf([...paced(keysFor('hello'), 120), ...after(120, keysFor(`${IMEI}\n`))])).toEqual([IMEI]);
  for (let at = 1; at < IMEI.length; at++) {
    expect(textsOf([...keysFor(IMEI.slice(0, at)), ...after(200, keysFor(`${IMEI.slice(at)}\n`))])).toEqual([IMEI]);
  }
});

const altCode = (digits) => [
  { key: 'Alt' },
  ...[...digits].map((key) => ({ key, code: `Numpad${key}`, altKey: true })),
  { type: 'keyup', key: 'Alt' },
];

test.each([
  ['Ctrl+]', keysFor('\x1d')],
  ['Ctrl and the key of ] on a German host', keysFor('\x1d', { host: 'de' })],
  ['Alt+029', altCode('029')],
  ['F8', [{ key: 'F8' }]],
  ['itself', [{ key: '\x1d' }]],
])('GS may come as %s', (_, separator) => {
  expect(textsOf([...keysFor('LOT123'), ...separator, ...keysFor('456\n')])).toEqual(['LOT123\x1d456']);
});

test('a whole scan may come as Alt codes', () => {
  expect(textsOf([...`${DONOR}\r`].flatMap((sign) => altCode(`0${sign.charCodeAt(0)}`)))).toEqual([DONOR]);
});

test('Caps Lock does not change the case', () => {
  const { payload } = hibcBasicUdi.build({ lic: 'A999', model: 'MODELx1' });
  expect(textsOf(keysFor(`${payload}\n`, { capsLock: true }))).toEqual([payload]);
});

test.each(['TD1', 'TD2', 'TD3'])('the lines of a %s swipe are one read', (format) => {
  const { value } = mrz.build({
    ...Object.fromEntries(mrz.inputs.map((input) => [input.name, input.example])),
    format,
  });
  const swipe = value.split('\n').flatMap((line) => after(400, keysFor(`${line}\n\n`)));
  expect(textsOf([...swipe, ...keysFor(`${IMEI}\n`)])).toEqual([value, IMEI]);
});

test('half a swipe is given as it came, and not as valid', () => {
  const [line] = ZONE.split('\n');
  const [read, ...others] = readsOf(keysFor(`${line}\n`));
  expect([read.text, read.verdict?.valid ?? false, others]).toEqual([line, false, []]);
});

test.each(PAIRS)('a $scanner scanner on a $host host is understood after the set-up barcode', (keyboards) => {
  const donor = grid.build({ ion: '9991', rdi: 'AQWZYM0123456' }).payload;
  const texts = [donor, MISPRINT, IMEI, ZONE, DEVICE];
  const setups = [];
  const keys = [WedgeScanner.setupText, ...texts].flatMap((text) => keysFor(`${text}\n`, keyboards));
  const reads = readsOf(keys, { layout: 'auto' }, setups);
  expect(setups).toEqual([{ layout: keyboards.scanner, suffix: true, losesSeparator: false }]);
  expect(reads.map(({ text, verdict }) => [text, verdict])).toEqual(texts.map((text) => [text, verify(text)]));
  expect(textsOf(keysFor(`]d1${donor}\n`, keyboards), setups[0])).toEqual([donor]);
});

test('the set-up barcode does not overrule a layout that is named', () => {
  const keys = [...keysFor(`${WedgeScanner.setupText}\n`, { scanner: 'de' }), ...keysFor(`${LOT}\n`)];
  expect(textsOf(keys, { layout: 'us' })).toEqual([LOT]);
});

test('with no layout known, the text is what the computer typed, whatever would pass', () => {
  expect(readsOf(keysFor(`${LOT}|17201231\n`))).toMatchObject([{ text: `${LOT}|17201231`, verdict: { valid: false } }]);
  expect(readsOf(keysFor(']C0S24000056\n'))).toMatchObject([{ text: 'S24000056', verdict: null }]);
  fc.assert(
    fc.property(fc.stringMatching(/^[!-~]{6,20}$/), fc.constantFrom('x', `${GTIN}10`, '+A999'), (tail, head) => {
      expect(textsOf(keysFor(`${head}${tail}\n`))).toEqual([head + tail]);
    }),
  );
});

test.each(PAIRS)('a $scanner scanner on a $host host that is not set up gives no other identifier', (keyboards) => {
  // A German scanner's Y is a Z to a US computer, and nothing in a GS1 label shows it.
  const texts = [DONOR, IMEI, ZONE, ...(keyboards.scanner === 'de' && keyboards.host === 'us' ? [] : [DEVICE])];
  for (const text of texts) expect([[], [text]]).toContainEqual(acceptedOf(keysFor(`${text}\n`, keyboards)));
});

test.each([
  ['|', keysFor('|')],
  ['<GS>', keysFor('<GS>')],
  ['F9', [{ key: 'F9' }]],
  ['Tab', [{ key: 'Tab' }]],
])('%s stands for GS when it is named or learnt, and only then', (separator, sent) => {
  const scanOf = (head, tail) => [...keysFor(head), ...sent, ...keysFor(`${tail}\n`)];
  expect(acceptedOf(scanOf(LOT, EXPIRY), { separator })).toEqual([DEVICE]);
  const setups = [];
  const [read] = readsOf([...scanOf(SETUP_HEAD, SETUP_TAIL), ...scanOf(LOT, EXPIRY)], {}, setups);
  expect([read.text, setups]).toEqual([DEVICE, [{ layout: 'us', separator, suffix: true, losesSeparator: false }]]);

  const [{ verdict }, ...others] = readsOf(scanOf(LOT, EXPIRY));
  expect(others).toEqual([]);
  expect(!verdict.valid || verdict.warnings.some(({ code }) => code === 'separator')).toBe(true);
});

test('a stand-in is data outside GS1, and the set-up barcode shows a scanner that drops GS', () => {
  expect(acceptedOf(keysFor(`${ZONE}\n`), { separator: '<' })).toEqual([ZONE]);
  const setups = [];
  readsOf(keysFor(SETUP_HEAD + SETUP_TAIL), {}, setups);
  expect(setups).toEqual([{ layout: 'us', suffix: false, losesSeparator: true }]);
});

test('GS1 labels that end with Tab stay apart', () => {
  const scan = [...keysFor(LOT), { key: 'Tab' }];
  expect(acceptedOf([...scan, ...scan, ...after(400, scan)])).toEqual([LOT, LOT, LOT]);
});

test.each([{ key: 'F9' }, { key: 'Insert' }, { key: 'ArrowRight' }, { key: 'a', metaKey: true }])(
  'the key $key refuses a scan from inside, and is a prefix or suffix outside',
  (key) => {
    expect(faultsOf([...keysFor(LOT), key, ...keysFor('21X\n')])).toEqual(['character']);
    expect(acceptedOf([key, ...keysFor(LOT), key, ...keysFor('\n')])).toEqual([LOT]);
  },
);

test('a digit lost to Num Lock is not taken for a suffix', () => {
  expect(faultsOf([...keysFor(LOT), { key: 'Home', code: 'Numpad7' }, ...keysFor('\n')])).toEqual(['character']);
});

test.each(['a', 'b'])('Ctrl+%s before a scan is no part of it', (key) => {
  const prefix = [{ key: 'Control' }, { key, code: `Key${key.toUpperCase()}`, ctrlKey: true }];
  expect(acceptedOf([...prefix, ...keysFor(`]d2${DEVICE}\n`)])).toEqual([DEVICE]);
});

test('neither half of a scan that stalls is accepted, wherever it is cut', () => {
  const text = `${GTIN}21${IMEI}`;
  const cut = (at, stall, end) => [...keysFor(text.slice(0, at)), ...after(stall, keysFor(text.slice(at) + end))];
  for (let at = 1; at < text.length; at++) {
    for (const stall of [400, 2000]) {
      expect(acceptedOf(cut(at, stall, '\n')), `${at} ${stall}`).toEqual([]);
    }
    expect(acceptedOf([...keysFor(`${DONOR}\n`), ...after(900, cut(at, 5000, '\n'))]), `${at}`).toEqual([DONOR]);
  }
  expect(faultsOf(cut(22, 900, '\n'))).toEqual(['incomplete']);
  expect(faultsOf(cut(22, 900, ''))).toEqual(['incomplete']);
  expect(acceptedOf([...keysFor(text.slice(0, 22)), ...after(900, keysFor(`${text}\n`))])).toEqual([text]);
});

test('a scanner with no suffix is read, and GS1 data has a warning until the station is known to have none', () => {
  const keys = [...keysFor(LOT), ...after(900, keysFor(IMEI)), ...after(900, keysFor(DONOR))];
  expect(acceptedOf(keys)).toEqual([LOT, IMEI, DONOR]);
  expect(readsOf(keys)[0].verdict.warnings.map(({ code }) => code)).toContain('incomplete');
  expect(readsOf(keys, { suffix: false })[0].verdict).toEqual(verify(LOT));
  expect(faultsOf(keysFor(LOT), { suffix: true })).toEqual(['incomplete']);
});

test('under Caps Lock, a scan whose case matters is refused, unless the scanner works the key itself', () => {
  for (const lot of ['ab12', 'AB12', 'Ab12']) {
    expect(faultsOf(keysFor(`${GTIN}10${lot}\n`, { capsLock: true }))).toEqual(['ambiguous']);
  }
  expect(acceptedOf([IMEI, DONOR, ZONE].flatMap((text) => keysFor(`${text}\n`, { capsLock: true })))).toHaveLength(3);
  const capital = [{ key: 'CapsLock' }, { key: 'A', code: 'KeyA', CapsLock: true }, { key: 'CapsLock' }];
  expect(acceptedOf([...keysFor(`${GTIN}10`), ...capital, ...keysFor('b\n')])).toEqual([`${GTIN}10Ab`]);
});

test("Android's input method may give a scan whole, by the character or as a composition", () => {
  const blank = { key: 'Unidentified', code: '' };
  const input = (inputType, data) => [blank, ...['beforeinput', 'input'].map((type) => ({ type, inputType, data }))];
  const typed = [...DEVICE].flatMap((data) => input('insertText', data));
  const composed = [...DEVICE].flatMap((_, at) => input('insertCompositionText', DEVICE.slice(0, at + 1)));
  for (const scan of [
    input('insertText', `${DEVICE}\n`),
    [...typed, ...keysFor('\n')],
    [...composed, ...input('insertCompositionText', DEVICE), { type: 'compositionend' }, ...keysFor('\n')],
  ]) {
    expect(acceptedOf([...scan, ...after(900, scan)])).toEqual([DEVICE, DEVICE]);
  }
  expect(readsOf([...paced(typed, 90), ...keysFor('\n')])).toEqual([]);
  expect(faultsOf([...typed, blank, ...keysFor('\n')])).toEqual(['character']);
});

test('with its layout named, any ASCII text of a scanner comes through on any host', () => {
  const texts = fc.string({ minLength: 6 }).map((text) => `x${text}`);
  fc.assert(
    fc.property(texts, fc.constantFrom(...PAIRS), (text, keyboards) => {
      expect(textsOf(keysFor(`${text}\n`, keyboards), { layout: keyboards.scanner })).toEqual([text]);
    }),
    { numRuns: 500 },
  );
});

test('a check never chooses the layout', () => {
  // Printed with a Y where the checksum wants a Z. A German host shows the Z, which would pass.
  const printed = grid.build({ ion: '9991', rdi: 'Z120704332016' }).value.replace('Z', 'Y');
  const keys = keysFor(`${printed}\n`, { host: 'de' });
  expect(readsOf(keys, { schemes: ['grid'] })[0].verdict).toMatchObject({
    valid: false,
    issues: [{ code: 'ambiguous' }],
  });
  expect(readsOf(keys, { schemes: ['grid'], layout: 'us' })[0].verdict.issues).toMatchObject([{ code: 'check' }]);
});

test('a malformed option is refused', () => {
  expect(() => new WedgeScanner({ layout: 'qwerty' })).toThrow('layout must be one of auto, host, us, fr, de');
  expect(() => new WedgeScanner({ separator: '1' })).toThrow('separator must be what the scanner sends for GS');
  expect(() => new WedgeScanner({ schemes: ['gird'] })).toThrow('There is no scheme "gird"');
});
