/**
 * A JSON object that is kept as text and parsed on demand. A parsed object can take twenty times the memory of its
 * text.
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

  /** `JSON.stringify` writes the object, and not its text as a string. */
  toJSON(): object {
    return this.parse();
  }
}

/** The value itself, in whichever form it is held. */
export const parsed = <Value>(value: Value | JsonText): Value | Record<string, unknown> =>
  value instanceof JsonText ? value.parse() : value;
