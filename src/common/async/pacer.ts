import { setImmediate as nextTurn } from 'node:timers/promises';

/** Another request waits this long at each of its round trips, of which a first write has ten. */
const SLICE_MS = 4;

/** Lets other requests be served in the middle of a long computation. */
export class Pacer {
  private sliceEnds = performance.now() + SLICE_MS;

  /** For a loop whose rounds cost little more than an `await`. */
  get isDue(): boolean {
    return performance.now() >= this.sliceEnds;
  }

  async pace(): Promise<void> {
    if (!this.isDue) return;
    await nextTurn();
    this.sliceEnds = performance.now() + SLICE_MS;
  }
}
