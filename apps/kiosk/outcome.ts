// What to tell the person about the labels that they have shown.
import type { Issue, Suggestions, Verdict } from 'labelproof';

/** An identifier from any source. `verdict` is `null` when no scheme recognises it. */
export interface Entry {
  readonly text: string;
  readonly verdict: Verdict | null;
  readonly source?: 'camera' | 'wedge';
  /** For typed text that failed: where the slip is likely to be. */
  readonly slip?: Pick<Suggestions, 'positions' | 'advice'>;
  /** The places in a passport's lines that may be misread. */
  readonly uncertain?: readonly number[];
}

export type Tone = 'ready' | 'waiting' | 'good' | 'bad' | 'unsure';

export interface Outcome {
  readonly tone: Tone;
  readonly headline: string;
  readonly reasons: readonly string[];
  readonly entries?: readonly (Entry & { readonly caption?: string })[];
}

const UNRECOGNISED = 'This is not an identifier that can be checked here.';
const reasonsOf = ({ verdict, slip }: Entry): string[] => [
  ...(verdict?.issues.map(({ message }) => message) ?? [UNRECOGNISED]),
  ...(slip ? [slip.advice] : []),
];
const DOUBTFUL = 'The marked characters may be misread. Try a sharper picture, or type the lines.';
const isDoubtful = ({ uncertain = [] }: Entry): boolean => uncertain.length > 0;
const isRejected = (entry: Entry): boolean =>
  Boolean(entry.verdict?.scheme) && !entry.verdict?.valid && !isDoubtful(entry);
/** The hand scanner could not be sure of its own keys, which says nothing about the label. */
export const isFailedScan = ({ source, verdict }: Entry): boolean =>
  source === 'wedge' && verdict?.scheme === null && verdict.issues[0].code !== 'unrecognised';

/** The warnings by which valid text may have other fields than the label: a lost separator, or a lost end. */
function fieldDoubts({ source, verdict }: Entry): Issue[] {
  const mayBeCut = source === 'wedge' && verdict?.scheme === 'gs1';
  const warnings = verdict?.valid ? verdict.warnings : [];
  return warnings.filter(({ code }) => code === 'separator' || (mayBeCut && code === 'incomplete'));
}

const hasDoubtfulFields = (entry: Entry): boolean => fieldDoubts(entry).length > 0;
const isAccepted = (entry: Entry): boolean =>
  entry.verdict?.valid === true && !isDoubtful(entry) && !hasDoubtfulFields(entry);
const isExpired = ({ verdict }: Entry): boolean => verdict?.warnings.some(({ code }) => code === 'expired') ?? false;

/** Whether no label that bears this symbol can be green. */
export const spoilsLabel = (entry: Entry): boolean =>
  isRejected(entry) || isDoubtful(entry) || hasDoubtfulFields(entry) || isExpired(entry);

const LOST_SEPARATOR = 'A separator between two fields seems to be lost. Compare both readings with the label.';

function withOtherReading(entry: Entry): Outcome {
  const doubts = fieldDoubts(entry);
  const reasons = doubts.map(({ message, expected }) => (expected ? LOST_SEPARATOR : message));
  const others = doubts.flatMap(({ expected }) =>
    expected ? { text: expected, verdict: null, caption: 'The other reading' } : [],
  );
  return { tone: 'unsure', headline: 'Not sure', reasons, entries: [{ ...entry, caption: 'As read' }, ...others] };
}

/**
 * For the symbols of one label. One bad symbol rejects it, however many are good. A symbol of no known kind, such as a
 * shop's own beside an IMEI, does not.
 */
export function checked(entries: readonly Entry[]): Outcome {
  const [rejected, accepted] = [entries.filter(isRejected), entries.filter(isAccepted)];
  const unknown = entries.filter((entry) => !isRejected(entry) && !isAccepted(entry));
  const ordered = [
    ...rejected,
    ...accepted.filter(isExpired),
    ...accepted.filter((entry) => !isExpired(entry)),
    ...unknown,
  ];
  if (rejected.length > 0)
    return { tone: 'bad', headline: 'Rejected', reasons: reasonsOf(rejected[0]), entries: ordered };
  const doubtful = entries.filter(isDoubtful);
  if (doubtful.length > 0) return { tone: 'unsure', headline: 'Not sure', reasons: [DOUBTFUL], entries: doubtful };
  const unclear = entries.find(hasDoubtfulFields);
  if (unclear) return withOtherReading(unclear);
  const failed = entries.find(isFailedScan);
  if (failed) return { tone: 'unsure', headline: 'Scan again', reasons: reasonsOf(failed), entries: [failed] };
  // From two metres away only the colour is read, and an expired product must not be green.
  if (accepted.some(isExpired)) return { tone: 'unsure', headline: 'Expired', reasons: [], entries: ordered };
  if (accepted.length > 0) return { tone: 'good', headline: 'Accepted', reasons: [], entries: ordered };
  return { tone: 'unsure', headline: 'Unrecognised', reasons: reasonsOf(unknown[0]), entries: ordered };
}

export const SECOND_LABEL: Outcome = {
  tone: 'waiting',
  headline: 'Now the second label',
  reasons: ['Take the first label away, then show the other.'],
};

/** For the labels of a comparison. Only valid identifiers match: two copies of a misprint are no match. */
export function compared(labels: readonly Entry[]): Outcome {
  const verdicts = labels.flatMap(({ verdict }) => (verdict?.valid ? [verdict] : []));
  if (!labels.every(isAccepted)) return checked(labels.filter((label) => !isAccepted(label)));
  const entries = labels.map((label, index) => ({ ...label, caption: `Label ${index + 1}` }));
  if (labels.length === 1) return { ...SECOND_LABEL, entries };
  const [first] = verdicts;
  if (verdicts.every(({ scheme, value }) => scheme === first.scheme && value === first.value)) {
    const reasons = ['Both labels hold the same identifier.'];
    if (labels.some(isExpired)) return { tone: 'unsure', headline: 'Match, but expired', reasons, entries };
    return { tone: 'good', headline: 'Match', reasons, entries };
  }
  return { tone: 'bad', headline: 'No match', reasons: ['These are different identifiers.'], entries };
}
