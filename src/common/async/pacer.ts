import { setImmediate as nextTurn } from 'node:timers/promises';

/** How long a computation may block the event loop. Another request can wait this long at each of its round trips. */
const SLICE_MS = 4;

/** Lets other requests be served in the middle of a long computation. */
export class Pacer {
  private sliceEnds = performance.now() + SLICE_MS;

  /** Lets a tight loop skip the `await` of `pace` until it is needed. */
  get isDue(): boolean {
    return performance.now() >= this.sliceEnds;
  }

  async pace(): Promise<void> {
    if (!this.isDue) return;
    await nextTurn();
    this.sliceEnds = performance.now() + SLICE_MS;
  }
}
