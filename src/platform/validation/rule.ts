import type { Fault, Pointer } from '../../common/problems/problem.js';

/** A JSON Schema, with `nullable` as `@nestjs/swagger` takes it. */
export type Schema = Record<string, unknown>;

export type DtoClass<Dto extends object = object> = new () => Dto;

/** Their pointers start at the value that was checked. */
export type Faults = Fault<Pointer>[];

/** What a value may be. The same rules judge JSON bodies, query parameters and the cells of a file. */
export interface Rule<Value = unknown> {
  schema: Schema;
  check: (input: unknown) => Faults;
  /** What the handler gets for a parameter that has passed, such as a number for its digits. */
  parse?: (input: never) => Value;
  /** A form of a sound value that takes less memory. It is written as the same JSON. */
  pack?: (value: never) => Value;
  /** What is stored for an input that has passed. */
  store?: (input: never, current: never) => Value;
  /** Judges a new value as it will be stored, for limits that only the result can break. */
  checkStored?: (value: never) => Faults;
  /** Takes this rule's place in a PATCH. */
  patch?: Rule<Value>;
  /** The DTOs that the schema refers to. */
  models?: DtoClass[];
  example?: Value;
}

export const fault = (detail: string): Faults => [{ pointer: '', detail }];

export function within(step: string | number, faults: Faults): Faults {
  if (faults.length === 0) return faults;
  const escaped = String(step).slice(0, 200).toWellFormed().replaceAll('~', '~0').replaceAll('/', '~1');
  return faults.map(({ pointer, detail }) => ({ pointer: `/${escaped}${pointer}`, detail }));
}

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** The rule with a further check, which only sees what the rule itself has passed. */
export function refined<Value>(rule: Rule<Value>, check: (input: Value) => Faults): Rule<Value> {
  return {
    ...rule,
    check(input) {
      const faults = rule.check(input);
      return faults.length > 0 ? faults : check(input as Value);
    },
  };
}

/** Faults are told in the second rule's words. */
export function either<Value>(first: Rule<Value>, second: Rule<Value>): Rule<Value> {
  return {
    schema: { anyOf: [first.schema, second.schema] },
    models: [first, second].flatMap(({ models = [] }) => models),
    example: first.example,
    check: (input) => (first.check(input).length === 0 ? [] : second.check(input)),
  };
}

export function nullable<Value>(rule: Rule<Value>): Rule<Value | null> {
  const { schema } = rule;
  const choices = (schema.anyOf ?? [schema]) as Schema[];
  return {
    ...rule,
    schema:
      schema.type && !schema.enum ? { ...schema, nullable: true } : { anyOf: [...choices, { type: 'null' }] },
    check: (input) => (input === null ? [] : rule.check(input)),
  };
}
