// Compares the symbols scanned from a print run with the list that it was printed from.
import type { Verdict } from '../identifiers/registry.js';
import type { ListEntry } from './read-row.js';

export interface Sighting {
  readonly text: string;
  /** What to call it, which for a card number is masked. */
  readonly display: string;
  readonly isValid: boolean;
  readonly symbology: string;
  /** Of a symbol that holds a GTIN: its 14 digits, however the symbology writes them. */
  readonly gtin?: string;
  /** The file and page. */
  readonly place: string;
}

export interface Discrepancy {
  readonly status: 'missing' | 'repeated' | 'unexpected';
  /** The display form, or the text of a symbol that is no valid identifier. */
  readonly text: string;
  readonly expected: number;
  readonly found: number;
  /** In the list. */
  readonly rows: readonly number[];
  readonly places: readonly string[];
}

/** The 14 digits of a verdict that is a GTIN and nothing more. */
export function gtinOf(verdict: Verdict | null): string | undefined {
  if (!verdict?.valid) return undefined;
  if (verdict.scheme === 'gtin') return verdict.fields.gtin;
  return verdict.scheme === 'gs1' ? /^01(\d{14})$/.exec(verdict.payload)?.[1] : undefined;
}

/** A label may carry its identifier in two symbologies, so labels are counted by the one that was seen most. */
function labelCount(sightings: readonly Sighting[]): number {
  const counts = new Map<string, number>();
  for (const { symbology } of sightings) counts.set(symbology, (counts.get(symbology) ?? 0) + 1);
  return Math.max(0, ...counts.values());
}

const placesOf = (sightings: readonly Sighting[]): string[] => [...new Set(sightings.map(({ place }) => place))];

export class Reconciliation {
  private readonly expected = new Map<string, { display: string; rows: number[]; labels: number }>();
  /** Other cells of the list, which a template may print as symbols too. */
  private readonly tolerated = new Set<string>();
  private readonly seen = new Map<string, Sighting[]>();
  /** The expected text of each GTIN, by its 14 digits. */
  private readonly gtins = new Map<string, string>();
  private longest = 0;

  constructor(private readonly copies: number) {}

  get size(): number {
    return this.expected.size;
  }

  expect({ row, identifier, columns }: ListEntry, copies = this.copies): void {
    for (const cell of new Set([identifier, ...Object.values(columns)])) {
      if (typeof cell === 'string') this.tolerated.add(cell);
      else if (cell.valid) {
        const known = this.expected.get(cell.payload) ?? { display: cell.display, rows: [], labels: 0 };
        this.expected.set(cell.payload, known);
        known.rows.push(row);
        known.labels += copies;
        const gtin = gtinOf(cell);
        if (gtin && !this.gtins.has(gtin)) this.gtins.set(gtin, cell.payload);
        this.longest = Math.max(this.longest, cell.payload.length);
      }
    }
  }

  see(sighting: Sighting): void {
    const text = this.listedAs(sighting);
    const sightings = this.seen.get(text) ?? [];
    this.seen.set(text, sightings);
    sightings.push({ ...sighting, text });
  }

  /** A GTIN gains or loses zeros with its symbology, and Codabar puts a letter at each end of a bare number. */
  private listedAs({ text, gtin, symbology }: Sighting): string {
    const forms = [text];
    if (gtin)
      forms.push(this.gtins.get(gtin) ?? gtin, ...[1, 2, 6].map((zeros) => gtin.replace(RegExp(`^0{${zeros}}`), '')));
    if (symbology === 'codabar') forms.push(text.slice(1, -1));
    return forms.find((form) => this.expected.has(form)) ?? forms.find((form) => this.tolerated.has(form)) ?? text;
  }

  /** A template may also print a part of a compound identifier, such as its donation number, on its own. */
  private isAccountedFor({ text, isValid }: Sighting): boolean {
    if (this.tolerated.has(text)) return true;
    if (!isValid || text.length >= this.longest) return false;
    for (const payload of this.expected.keys()) if (payload.includes(text)) return true;
    return false;
  }

  *discrepancies(): Generator<Discrepancy> {
    for (const [text, { display, rows, labels: expected }] of this.expected) {
      const sightings = this.seen.get(text) ?? [];
      const found = labelCount(sightings);
      const status = found < expected ? 'missing' : 'repeated';
      if (found !== expected) yield { status, text: display, expected, found, rows, places: placesOf(sightings) };
    }
    for (const [text, sightings] of this.seen) {
      if (this.expected.has(text) || this.isAccountedFor(sightings[0])) continue;
      const [found, places] = [labelCount(sightings), placesOf(sightings)];
      yield { status: 'unexpected', text: sightings[0].display, expected: 0, found, rows: [], places };
    }
  }
}
