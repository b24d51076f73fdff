import { Problem } from '../problems/problem.js';

export interface SemaphoreLimits {
  /** How many may be inside at once. */
  concurrency: number;
  maxWaiting: number;
  maxWaitMs: number;
  /** What a caller who is turned away is told. */
  refusal: string;
}

/** A first-come, first-served queue with a bounded length and wait: overload becomes a quick 503. */
export class Semaphore {
  private inside = 0;
  private readonly waiting = new Set<() => void>();

  constructor(private readonly limits: SemaphoreLimits) {}

  get idle(): boolean {
    return this.inside === 0;
  }

  async run<T>(work: () => Promise<T>): Promise<T> {
    if (this.inside < this.limits.concurrency) this.inside++;
    else await this.wait();
    try {
      return await work();
    } finally {
      const [admitNext] = this.waiting;
      if (admitNext) admitNext();
      else this.inside--;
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
