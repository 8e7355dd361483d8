// A scanner presses the keys that would type its text on its own layout. The host may have another.

export const LAYOUTS = ['host', 'us', 'fr', 'de'] as const;

/** The keyboard that a scanner imitates. `host` takes the characters as the computer gives them. */
export type Layout = (typeof LAYOUTS)[number];

/** One key of a burst. */
export interface Stroke {
  /** What the host made of it. */
  readonly character: string;
  /** The physical key. Absent for what is the same on every layout, such as Enter or a code typed with Alt. */
  readonly code?: string;
  /** The name of a key that types nothing, such as `F9`. */
  readonly name?: string;
  readonly shift?: boolean;
  readonly altGraph?: boolean;
  readonly capsLock?: boolean;
}

const named = (prefix: string, names: string): string[] => [...names].map((name) => prefix + name);

/** The writing-system keys of UI Events KeyboardEvent code Values, 3.1.1, row by row. */
const CODES = [
  ...['Backquote', ...named('Digit', '1234567890'), 'Minus', 'Equal'],
  ...[...named('Key', 'QWERTYUIOP'), 'BracketLeft', 'BracketRight'],
  ...[...named('Key', 'ASDFGHJKL'), 'Semicolon', 'Quote', 'Backslash'],
  ...['IntlBackslash', ...named('Key', 'ZXCVBNM'), 'Comma', 'Period', 'Slash'],
];

/** What those keys type alone, with Shift and with AltGr, on Windows. A space marks nothing. */
const LEVELS: Record<Exclude<Layout, 'host'>, readonly string[]> = {
  us: [
    '`1234567890-=' + 'qwertyuiop[]' + "asdfghjkl;'\\" + '\\zxcvbnm,./',
    '~!@#$%^&*()_+' + 'QWERTYUIOP{}' + 'ASDFGHJKL:"|' + '|ZXCVBNM<>?',
    '',
  ],
  fr: [
    '²&é"\'(-è_çà)=' + 'azertyuiop^$' + 'qsdfghjklmù*' + '<wxcvbn,;:!',
    ' 1234567890°+' + 'AZERTYUIOP¨£' + 'QSDFGHJKLM%µ' + '>WXCVBN?./§',
    '  ~#{[|`\\^@]}',
  ],
  de: [
    '^1234567890ß´' + 'qwertzuiopü+' + 'asdfghjklöä#' + '<yxcvbnm,.-',
    '°!"§$%&/()=?`' + 'QWERTZUIOPÜ*' + "ASDFGHJKLÖÄ'" + '>YXCVBNM;:_',
    '  ²³   {[]}\\ ' + '@ €        ~' + '            ' + '|      µ',
  ],
};

/** Accents that wait for a letter. A scanner follows them with a space, which then types nothing. */
const DEAD_KEYS: Partial<Record<Layout, RegExp>> = { fr: /^[~`¨]|^\^BracketLeft/, de: /^[\^´`]/ };

export const UNKNOWN = '\ufffd';

export function characterAt(layout: Exclude<Layout, 'host'>, code: string, level: number): string {
  return LEVELS[layout][level][CODES.indexOf(code)]?.trim() || UNKNOWN;
}

/** Whether the host could be a US keyboard. Shift is left out of it, since software keyboards do not report it. */
export function hostLooksAmerican(strokes: readonly Stroke[]): boolean {
  return strokes.every(
    ({ character, code = '' }) =>
      !CODES.includes(code) || [0, 1].some((level) => characterAt('us', code, level) === character),
  );
}

const swapCase = (letter: string): string => (letter < 'a' ? letter.toLowerCase() : letter.toUpperCase());
/** With Caps Lock on, Shift gives a small letter on Windows and a capital on macOS, so the host's case tells nothing. */
const caseBy = (shift: boolean | undefined, letter: string): string =>
  shift ? letter.toUpperCase() : letter.toLowerCase();
const isLetter = (character: string): boolean => /^[a-z]$/i.test(character);

/** Caps Lock that changes within a scan is the scanner's own way of typing capitals. */
export function isUnderCapsLock(strokes: readonly Stroke[]): boolean {
  const keys = strokes.filter(({ code }) => code);
  return keys.length > 0 && keys.every(({ capsLock }) => capsLock);
}

/** Some scanners allow for Caps Lock and some do not. Labels are mostly capitals, so much Shift suggests the latter. */
export function seemsToIgnoreCapsLock(strokes: readonly Stroke[]): boolean {
  const letters = strokes.filter(({ character, code }) => code && /^\p{L}$/u.test(character));
  return isUnderCapsLock(strokes) && letters.filter(({ shift }) => shift).length > letters.length / 2;
}

/** The text that a scanner with this layout meant. */
export function textOf(
  strokes: readonly Stroke[],
  layout: Layout,
  ignoresCapsLock = seemsToIgnoreCapsLock(strokes),
): string {
  let text = '';
  let isAccentPending = false;
  for (const { character, code, shift, altGraph, capsLock } of strokes) {
    if (layout === 'host' || !code || !CODES.includes(code)) {
      const isInverted = code && capsLock && ignoresCapsLock && isLetter(character);
      if (!isAccentPending || character !== ' ') text += isInverted ? caseBy(shift, character) : character;
      isAccentPending = false;
      continue;
    }
    const typed = characterAt(layout, code, altGraph ? 2 : Number(shift ?? false));
    text += capsLock && !ignoresCapsLock && isLetter(typed) ? swapCase(typed) : typed;
    isAccentPending = DEAD_KEYS[layout]?.test(typed + code) ?? false;
  }
  return text;
}
