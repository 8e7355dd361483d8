import assert from 'node:assert/strict';
import fc from 'fast-check';
import { describe, test } from 'vitest';
import { SCHEMES } from '../../src/identifiers/registry.js';
import { IdentifierError, suggest, udiOf, verify } from '../../src/index.js';
import { printable } from '../../src/label/layout/printable.js';
import { identifiers } from '../support/arbitraries.js';
import { shownPartOf } from '../support/verdicts.js';
import { fuzz, FUZZ_TIMEOUT, mutated, unlessRefused } from './mutate.js';

function assertSound(verdict, text) {
  assert.deepEqual(JSON.parse(JSON.stringify(verdict)), verdict);
  assert.equal(verdict.valid, verdict.issues.length === 0);
  for (const { message, position = 0 } of [...verdict.issues, ...verdict.warnings]) {
    assert.doesNotMatch(message, /NaN|undefined|\[object /);
    assert.ok(Number.isInteger(position) && position >= 0 && position <= (text?.length ?? Infinity), message);
  }
  if (!verdict.valid) return;
  // What is accepted can be stored, printed and scanned, and stays the same identifier.
  printable(verdict);
  udiOf(verdict);
  if (verdict.scheme !== 'plain') assert.match(verdict.payload, /^(?:\[\)>\x1e)?[\x1d -~]+(?:\x1e\x04)?$/);
  const schemes = [verdict.scheme];
  assert.equal(verify(verdict.value, { schemes }).payload, verdict.payload);
  if (verdict.scheme !== 'pan') assert.equal(verify(verdict.display, { schemes }).payload, shownPartOf(verdict));
}

describe.each(SCHEMES)('$id', (scheme) => {
  const samples = fc.sample(identifiers[scheme.id], 60);
  const formOf = (random) => random.pick(samples)[random.pick(['value', 'payload', 'display'])];

  test('verify gives a sound verdict on any slip', FUZZ_TIMEOUT, () =>
    fuzz(300, (random, note) => {
      const text = note(mutated(formOf(random), random, formOf(random)));
      const verdict = scheme.verify(text);
      assertSound(verdict, text);
      assert.equal(scheme.isValid(text), verdict.valid);
      assertSound(verify(text), text);
      if (random.below(300) > 0) return;
      for (const candidate of suggest(text, { schemes: [scheme.id] }).candidates)
        assert.ok(scheme.isValid(candidate.text));
    }),
  );

  test('build gives a sound identifier, or refuses', FUZZ_TIMEOUT, () =>
    fuzz(200, async (random, note) => {
      const valueOf = ({ name, example }) => random.pick(samples).fields[name] ?? example;
      const { fields } = random.pick(samples);
      const given = Object.fromEntries(scheme.inputs.map(({ name }) => [name, fields[name]]));
      const input = random.pick(scheme.inputs);
      const other = random.pick([...(input.choices ?? []), String(valueOf(input) ?? '')]);
      given[input.name] = random.below(4) > 0 ? mutated(other, random) : other;
      const built = await unlessRefused([IdentifierError], () => scheme.build(note(given)));
      if (built) assertSound(built);
    }),
  );
});
