// Whether two labels agree, and whether they are two.
import type { ValidVerdict } from 'labelproof';
import { checked, isAccepted, isExpired, keyOf, validVerdictsOf, type Entry, type Outcome } from './outcome.js';
import { settings } from './settings.js';
import { nameOf, say } from './words.js';

export const SECOND_LABEL: Outcome = {
  tone: 'waiting',
  headline: say('Now the second label'),
  reasons: [say('Scan it, or hold both labels in front of the camera.')],
};

export const MAY_BE_ONE_LABEL: Outcome = {
  tone: 'waiting',
  headline: say('Is this another label?'),
  reasons: [say('It may be the first label again. Hold both in front of the camera, or press the button.')],
};

/**
 * A camera reads whatever passes, so a label that comes back into view looks like a second one, and so does a label that
 * it sees while a hand scanner reads it. One label may also hold its data in two symbologies.
 */
function areTwo(one: Entry, other: Entry): boolean {
  const sources = [one.source, other.source];
  const isSeenByChance = sources.includes('camera') && sources.every((source) => /camera|wedge/.test(source));
  const isOnePicture = one.picture !== undefined && one.picture === other.picture;
  if (other.isAnother || !(isSeenByChance || isOnePicture)) return true;
  // A hand scanner may type the text of the same symbol in another way.
  return one.source === other.source && one.symbology === other.symbology && one.text !== other.text;
}

function fieldOf({ fields }: ValidVerdict, name: string): string | undefined {
  const value: unknown = Object.hasOwn(fields, name) ? Reflect.get(fields, name) : undefined;
  return value === undefined || value === null || value === '' ? undefined : JSON.stringify(value);
}

const namesOf = (fields: readonly string[]): { fields: string } => ({ fields: fields.map(nameOf).join(', ') });

/** Only valid identifiers match: two copies of a misprint are no match, nor are two labels that both lack a field. */
export function compared(labels: readonly Entry[]): Outcome {
  if (!labels.every(isAccepted)) return checked(labels.filter((label) => !isAccepted(label)));
  const [verdicts, fields] = [validVerdictsOf(labels), settings.match];
  const entries = labels.map((label, index) => ({ ...label, caption: say('Label {number}', { number: index + 1 }) }));
  const lacking = fields?.filter((name) => verdicts.some((verdict) => fieldOf(verdict, name) === undefined)) ?? [];
  if (lacking.length > 0) {
    const reasons = [say('A label lacks what is to be compared: {fields}.', namesOf(lacking))];
    return { name: 'unsure', tone: 'unsure', headline: say('Cannot compare'), reasons, entries };
  }
  if (labels.length === 1) return { ...SECOND_LABEL, entries };

  const differing = fields?.filter((name) => new Set(verdicts.map((verdict) => fieldOf(verdict, name))).size > 1);
  if (differing ? differing.length > 0 : new Set(labels.map(keyOf)).size > 1) {
    const reason = differing
      ? say('The labels differ in: {fields}.', namesOf(differing))
      : say('These are different identifiers.');
    return { name: 'no-match', tone: 'bad', headline: say('No match'), reasons: [reason], entries };
  }
  if (!labels.slice(1).some((other) => areTwo(labels[0], other))) return MAY_BE_ONE_LABEL;
  const reasons = [
    fields ? say('The labels agree in: {fields}.', namesOf(fields)) : say('Both labels hold the same identifier.'),
  ];
  if (labels.some(isExpired))
    return { name: 'expired', tone: 'unsure', headline: say('Match, but expired'), reasons, entries };
  return { name: 'match', tone: 'good', headline: say('Match#outcome'), reasons, entries };
}
