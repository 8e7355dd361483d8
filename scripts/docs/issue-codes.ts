// docs/issue-codes.md. The codes and their meanings are those of the message catalogue.
import { catalogue } from '../../src/messages/catalogue.js';
import type { IssueCode } from '../../src/scheme/verdict.js';
import { code, page, table } from './markdown.js';

const FAULT = 'Issue';
const WARNING = 'Warning';
const EITHER = 'Either';

/** Where in a verdict each code is found, and where the manual says more. */
const PLACES: Record<IssueCode, [kind: string, link?: string]> = {
  length: [FAULT],
  character: [FAULT, '[Clean-up](identifiers.md#clean-up)'],
  check: [FAULT, '[Suggestions](identifiers.md#suggestions)'],
  field: [FAULT],
  unrecognised: [FAULT, '[Detection](identifiers.md#detection)'],
  ambiguous: [EITHER, '[Detection](identifiers.md#detection), [lists](lists.md#what-is-refused)'],
  'test-value': [WARNING, '[GRID](identifiers.md#grid), [phones](identifiers.md#phones)'],
  'unknown-code': [WARNING, '[ISBT 128](isbt128.md#structures), [passport zones](mrz.md#fields)'],
  nonstandard: [WARNING, '[GS1](gs1.md#forms-and-detection), [passport zones](mrz.md#national-deviations)'],
  truncated: [WARNING, '[Names](mrz.md#names)'],
  century: [EITHER, '[Passport zones](mrz.md#centuries), [devices](udi.md#dates)'],
  unchecked: [WARNING, '[What checks catch](checks.md#what-each-check-catches)'],
  incomplete: [WARNING, '[HIBC](udi.md#hibc)'],
  expired: [WARNING, '[Dates](identifiers.md#dates)'],
  'expires-today': [WARNING, '[Dates](identifiers.md#dates)'],
  inactive: [WARNING, '[The ION database](isbt128.md#the-ion-database)'],
  separator: [WARNING, '[Lost separators](udi.md#lost-separators)'],
  pairing: [WARNING, '[GS1](gs1.md#what-is-checked)'],
  'not-issued': [WARNING, '[The register](register.md#looking-back)'],
  voided: [EITHER, '[The register](register.md#looking-back)'],
  printed: [FAULT, '[The register](register.md#printing)'],
};

export function issueCodesPage(): string {
  const rows = Object.entries(catalogue.en).map(([name, meaning]) => {
    const [kind, link = ''] = PLACES[name as IssueCode];
    return [code(name), kind, meaning, link];
  });
  return page('Issue codes', 'src/messages/catalogue.ts and scripts/docs/issue-codes.ts', [
    `Look here for the meaning of a \`code\` in a [verdict](identifiers.md#verdicts), which is the result of checking an
identifier. An **issue** makes the identifier invalid, or stops it from being built or printed. A **warning** leaves it
valid, and your program decides whether to accept it.`,
    `\`\`\`ts
import { verify } from 'labelproof';

verify('004400001234565').issues[0].code; // 'check'
verify('004400001234564').warnings[0].code; // 'test-value'
\`\`\``,
    `Let a program decide by the \`code\`, and show the \`message\` to people. A code never changes its meaning, but later
releases may add codes. The messages are also available in [other languages](messages.md).`,
    table(['Code', 'Issue or warning', 'Meaning', 'More'], rows),
    `Never act on a verdict with the warning \`separator\` until a person has compared it with the label. It is the only
warning that makes the command line [exit with 1](command-line.md#exit-status).`,
  ]);
}
