// "scan --expect": a scanned print run against its list.
import { LabelError } from '../label/errors.js';
import { copiesIn } from '../label/run.js';
import { CsvReport } from '../lists/csv-report.js';
import { FaultDigest } from '../lists/fault-digest.js';
import type { ListEntry } from '../lists/index.js';
import { gtinOf, Reconciliation } from '../lists/reconcile.js';
import { checkedInteger } from '../platform/options.js';
import type { Read } from '../scan/index.js';
import { maskedFor } from '../verify/mask.js';
import { EXIT, raiseExit } from './exit.js';
import { writeAtomically } from '../platform/write-file.js';
import { entriesOf, listName, tellFaults, type ListFlags } from './list-input.js';
import { drained, printable, printJson } from './output.js';
import { counted, tell } from './progress.js';

export interface ExpectFlags extends ListFlags {
  readonly copies?: number;
  readonly copiesFrom?: string;
  readonly report?: string;
  readonly json?: boolean;
}

/** A cell that gives no number of copies is a fault of its row, as it is when the list is printed. */
function withCopies(entry: ListEntry, column: string | undefined): { entry: ListEntry; copies?: number } {
  if (column === undefined || entry.faults.length > 0) return { entry };
  try {
    return { entry, copies: copiesIn(entry, column) };
  } catch (error) {
    if (!(error instanceof LabelError)) throw error;
    return { entry: { ...entry, faults: [{ message: error.message }] } };
  }
}

export async function expectRun(
  list: string,
  reads: AsyncIterable<{ place: string; read: Read }>,
  flags: ExpectFlags,
): Promise<void> {
  const run = new Reconciliation(checkedInteger('copies', flags.copies ?? 1, 1, 10_000));
  const digest = new FaultDigest();
  for await (const listed of entriesOf(list, flags, flags.copiesFrom)) {
    const { entry, copies } = withCopies(listed, flags.copiesFrom);
    digest.add(entry);
    if (entry.faults.length > 0) raiseExit(EXIT.invalid);
    else run.expect(entry, copies);
  }
  tellFaults(list, digest);
  if (run.size === 0) {
    tell(`${listName(list)} holds no valid identifiers.`);
    return raiseExit(EXIT.invalid);
  }
  for await (const { place, read } of reads) {
    const { text, symbology, verdict } = read;
    const masked = maskedFor(verdict, text);
    run.see({
      text,
      display: verdict?.valid && masked === text ? verdict.display : masked,
      isValid: verdict?.valid ?? false,
      symbology,
      gtin: gtinOf(verdict),
      place,
    });
  }

  const counts = { missing: 0, repeated: 0, unexpected: 0 };
  const report = new CsvReport('status', 'text', 'expected', 'found', 'rows', 'places');
  for (const discrepancy of run.discrepancies()) {
    const { status, text, expected, found, rows, places } = discrepancy;
    counts[status]++;
    raiseExit(EXIT.invalid);
    const where = [...rows.map((row) => `row ${row}`), ...places].join('; ');
    if (flags.json) printJson(discrepancy);
    else console.log(printable(`${status}: ${text} (expected ${expected}, found ${found}; ${where})`));
    if (flags.report) report.add([status, text, expected, found, rows.join(' '), places.join('; ')]);
    await drained();
  }
  if (flags.report) await writeAtomically(flags.report, report.chunks);
  const totals = Object.entries(counts).map(([status, count]) => `${count} ${status}`);
  tell(`${counted(run.size, 'identifier')} expected: ${totals.join(', ')}.`);
}
