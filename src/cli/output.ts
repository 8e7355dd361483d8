import { once } from 'node:events';
import { styleText } from 'node:util';
import type { Gs1Element } from '../identifiers/gs1/types.js';
import type { Verdict } from '../identifiers/registry.js';
import type { ValidVerdict } from '../scheme/verdict.js';
import { maskedFor } from '../verify/mask.js';
import { knownSchemeOf } from '../verify/schemes.js';

/** Scanned text is someone else's: its control characters must not reach a terminal as commands. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n]|[\u202a-\u202e\u2066-\u2069]/gu, (character) => {
    return character === '\x1d' ? '<GS>' : `<${character.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}>`;
  });
}

export function printJson(value: object): void {
  console.log(JSON.stringify(value));
}

/** Waits while a slow reader of stdout catches up, so that a long run is not buffered whole. */
export async function drained(): Promise<void> {
  if (process.stdout.writableNeedDrain) await once(process.stdout, 'drain');
}

function coloured(colour: 'green' | 'red' | 'yellow', text: string): string {
  return process.stdout.isTTY && process.stdout.hasColors() ? styleText(colour, text) : text;
}

/** Whether a verdict is valid only as it was sent: a lost separator would make its fields wrong. */
export function isInDoubt(verdict: Verdict | null): boolean {
  return verdict?.valid === true && verdict.warnings.some(({ code }) => code === 'separator');
}

/** The issues and warnings of a verdict, a line each. */
export function remarksOf({ issues, warnings }: Pick<Verdict, 'issues' | 'warnings'>): string[] {
  const lines = [...issues.map(({ message }) => message), ...warnings.map(({ message }) => `warning: ${message}`)];
  return lines.map(printable);
}

function fieldLines(value: unknown, path = ''): string[] {
  if (typeof value !== 'object' || value === null) return value === '' ? [] : [`${path}: ${printable(String(value))}`];
  if ('ai' in value && 'title' in value) {
    const { ai, title, value: meaning, unit } = value as Gs1Element;
    return [printable(`(${ai}) ${title}: ${meaning}${unit ? ` ${unit}` : ''}`)];
  }
  return Object.entries(value).flatMap(([name, inner]) => fieldLines(inner, path ? `${path}.${name}` : name));
}

/** Prints a verdict for a person: a headline, then the identifier, its fields and remarks. It knows no scheme by name. */
export function printVerdict(
  verdict: Verdict | null,
  text: string,
  place?: string,
  isUncertain = isInDoubt(verdict),
): void {
  const title = verdict?.scheme ? ` ${knownSchemeOf(verdict)?.title ?? verdict.scheme}` : '';
  const status = verdict?.valid
    ? coloured(isUncertain ? 'yellow' : 'green', 'valid')
    : title
      ? coloured('red', 'INVALID')
      : coloured('yellow', 'unrecognised');
  const whole = verdict?.valid ? verdict.payload : text;
  const masked = maskedFor(verdict, whole);
  // A card number can be valid under another scheme, whose display and fields would spell it out.
  const isShown = verdict?.valid && (masked === whole || verdict.scheme === 'pan');
  const shown = printable(isShown ? verdict.display : masked)
    .split('\n')
    .filter(Boolean);
  const details = [...shown, ...(isShown ? fieldLines(verdict.fields) : []), ...(verdict ? remarksOf(verdict) : [])];
  const doubt = verdict?.valid && isUncertain ? coloured('yellow', ', but UNCERTAIN') : '';
  console.log([`${place ? `${printable(place)}: ` : ''}${status}${title}${doubt}`, ...details].join('\n  '));
}

export function printRefusal(place: string, message: string): void {
  console.log(`${printable(place)}: ${coloured('red', 'INVALID')}\n  ${printable(message)}`);
}

/** A series says so when it reaches a digit that may be part of a company prefix. */
export function* withNewRemarksTold(
  identifiers: Iterable<ValidVerdict>,
  told: readonly string[],
): Generator<ValidVerdict> {
  for (const identifier of identifiers) {
    const warnings = identifier.warnings.filter(({ code }) => code === 'unchecked');
    for (const remark of remarksOf({ issues: [], warnings })) if (!told.includes(remark)) console.error(remark);
    yield identifier;
  }
}
