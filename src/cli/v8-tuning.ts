import { getHeapStatistics, setFlagsFromString } from 'node:v8';

const SMALL_HEAP_BYTES = 120_000_000;
/** By how many percent the heap may outgrow what is in use. On a large machine V8 would allow 300. */
const GROWTH = { small: 80, large: 40 };
const LOOK_EVERY_MS = 500;

/** A large import has to stay within its memory, but a small heap that is held as tight is collected all the time. */
export function tuneHeap(): void {
  // After a batch, V8 would take readings to be long-lived and put them in its old space: a third more CPU for a page.
  setFlagsFromString('--no-allocation-site-pretenuring');
  let growth: number | undefined;
  const fit = (): void => {
    const fitting = getHeapStatistics().used_heap_size < SMALL_HEAP_BYTES ? GROWTH.small : GROWTH.large;
    if (fitting !== growth) setFlagsFromString(`--heap-growing-percent=${(growth = fitting)}`);
  };
  fit();
  setInterval(fit, LOOK_EVERY_MS).unref();
}

/** V8 would interpret a route's code for its first hundreds of requests. Not for the start, whose code runs once. */
export function compileAtOnce(): void {
  setFlagsFromString('--always-sparkplug');
}
