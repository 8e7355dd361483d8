// What must be known of a printer's language to follow a job in it: where a label ends, and how to ask for status.
import type { PrinterFault } from './errors.js';
import type { PrinterStatus } from './status.js';

/**
 * What a printer is sent.
 * @example const language: PrinterLanguage = 'tspl';
 */
export type PrinterLanguage = 'zpl' | 'tspl' | 'epl' | 'pdf';

export interface Reply extends PrinterStatus {
  /** What it still holds, if it counts: whole formats, and labels of the one that it is printing. */
  readonly waiting?: { readonly formats: number; readonly labels: number };
  readonly isFull?: boolean;
  /** It is waiting for a person to take a label. */
  readonly isAttended?: boolean;
}

/** All text is bytes, one character each. */
export interface Dialogue {
  /** Asked once, before the first status. */
  readonly greeting: string;
  readonly query: string;
  /** `undefined` until the answer is whole. */
  replyIn(text: string): Reply | undefined;
  /** What it means if it has answered the greeting, and then says no more. */
  silenceAfter?(text: string): Reply | undefined;
}

interface Language {
  readonly mediaType?: string;
  /** The end of a label, with its number of copies. */
  readonly labelEnd: RegExp;
  readonly dialogue?: Dialogue;
}

/** Each answer is a line between STX and ETX. */
const fieldsIn = (text: string): string[][] =>
  Array.from(text.matchAll(/([^\x02\x03\r\n]+)[\x03\r\n]/g), ([, line]) =>
    line.split(',').map((field) => field.trim()),
  );

const DPI_BY_DOTS_A_MILLIMETRE: Record<string, number> = { 6: 152, 8: 203, 12: 300, 24: 600 };

function zplIdentity(text: string): Pick<Reply, 'model' | 'dpi'> | undefined {
  const line = fieldsIn(text).find((fields) => fields.length >= 4 && fields.length < 10 && /^\d+$/.test(fields[2]));
  return line && { model: line[0], dpi: DPI_BY_DOTS_A_MILLIMETRE[line[2]] };
}

/** ~HI and ~HS of Zebra's programming guide. */
const ZPL: Dialogue = {
  greeting: '~HI',
  query: '~HS',
  replyIn(text) {
    const lines = fieldsIn(text).filter((fields) => fields.length >= 11);
    if (lines.length < 2) return undefined;
    const [, paperOut, paused, , formats, isFull, diagnostic, , , , , hot] = lines[0].map(Number);
    const [, , headOpen, ribbonOut, usesRibbon, , , isAttended, labels] = lines[1].map(Number);
    if (![formats, labels].every(Number.isInteger)) return undefined;
    const detail = hot ? 'is too hot' : diagnostic ? 'is in diagnostic mode, and would print the commands' : undefined;
    // A direct thermal printer has no ribbon to run out of.
    const flags = {
      'paper-out': paperOut,
      'head-open': headOpen,
      'ribbon-out': ribbonOut && usesRibbon,
      other: detail,
      paused,
    };
    const faults = (Object.keys(flags) as (keyof typeof flags)[]).filter((fault) => flags[fault]);
    const state = faults.length > 0 ? 'stopped' : formats + labels > 0 ? 'printing' : 'ready';
    const waiting = { formats, labels };
    return { state, faults, detail, ...zplIdentity(text), waiting, isFull: isFull === 1, isAttended: isAttended === 1 };
  },
  // The guide says that ~HS goes unanswered in these conditions.
  silenceAfter(text) {
    const identity = zplIdentity(text);
    const detail = 'gives its name but not its status, as when it is out of paper or ribbon or has its head open';
    return identity && { state: 'stopped', faults: ['silent'], detail, ...identity };
  },
};

const TSPL_FAULTS: readonly [number, PrinterFault][] = [
  [0x04, 'paper-out'],
  [0x01, 'head-open'],
  [0x08, 'ribbon-out'],
  [0x02, 'jam'],
  [0xc0, 'other'],
  [0x10, 'paused'],
];
const TSPL_PRINTING = 0x20;

/** One byte of flags. The line end keeps the query off our first command, on a printer that does not know it. */
const TSPL: Dialogue = {
  greeting: '',
  query: '\x1b!?\r\n',
  replyIn(text) {
    if (text === '') return undefined;
    const flags = text.charCodeAt(0);
    const faults = TSPL_FAULTS.flatMap(([mask, fault]) => (flags & mask ? fault : []));
    return { state: faults.length > 0 ? 'stopped' : flags & TSPL_PRINTING ? 'printing' : 'ready', faults };
  },
};

export const LANGUAGES: Readonly<Record<PrinterLanguage, Language>> = {
  zpl: { mediaType: 'application/vnd.zebra-zpl', labelEnd: /(?:\^PQ(\d+)[^^]*)?\^XZ\s*/gi, dialogue: ZPL },
  tspl: { labelEnd: /\nPRINT (\d+)(?:, ?(\d+))?\r?\n/g, dialogue: TSPL },
  epl: { labelEnd: /\nP(\d+)(?:,(\d+))?\r?\n/g },
  pdf: { mediaType: 'application/pdf', labelEnd: /\/Type ?\/Page\b/g },
};

export const PRINTER_LANGUAGES = Object.keys(LANGUAGES) as PrinterLanguage[];
