import { Problem } from '../problems/problem.js';

export interface SemaphoreLimits {
  /** How many tasks may run at once. */
  concurrency: number;
  maxWaiting: number;
  maxWaitMs: number;
  /** The message of the 503. */
  refusal: string;
}

/** A first-come, first-served queue with a bounded length and wait: overload becomes a quick 503. */
export class Semaphore {
  private running = 0;
  private readonly waiting = new Set<() => void>();

  constructor(private readonly limits: SemaphoreLimits) {}

  get idle(): boolean {
    return this.running === 0;
  }

  async run<T>(work: () => Promise<T>): Promise<T> {
    if (this.running < this.limits.concurrency) this.running++;
    else await this.wait();
    try {
      return await work();
    } finally {
      const [admitNext] = this.waiting;
      if (admitNext) admitNext();
      else this.running--;
    }
  }

  private wait(): Promise<void> {
    if (this.waiting.size >= this.limits.maxWaiting) throw Problem.unavailable(this.limits.refusal);
    return new Promise((resolve, reject) => {
      const admit = (): void => {
        this.waiting.delete(admit);
        clearTimeout(timer);
        resolve();
      };
      const timer = setTimeout(() => {
        this.waiting.delete(admit);
        reject(Problem.unavailable(this.limits.refusal));
      }, this.limits.maxWaitMs);
      this.waiting.add(admit);
    });
  }
}
