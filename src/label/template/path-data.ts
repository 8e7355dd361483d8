// The SVG path data of a path element, as steps in the units of its view box.
import svgpath from 'svgpath';
import { flattened, type PathStep } from './path.js';
import type { PathElement } from './schema.js';

/** A drawing program may let a curve stray a little. */
const OVERHANG = 0.01;

export function stepsOf(d: string): PathStep[] {
  const steps: PathStep[] = [];
  svgpath(d)
    .abs()
    .unarc()
    .unshort()
    .iterate(([letter, ...values], _index, penX, penY) => {
      const points = letter === 'H' ? [...values, penY] : letter === 'V' ? [penX, ...values] : values;
      steps.push({ command: letter.toUpperCase().replace(/[HV]/, 'L') as PathStep['command'], points });
    });
  return steps;
}

/** How many points it takes to draw, and what is wrong with it. What left its box could be cut, or cover a symbol. */
export function inspectPath({ d, viewBox: { width, height } }: PathElement): { points: number; problem?: string } {
  const { err } = svgpath(d);
  if (err) return { points: 0, problem: `is not SVG path data (${err})` };
  const values = flattened(stepsOf(d)).flat();
  const isInside = values.every(
    (value, index) => Math.abs(value / (index % 2 ? height : width) - 0.5) <= 0.5 + OVERHANG,
  );
  return { points: values.length / 2, problem: isInside ? undefined : 'leaves the viewBox' };
}
