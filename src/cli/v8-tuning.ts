import { getHeapStatistics, setFlagsFromString } from 'node:v8';

const SMALL_HEAP_BYTES = 120_000_000;
/** By how many percent the heap may outgrow what is in use. On a large machine V8 would allow 300. */
const GROWTH = { small: 80, large: 40 };
const LOOK_EVERY_MS = 500;
/** By version of Node.js. From 24 on, V8 has a quick compiler for the time between. */
const OPTIMISE_SOONER: Record<number, string> = {
  20: '--interrupt-budget=8000',
  22: '--invocation-count-for-turbofan=400',
};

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

/** For once Carrel listens: the code of its start runs only once, and is not worth compiling. */
export function compileEarly(): void {
  // V8 would interpret a route's code for its first hundreds of requests,
  setFlagsFromString('--always-sparkplug');
  // and optimise it only after thousands. Each version has its own flag for that, and complains of the other's.
  const sooner = OPTIMISE_SOONER[parseInt(process.versions.node)];
  if (sooner) setFlagsFromString(sooner);
}
