import { fault, refined, type Rule } from './rule.js';

const ID_PATTERN = /^(?!\.+$)[A-Za-z0-9._~:-]{1,128}$/;
const MAX_NAME_LENGTH = 255;

/** The component `Id` of the OpenAPI document. */
export const ID_SCHEMA = {
  type: 'string',
  pattern: ID_PATTERN.source,
  description: 'Chosen by the client: 1 to 128 characters of `A-Z a-z 0-9 . _ ~ : -`, compared exactly.',
};

export function isId(value: unknown): value is string {
  return typeof value === 'string' && ID_PATTERN.test(value);
}

export const anId: Rule<string> = {
  schema: { $ref: '#/components/schemas/Id' },
  check: (input) =>
    isId(input)
      ? []
      : fault('Must be an id: 1 to 128 characters of A-Z a-z 0-9 . _ ~ : -, and not dots alone.'),
};

export function choice<Choice extends string>(choices: readonly Choice[]): Rule<Choice> {
  return {
    schema: { type: 'string', enum: choices },
    check: (input) =>
      choices.includes(input as Choice) ? [] : fault(`Must be one of: ${choices.join(', ')}.`),
  };
}

/** Counts code points, as the databases do. */
export function text(max = Infinity): Rule<string> {
  return {
    schema: { type: 'string', ...(max < Infinity && { maxLength: max }) },
    check(input) {
      if (typeof input !== 'string') return fault('Must be a string.');
      if (!input.isWellFormed()) return fault('Must be valid Unicode, without half a surrogate pair.');
      const fits = input.length <= max || (input.length <= 2 * max && Array.from(input).length <= max);
      return fits ? [] : fault(`Must have at most ${max} characters.`);
    },
  };
}

/** Something to call a thing by: not empty, and without control characters. */
export function label(max: number): Rule<string> {
  const rule = refined(text(max), (input) => {
    if (input === '') return fault('Must not be empty.');
    return /\p{Cc}/u.test(input) ? fault('Must not contain control characters.') : [];
  });
  return { ...rule, schema: { ...rule.schema, minLength: 1 } };
}

/** Text that is judged as it will be stored. */
export function tidied(rule: Rule<string>, tidy: (input: string) => string): Rule<string> {
  return {
    ...rule,
    check: (input) => rule.check(typeof input === 'string' ? tidy(input) : input),
    store: tidy,
  };
}

export const tidyName = (name: string): string => name.trim().normalize('NFC');

export const aName = tidied(label(MAX_NAME_LENGTH), tidyName);
