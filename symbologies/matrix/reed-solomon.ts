// Reed-Solomon over GF(256). It is our own because the libraries take no erasures, and do not say how much of the
// protection a correction used up.

/**
 * The greatest chance that a correction with erasures is an accident. It keeps about four check words in reserve,
 * because a hard symbol is tried many times over.
 */
const MAX_RISK_WITH_ERASURES = 1e-9;

export interface Repair {
  readonly block: Uint8Array;
  /** How many check words it took. */
  readonly used: number;
  /** The chance that random words would have passed as well as these did. */
  readonly risk: number;
}

export interface ReedSolomon {
  addCheckWords(block: Uint8Array, checkWords: number): void;
  correctBlock(block: Uint8Array, checkWords: number, erasures?: readonly number[]): number | undefined;
  /** @param sureness of each word. With it, the least sure are erased if the block cannot be corrected otherwise. */
  repairBlock(words: number[], checkWords: number, sureness?: number[]): Repair | undefined;
}

/** The code with this field polynomial, whose generator has the roots 2^firstRoot, 2^(firstRoot + 1), ... */
export function reedSolomon(primitive: number, firstRoot: 0 | 1): ReedSolomon {
  const EXP = new Uint8Array(510);
  const LOG = new Uint8Array(256);
  for (let power = 0, value = 1; power < 255; power++, value = value & 128 ? (value << 1) ^ primitive : value << 1) {
    EXP[power] = EXP[power + 255] = value;
    LOG[value] = power;
  }

  const times = (a: number, b: number): number => (a && b ? EXP[LOG[a] + LOG[b]] : 0);
  const over = (a: number, b: number): number => (a ? EXP[LOG[a] + 255 - LOG[b]] : 0);

  /** At 2 to the `power`. Coefficients run from the constant term up. */
  function valueAt(polynomial: Uint8Array, degree: number, power: number): number {
    let value = 0;
    for (let term = degree; term >= 0; term--) value = (value && EXP[LOG[value] + power]) ^ polynomial[term];
    return value;
  }

  /** By the number of check words, from the highest term down. */
  const generators: Uint8Array[] = [];

  function generatorOf(checkWords: number): Uint8Array {
    const generator = new Uint8Array(checkWords + 1).fill(1, 0, 1);
    for (let root = 1; root <= checkWords; root++) {
      for (let term = root; term > 0; term--) generator[term] ^= times(generator[term - 1], EXP[root - 1 + firstRoot]);
    }
    return generator;
  }

  /** Fills the end of `block`, which must be zeros. */
  function addCheckWords(block: Uint8Array, checkWords: number): void {
    const generator = (generators[checkWords] ??= generatorOf(checkWords));
    const start = block.length - checkWords;
    for (let index = 0; index < start; index++) {
      const factor = block[index] ^ block[start];
      for (let term = 1; term <= checkWords; term++) {
        block[start + term - 1] = (term < checkWords ? block[start + term] : 0) ^ times(factor, generator[term]);
      }
    }
  }

  /**
   * Corrects `block` in place, and returns how many errors it found beside the erasures.
   * `undefined`, with the block untouched, when it is beyond repair.
   * @param erasures indexes into `block` of words that are known to be doubtful.
   */
  function correctBlock(block: Uint8Array, checkWords: number, erasures: readonly number[] = []): number | undefined {
    findSyndromes(block, checkWords);
    return correctBySyndromes(block, checkWords, erasures);
  }

  // Most tries fail, so they share their lists.
  const [syndromes, locator, previous, spare] = [0, 1, 2, 3].map(() => new Uint8Array(256));

  function findSyndromes(block: Uint8Array, checkWords: number): void {
    syndromes.fill(0, 0, checkWords);
    for (let index = 0; index < block.length; index++) {
      if (block[index] === 0) continue;
      const step = block.length - 1 - index;
      for (let root = 0, power = LOG[block[index]] + firstRoot * step; root < checkWords; root++, power += step) {
        if (power >= 255) power -= 255;
        syndromes[root] ^= EXP[power];
      }
    }
  }

  function correctBySyndromes(block: Uint8Array, checkWords: number, erasures: readonly number[]): number | undefined {
    if (syndromes.subarray(0, checkWords).every((syndrome) => syndrome === 0)) return 0;
    const last = block.length - 1;
    const degree = findLocator(
      checkWords,
      erasures.map((index) => last - index),
    );
    const errors = degree - erasures.length;
    if (2 * errors + erasures.length > checkWords) return undefined;

    const faulty: number[] = [];
    for (let index = 0; index <= last; index++)
      if (valueAt(locator, degree, 255 - last + index) === 0) faulty.push(index);
    if (faulty.length !== degree) return undefined;

    // Forney's formula.
    const [evaluator, derivative] = [previous, spare];
    for (let power = 0; power < degree; power++) {
      evaluator[power] = productTerm(power, degree);
      derivative[power] = power % 2 === 0 ? locator[power + 1] : 0;
    }
    for (const index of faulty) {
      const inverse = 255 - last + index;
      const error = over(valueAt(evaluator, degree - 1, inverse), valueAt(derivative, degree - 1, inverse));
      block[index] ^= firstRoot ? error : times(error, EXP[last - index]);
    }
    return errors;
  }

  /** Of the locator times the syndromes. */
  function productTerm(power: number, degree: number): number {
    let sum = 0;
    for (let term = Math.min(power, degree); term >= 0; term--) sum ^= times(locator[term], syndromes[power - term]);
    return sum;
  }

  /** Berlekamp-Massey, started from the locator of the erasures. Returns its degree. */
  function findLocator(checkWords: number, erasedPowers: readonly number[]): number {
    const erased = erasedPowers.length;
    locator.fill(0)[0] = 1;
    for (const power of erasedPowers) {
      for (let term = erased; term > 0; term--) locator[term] ^= times(locator[term - 1], EXP[power]);
    }
    previous.set(locator);
    let degree = erased;
    for (let step = erased, previousDegree = erased, shift = 1; step < checkWords; step++, shift++) {
      const discrepancy = productTerm(step, degree);
      if (discrepancy === 0) continue;
      for (let term = 0; term <= degree; term++) spare[term] = locator[term];
      for (let term = 0; term <= previousDegree; term++) locator[term + shift] ^= times(discrepancy, previous[term]);
      if (2 * degree > step + erased) continue;
      for (let term = 0; term <= degree; term++) previous[term] = over(spare[term], discrepancy);
      previousDegree = degree;
      degree = step + 1 + erased - degree;
      shift = 0;
    }
    return degree;
  }

  function repairBlock(words: number[], checkWords: number, sureness?: number[]): Repair | undefined {
    const leastSure = sureness ? [...words.keys()].sort((a, b) => sureness[a] - sureness[b]) : [];
    const step = Math.max(2, Math.round(checkWords / 6));
    const block = new Uint8Array(words);
    findSyndromes(block, checkWords);
    for (let erased = 0; erased <= Math.min(leastSure.length, checkWords - 4); erased += step) {
      const errors = correctBySyndromes(block, checkWords, leastSure.slice(0, erased));
      if (errors === undefined) continue;
      const risk = chanceOfAccident(words.length, checkWords, erased, errors);
      if (erased === 0 || risk <= MAX_RISK_WITH_ERASURES) return { block, used: erased + 2 * errors, risk };
      block.set(words);
    }
    return undefined;
  }

  return { addCheckWords, correctBlock, repairBlock };
}

/** The chance that random words would pass as a block with this many erasures and at most this many errors. */
export function chanceOfAccident(length: number, checkWords: number, erasures: number, errors: number): number {
  let chance = 256 ** (erasures - checkWords);
  for (let error = 0; error < errors; error++) chance *= (255 * (length - erasures - error)) / (error + 1);
  return chance;
}
