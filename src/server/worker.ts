// The entry of each thread of the pool.
import { problemOf, type ProblemData } from './problem.js';
import type { Setup } from './setup.js';
import { Tasks } from './tasks.js';

export interface Order {
  readonly setup: Setup;
  readonly task: keyof Tasks;
  readonly input: unknown;
}

/** An error travels as data, since cloning keeps only the built-in kinds. */
export type Reply = { readonly result: unknown } | { readonly problem: ProblemData };

let tasks: Tasks | undefined;

export default async function work({ setup, task, input }: Order): Promise<Reply> {
  try {
    return { result: await (tasks ??= new Tasks(setup))[task](input as never) };
  } catch (error) {
    return { problem: problemOf(error) };
  }
}
