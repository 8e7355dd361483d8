import { InvalidArgumentError, Option, type Command } from 'commander';
import { FaultDigest } from '../../lists/fault-digest.js';
import type { SamplerOptions } from '../../sampling/index.js';
import { verifyAny as verify } from '../../verify/detect.js';
import type { ValidVerdict } from '../../scheme/verdict.js';
import { EXIT, raiseExit } from '../exit.js';
import { addListOptions, entriesOf, listName, tellFaults, type ListFlags } from '../list-input.js';
import { decimal, examples, jsonOption, referenceDateOption, schemeOption } from '../options.js';
import { drained, printJson } from '../output.js';
import { counted, tell } from '../progress.js';

interface Flags extends ListFlags, SamplerOptions {
  readonly json?: boolean;
}

function wholeNumber(text: string): bigint {
  if (!/^\d{1,100}$/.test(text)) throw new InvalidArgumentError('It must be a whole number.');
  return BigInt(text);
}

export function addSample(program: Command): void {
  const command = program
    .command('sample')
    .description('pull a repeatable quality-control sample from a list')
    .argument('<list>', 'CSV, TSV, xlsx, JSON lines or plain lines; - for stdin')
    .requiredOption('--rate <share>', 'the share to select, such as 0.1', decimal)
    .option(
      '--multiplier <number>',
      'the multiplier; another one gives another sample (default: 204954811)',
      wholeNumber,
    )
    .option(
      '--modulus <number>',
      'the modulus, which must share no factor with the multiplier (default: 2147483647)',
      wholeNumber,
    )
    .option('--digits <count>', 'the decimals that the rate may have (default: 3)', decimal)
    .addOption(
      new Option(
        '--method <name>',
        'linear keeps consecutive numbers apart, and sunter picks each by itself (default: linear)',
      ).choices(['linear', 'sunter']),
    )
    .addOption(schemeOption())
    .addOption(referenceDateOption())
    .addOption(jsonOption());
  addListOptions(command)
    .addHelpText('after', examples('sample donors.csv --rate 0.1', 'sample phones.xlsx --rate 0.02 --json'))
    .action(sampleList);
}

/** One line that says its own scheme where any form does, so that the sample is a list in its turn. */
function lineOf({ scheme, value, payload }: ValidVerdict): string {
  return !value.includes('\n') && verify(value).scheme === scheme ? value : payload;
}

async function sampleList(list: string, flags: Flags): Promise<void> {
  const { createSampler } = await import('../../sampling/index.js');
  const sampler = createSampler(flags);
  const digest = new FaultDigest();
  let [good, bad, selected] = [0, 0, 0];
  for await (const entry of entriesOf(list, flags)) {
    const { row, identifier } = entry;
    digest.add(entry);
    if (!identifier.valid) bad++;
    else good++;
    if (!identifier.valid || !sampler.selects(identifier.value)) continue;
    selected++;
    if (flags.json) printJson({ row, ...identifier });
    else console.log(lineOf(identifier));
    await drained();
  }
  tellFaults(list, digest);
  const leftOut = bad > 0 ? `, and left out ${counted(bad, 'invalid row')}` : '';
  tell(
    `${listName(list)}${good + bad === 0 ? ' holds no identifiers' : `: selected ${selected} of ${good}${leftOut}`}.`,
  );
  if (good === 0 || bad > 0) raiseExit(EXIT.invalid);
}
