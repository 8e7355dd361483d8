// The values of one print job, gathered as it is laid out, and what a register has against printing them.
import { withCommas } from '../platform/commas.js';
import { IdentifierError, type Issue, type ValidVerdict } from '../scheme/verdict.js';
import type { RegisterEvent, StoredDetails } from './history.js';
import { identityOf, type Identity } from './identity.js';

const VALUES_NAMED = 5;

export type TemplateNames = Pick<StoredDetails, 'template' | 'templateHash'>;

export interface PrintedValue extends Identity {
  readonly scheme: string;
  readonly value: string;
  readonly design: TemplateNames;
  count: number;
  readonly places: [number, number];
}

/** It keeps a few words of each value and not its verdict, since a job may have a million. */
export class PrintRun {
  readonly values = new Map<string, PrintedValue>();
  #labels = 0;

  /** One label, which may carry several identifiers. */
  add(identifiers: readonly ValidVerdict[], copies = 1, design: TemplateNames = {}): void {
    const places = [this.#labels + 1, (this.#labels += copies)] as const;
    for (const verdict of identifiers) {
      const { scheme, value } = verdict;
      const known = this.values.get(value);
      if (known) [known.count, known.places[1]] = [known.count + copies, places[1]];
      else
        this.values.set(value, { ...identityOf(verdict), scheme, value, design, count: copies, places: [...places] });
    }
  }
}

export const isPrint = ({ event }: RegisterEvent): boolean => event === 'printed' || event === 'reprinted';
export const whenAndWho = ({ at, by }: RegisterEvent): string => `on ${at.slice(0, 10)} by ${by}`;

export class Objections {
  readonly #issues: Issue[] = [];
  #count = 0;
  #scheme: string | null = null;

  /** @returns Whether this would be a second print of something that there is one of. */
  consider(
    { scheme, value, isSecret, isUnique }: PrintedValue,
    events: readonly RegisterEvent[],
    mayReprint: boolean,
  ): boolean {
    const voided = events.find(({ event }) => event === 'voided');
    const printed = isUnique ? events.findLast(isPrint) : undefined;
    if (!voided && (!printed || mayReprint)) return printed !== undefined;
    const name = isSecret ? `A value of ${scheme}` : value;
    const issue: Issue = voided
      ? { code: 'voided', message: `${name} was voided ${whenAndWho(voided)}.` }
      : { code: 'printed', message: `${name} was printed already, ${whenAndWho(printed!)}.` };
    if (this.#count++ < VALUES_NAMED) this.#issues.push(issue);
    this.#scheme ??= scheme;
    return false;
  }

  /** @throws IdentifierError */
  raise(): void {
    if (this.#count === 0) return;
    const { code } = this.#issues.at(-1)!;
    const more = this.#count > VALUES_NAMED ? `${withCommas(this.#count - VALUES_NAMED)} more are refused too. ` : '';
    const advice = this.#issues.some((issue) => issue.code === 'printed')
      ? ' To print a value again, give --reprint with the reason.'
      : '';
    throw new IdentifierError(this.#scheme, [
      ...this.#issues,
      { code, message: `${more}Nothing was printed.${advice}` },
    ]);
  }
}
