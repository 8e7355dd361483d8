// The checks that a declaration can name: every one of labelproof/checks, by its export or its id.
import type { CheckAlgorithm } from '../../checks/algorithm.js';
import { icao731 } from '../../checks/icao.js';
import {
  mod11_10,
  mod11_2,
  mod1271_36,
  mod27_26,
  mod37_2,
  mod37_36,
  mod661_26,
  mod97_10,
} from '../../checks/iso7064.js';
import { luhnModN } from '../../checks/luhn-variants.js';
import { luhn } from '../../checks/luhn.js';
import { mod1021_32 } from '../../checks/mod1021.js';
import { damm, verhoeff } from '../../checks/quasigroups.js';
import { dunningCode, type ShortCodeSize } from '../../checks/short-codes/dunning.js';
import { verhoeffBlockCode, verhoeffIrregularCode } from '../../checks/short-codes/short-code.js';
import { gs1Mod10, mod43, weightedSum, type WeightedSumOptions } from '../../checks/weighted.js';
import { checkMembers, Mistake, shown } from './declaration.js';

type Options = WeightedSumOptions & { readonly alphabet: string; readonly size: ShortCodeSize };
type Family = { readonly members: readonly string[]; make(options: Options): CheckAlgorithm };

const FAMILIES: Readonly<Record<string, Family>> = {
  luhnModN: { members: ['alphabet'], make: ({ alphabet }) => luhnModN(alphabet) },
  dunningCode: { members: ['size'], make: ({ size }) => dunningCode(size) },
  weightedSum: {
    members: ['id', 'weights', 'modulus', 'from', 'complement', 'alphabet', 'checkCharacters', 'fallbackWeights'],
    make: weightedSum,
  },
};

// prettier-ignore
const ALGORITHMS: Readonly<Record<string, CheckAlgorithm>> = {
  luhn, damm, verhoeff, gs1Mod10, mod43, icao731, mod11_2, mod11_10, mod27_26, mod37_2, mod37_36, mod97_10, mod661_26,
  mod1021_32, mod1271_36, verhoeffBlockCode, verhoeffIrregularCode,
};

export function algorithmNamed(name: unknown, options: object | undefined, place: string): CheckAlgorithm {
  const algorithm = Object.entries(ALGORITHMS).find(([exported, { id }]) => name === exported || name === id)?.[1];
  if (algorithm && options !== undefined)
    throw new Mistake(`${place}.options`, `is given, but ${String(name)} takes none`);
  if (algorithm) return algorithm;
  const family = Object.entries(FAMILIES).find(([exported]) => name === exported)?.[1];
  if (!family) {
    const names = [...Object.keys(ALGORITHMS), ...Object.keys(FAMILIES)].join(', ');
    throw new Mistake(`${place}.check`, `is ${shown(name)}, but the checks are ${names}`);
  }
  checkMembers(options, family.members, `${place}.options`);
  try {
    return family.make(options as Options);
  } catch (error) {
    throw new Mistake(`${place}.options`, `will not do: ${(error as Error).message.replace(/\.$/, '')}`);
  }
}
