// What the commands that use a register share.
import { Option } from 'commander';
import type { Register } from '../register/index.js';

export interface RegisterFlags {
  readonly register?: string;
  readonly reprint?: string;
}

export function registerOption(purpose: string): Option {
  return new Option('--register <file|url>', `${purpose}: a file, or a postgres:// address`).env('LABELPROOF_REGISTER');
}

export function reprintOption(): Option {
  return new Option('--reprint <reason>', 'with a register, why a GRID, IMEI or serial number is printed again');
}

export async function withRegister<Result>(
  address: string,
  mustExist: boolean,
  work: (register: Register) => Promise<Result>,
): Promise<Result> {
  const register = await (await import('../register/index.js')).openRegister(address, { mustExist });
  return work(register).finally(() => register.close());
}

/** Nothing is loaded or recorded unless a register is named. */
export function withAnyRegister<Result>(
  { register, reprint }: RegisterFlags,
  mustExist: boolean,
  work: (register: Register | undefined) => Promise<Result>,
): Promise<Result> {
  if (register) return withRegister(register, mustExist, work);
  if (reprint !== undefined) throw new RangeError('--reprint needs --register, in which its reason is recorded.');
  return work(undefined);
}
