/**
 * A JSON object that is held as text, and parsed only for the moment in which it is needed. Parsed, many
 * small lists take twenty times their bytes.
 */
export class JsonText {
  static readonly EMPTY = new JsonText('{}');

  private constructor(readonly text: string) {}

  static from(text: string): JsonText {
    return text === '{}' ? JsonText.EMPTY : new JsonText(text);
  }

  static of(value: object): JsonText {
    return value instanceof JsonText ? value : JsonText.from(JSON.stringify(value));
  }

  parse(): Record<string, unknown> {
    return JSON.parse(this.text) as Record<string, unknown>;
  }

  /** Answers, the history and fingerprints have the object itself. */
  toJSON(): object {
    return this.parse();
  }
}

/** The value itself, in whichever form it is held. */
export const parsed = <Value>(value: Value | JsonText): Value | Record<string, unknown> =>
  value instanceof JsonText ? value.parse() : value;
