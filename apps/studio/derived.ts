// Long work on the page's own thread, in slices, so that typing and scrolling go on.
import { effect, signal, type ReadonlySignal } from '@preact/signals';

const SLICE_MILLISECONDS = 12;

class Outdated extends Error {}

export interface Derived<Result> {
  /** The latest that is finished. */
  readonly result: ReadonlySignal<Result | undefined>;
  /** Whether something has changed since. Nothing may be printed from a stale result. */
  readonly isStale: ReadonlySignal<boolean>;
}

/** A timer would wait at least 4 ms, and a second in a tab that is not shown. */
function nextTask(): Promise<unknown> {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = resolve;
    port2.postMessage(undefined);
  }).finally(() => port1.close());
}

/** Runs `work` again whenever a signal that `inputs` reads has changed. `pause` ends a run that is outdated. */
export function derived<Inputs, Result>(
  inputs: () => Inputs,
  work: (inputs: Inputs, pause: () => Promise<void>) => Promise<Result>,
): Derived<Result> {
  const [result, isStale] = [signal<Result | undefined>(undefined), signal(true)];
  let latest = 0;
  effect(() => {
    const [given, run] = [inputs(), ++latest];
    isStale.value = true;
    let sliceEnd = 0;
    const pause = async (): Promise<void> => {
      if (performance.now() > sliceEnd) sliceEnd = await nextTask().then(() => performance.now() + SLICE_MILLISECONDS);
      if (run !== latest) throw new Outdated();
    };
    pause()
      .then(() => work(given, pause))
      .then(
        (value) => void (run === latest && ([result.value, isStale.value] = [value, false])),
        (error: unknown) => (error instanceof Outdated ? undefined : Promise.reject(error)),
      );
  });
  return { result, isStale };
}

export const isOutdated = (error: unknown): boolean => error instanceof Outdated;
