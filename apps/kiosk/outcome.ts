// What to tell the person about the label that they have shown.
import type { Issue, SchemeVerdict, InvalidVerdict, ValidVerdict } from 'labelproof';
import { site } from './settings.js';
import { say, sentenceFor } from './words.js';

/** An identifier from any source. `verdict` is `null` when no scheme recognises it. */
export interface Entry {
  readonly text: string;
  readonly verdict: SchemeVerdict | InvalidVerdict | null;
  readonly source: 'camera' | 'wedge' | 'picture' | 'keyboard';
  readonly symbology?: string | null;
  /** The file that it was read from. */
  readonly picture?: File;
  /** What to do next, where it has failed. */
  readonly advice?: string;
  /** For typed text that failed: where the slip is likely to be. */
  readonly slip?: readonly number[];
  /** The places in a passport's lines that may be misread. */
  readonly uncertain?: readonly number[];
  /** It is known to be on another label than the entry before it. */
  readonly isAnother?: boolean;
}

export type Tone = 'ready' | 'waiting' | 'good' | 'bad' | 'unsure';

export interface Outcome {
  /** What a site's programs are told. A prompt has none. */
  readonly name?: 'accepted' | 'rejected' | 'expired' | 'unsure' | 'unrecognised' | 'match' | 'no-match' | 'unchecked';
  readonly tone: Tone;
  readonly headline: string;
  readonly reasons: readonly string[];
  readonly entries?: readonly (Entry & { readonly caption?: string })[];
  /** A button. */
  readonly action?: { readonly title: string; act(): void };
}

const REFUSED = ['voided', 'not-issued', ...(site.refuse ?? [])];

export const validVerdictsOf = (entries: readonly Entry[]): ValidVerdict[] =>
  entries.flatMap(({ verdict }) => (verdict?.valid ? [verdict] : []));

/** The symbols that have the same key hold the same identifier. */
export const keyOf = ({ text, verdict }: Pick<Entry, 'text' | 'verdict'>): string =>
  verdict?.valid ? `${verdict.scheme} ${verdict.value}` : ` ${text}`;

const warningsOf = ({ verdict }: Entry): readonly Issue[] => (verdict?.valid ? verdict.warnings : []);
const refusalsOf = (entry: Entry): Issue[] => warningsOf(entry).filter(({ code }) => REFUSED.includes(code));

function reasonsOf(entry: Entry): string[] {
  const issues = [...(entry.verdict?.issues ?? []), ...refusalsOf(entry)];
  const reasons = [...new Set(issues.map(sentenceFor)), ...(entry.advice ? [entry.advice] : [])];
  return reasons.length > 0 ? reasons : [say('This is not an identifier that can be checked here.')];
}

const isDoubtful = ({ uncertain = [] }: Entry): boolean => uncertain.length > 0;
const isRejected = (entry: Entry): boolean =>
  Boolean(entry.verdict?.scheme) && (!entry.verdict?.valid || refusalsOf(entry).length > 0) && !isDoubtful(entry);
/** The hand scanner could not be sure of its own keys, which says nothing about the label. */
export const isFailedScan = ({ source, verdict }: Entry): boolean =>
  source === 'wedge' && verdict?.scheme === null && verdict.issues[0].code !== 'unrecognised';

/** The warnings by which valid text may have other fields than the label: a lost separator, or a lost end. */
function fieldDoubts(entry: Entry): Issue[] {
  const mayBeCut = entry.source === 'wedge' && entry.verdict?.scheme === 'gs1';
  return warningsOf(entry).filter(({ code }) => code === 'separator' || (mayBeCut && code === 'incomplete'));
}

const hasDoubtfulFields = (entry: Entry): boolean => fieldDoubts(entry).length > 0;
export const isAccepted = (entry: Entry): boolean =>
  entry.verdict?.valid === true && !isRejected(entry) && !isDoubtful(entry) && !hasDoubtfulFields(entry);
export const isExpired = (entry: Entry): boolean => warningsOf(entry).some(({ code }) => code === 'expired');

/** Whether no label that bears this symbol can be green. */
export const spoilsLabel = (entry: Entry): boolean =>
  isRejected(entry) || isDoubtful(entry) || hasDoubtfulFields(entry) || isExpired(entry);

const NOT_SURE = { name: 'unsure', tone: 'unsure', headline: say('Not sure') } as const;

function withOtherReading(entry: Entry): Outcome {
  const doubts = fieldDoubts(entry);
  const reasons = doubts.map((issue) =>
    issue.expected
      ? say('A separator between two fields seems to be lost. Compare both readings with the label.')
      : sentenceFor(issue),
  );
  const others = doubts.flatMap(({ expected }) =>
    expected ? { text: expected, verdict: null, source: entry.source, caption: say('The other reading') } : [],
  );
  return { ...NOT_SURE, reasons, entries: [{ ...entry, caption: say('As read') }, ...others] };
}

/**
 * For the symbols of one label. One bad symbol rejects it, however many are good. A symbol of no known kind, such as a
 * shop's own beside an IMEI, does not.
 */
export function checked(all: readonly Entry[]): Outcome {
  const [rejected, accepted] = [all.filter(isRejected), all.filter(isAccepted)];
  const unknown = all.filter((entry) => !isRejected(entry) && !isAccepted(entry));
  const entries = [
    ...rejected,
    ...accepted.filter(isExpired),
    ...accepted.filter((entry) => !isExpired(entry)),
    ...unknown,
  ];
  if (rejected.length > 0)
    return { name: 'rejected', tone: 'bad', headline: say('Rejected'), reasons: reasonsOf(rejected[0]), entries };
  const doubtful = all.filter(isDoubtful);
  if (doubtful.length > 0) {
    const reasons = [say('The marked characters may be misread. Try a sharper picture, or type the lines.')];
    return { ...NOT_SURE, reasons, entries: doubtful };
  }
  const unclear = all.find(hasDoubtfulFields);
  if (unclear) return withOtherReading(unclear);
  const failed = all.find(isFailedScan);
  if (failed) return { ...NOT_SURE, headline: say('Scan again'), reasons: reasonsOf(failed), entries: [failed] };
  // From two metres away only the colour is read, and an expired product must not be green.
  if (accepted.some(isExpired))
    return { name: 'expired', tone: 'unsure', headline: say('Expired'), reasons: [], entries };
  if (accepted.length > 0) return { name: 'accepted', tone: 'good', headline: say('Accepted'), reasons: [], entries };
  const reasons = reasonsOf(unknown[0]);
  return { name: 'unrecognised', tone: 'unsure', headline: say('Unrecognised'), reasons, entries };
}
