import { mod43 } from '../../checks/weighted.js';
import type { SchemeOptions } from '../../scheme/scheme.js';
import type { Issue, SchemeVerdict } from '../../scheme/verdict.js';
import { hibc } from './index.js';
import { secondaryReadings } from './read.js';
import { printed } from './syntax.js';
import type { HibcFields } from './types.js';

/**
 * Joins the texts of a primary and a secondary symbol, in either order, into the verdict of their concatenated form.
 * The link is one character, so one wrong pair in 43 still passes.
 * @example pairHibc('+A123BJC5D6E71G', '+$$52001510X3GD').valid // true
 */
export function pairHibc(first: string, second: string, options?: SchemeOptions): SchemeVerdict<'hibc', HibcFields> {
  const refused = (...issues: Issue[]): SchemeVerdict<'hibc', HibcFields> => ({
    valid: false,
    scheme: 'hibc',
    issues,
    warnings: [],
  });
  const verdicts = [first, second].map((text) => hibc.verify(text, options));
  const faults = verdicts.flatMap(({ issues }, order) =>
    issues.map((issue) => ({ ...issue, message: `${order === 0 ? 'First' : 'Second'} symbol: ${issue.message}` })),
  );
  if (faults.length > 0) return refused(...faults);
  const [primary, secondary] = ['primary', 'secondary'].map((structure) =>
    verdicts.filter((verdict) => verdict.valid).find(({ fields }) => fields.structure === structure),
  );
  if (!primary || !secondary) {
    return refused({
      code: 'field',
      field: 'structure',
      message: 'A pair is one primary symbol and one secondary symbol.',
    });
  }

  const expected = primary.value.slice(-1);
  const [joined, other] = secondaryReadings({ text: secondary.value })
    .filter(({ link }) => link === expected)
    .map(({ data }) => `${primary.value.slice(0, -1)}/${data.text}`)
    .map((body) => hibc.verify(body + mod43.compute(body), options))
    .filter((verdict) => verdict.valid);
  if (!joined) {
    const message = 'These two symbols do not belong together: the link character is not the check of the primary.';
    return refused({
      code: 'check',
      field: 'link',
      message,
      expected: printed(expected),
      found: secondary.fields.link,
    });
  }
  if (!other) return joined;
  const message = `Labels differ in where the link character stands, so this may also be ${other.display}. Compare with the label.`;
  return { ...joined, warnings: [...joined.warnings, { code: 'ambiguous', field: 'link', message }] };
}
