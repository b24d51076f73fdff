export interface Warning {
  line: number;
  column: string | null;
  detail: string;
}

const MAX_WARNINGS = 10_000;

export class Warnings {
  private readonly kept: Warning[] = [];
  private dropped = 0;

  add(line: number, column: string | null, detail: string): void {
    if (this.kept.length < MAX_WARNINGS) this.kept.push({ line, column, detail });
    else this.dropped++;
  }

  copy(): Warnings {
    return Object.assign(new Warnings(), { kept: [...this.kept], dropped: this.dropped });
  }

  list(): Warning[] {
    const sorted = this.kept.toSorted((a, b) => a.line - b.line);
    const rest = {
      line: sorted.at(-1)?.line ?? 1,
      column: null,
      detail: `There are ${this.dropped} more warnings.`,
    };
    return this.dropped > 0 ? [...sorted, rest] : sorted;
  }
}

/** A cell's text, short enough to quote in a message. */
export function quoted(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 60).toWellFormed()}…` : text);
}
