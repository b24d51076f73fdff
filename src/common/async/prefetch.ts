import { setImmediate as nextTurn } from 'node:timers/promises';

/** Keeps a promise that is awaited later, or never, from counting as an unhandled rejection. */
export function awaitedLater<T>(promise: Promise<T>): Promise<T> {
  promise.catch(() => undefined);
  return promise;
}

/** Loads each step while the caller works on the one before, which therefore must not affect it. */
export async function* prefetch<Step, Loaded>(
  steps: Iterable<Step> | AsyncIterable<Step>,
  load: (step: Step) => Promise<Loaded>,
): AsyncGenerator<Loaded> {
  let last: Promise<Loaded> | undefined;
  for await (const step of steps) {
    const next = awaitedLater(load(step));
    // Without a turn of the event loop, the next step's query would not be sent until the caller is done.
    if (last) yield await last.then(nextTurn);
    last = next;
  }
  if (last) yield await last;
}
