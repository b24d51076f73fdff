/** Seeded choices. The recordings depend on the sequence, so it comes from no library that might change it. */
export class Dice {
  constructor(private state = 20_260_101) {}

  /** Park and Miller's generator. */
  below(limit: number): number {
    this.state = (this.state * 48_271) % 2_147_483_647;
    return this.state % limit;
  }

  oneIn(count: number): boolean {
    return this.below(count) === 0;
  }

  pick<T>(choices: readonly T[]): T {
    return choices[this.below(choices.length)];
  }

  /** From `least` to `most` different ones. */
  some<T>(choices: readonly T[], least: number, most: number): T[] {
    const left = [...choices];
    const length = least + this.below(most - least + 1);
    return Array.from({ length }, () => left.splice(this.below(left.length), 1)[0]);
  }

  fieldsOf(object: object, least: number, most: number): Record<string, any> {
    return Object.fromEntries(this.some(Object.entries(object), least, most));
  }
}
