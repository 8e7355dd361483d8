import type { Command } from 'commander';
import { verifyAny } from '../../verify/detect.js';
import { examples, schemeOption, verifyOptionsOf, type VerifyFlags } from '../options.js';
import { tell } from '../progress.js';
import { registerOption, withRegister } from '../register-options.js';

export function addVoid(program: Command): void {
  program
    .command('void')
    .description('withdraw a number for good, so that a scan of it warns')
    .argument('<text>', 'the identifier')
    .requiredOption('--reason <text>', 'why it is withdrawn')
    .addOption(registerOption('the register in which to record it').makeOptionMandatory())
    .addOption(schemeOption())
    .addHelpText('after', examples('void 004400001230000 --reason "Label torn" --register numbers.db'))
    .action(async (text: string, flags: VerifyFlags & { reason: string; register: string }) => {
      const verdict = verifyAny(text, verifyOptionsOf(flags));
      const earlier = await withRegister(flags.register, false, (register) => register.void(verdict, flags.reason));
      const voided = earlier.find(({ event }) => event === 'voided');
      if (voided) tell(`It was voided already, on ${voided.at.slice(0, 10)} by ${voided.by}: ${voided.reason}`);
      else tell(earlier.length > 0 ? 'Voided.' : 'Voided, though it was never issued or printed here.');
    });
}
