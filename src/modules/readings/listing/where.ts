import { sortKey } from '../../../common/text/sort-key.js';
import { anAttributeKey } from '../../../core/resources/attributes.js';
import { list } from '../../../platform/validation/list-rules.js';
import type { JsonObject } from '../../../platform/validation/merge-patch.js';
import { uniqueSorted } from '../../../platform/validation/parameter-rules.js';
import { fault, refined, type Rule } from '../../../platform/validation/rule.js';
import { text } from '../../../platform/validation/text-rules.js';

const MAX_CONDITIONS = 10;
const MAX_COMPARED_LENGTH = 255;

type Scalar = string | number | boolean;

/** A condition on an attribute. Without an operator, it asks only that the attribute is set. */
export type Where =
  | { key: string; operator?: undefined }
  | { key: string; operator: keyof typeof COMPARISONS | '=' | '!='; value: Scalar };

const COMPARISONS = {
  '<': (order: number) => order < 0,
  '<=': (order: number) => order <= 0,
  '>': (order: number) => order > 0,
  '>=': (order: number) => order >= 0,
};

const CONDITION = /^([^=<>!]*)(?:(!=|<=|>=|=|<|>)(.*))?$/s;

const aCondition = refined(text(), (written) =>
  anAttributeKey.check(CONDITION.exec(written)?.[1]).length > 0
    ? fault('Must be a key, alone or followed by =, !=, <, <=, > or >= and a value, as in rating>=4.')
    : [],
);

const { schema, check } = list(aCondition, MAX_CONDITIONS);

export const someConditions: Rule<Where[]> = {
  schema,
  check,
  parse: (written: string[]) => uniqueSorted(written).map(parseCondition),
};

function parseCondition(written: string): Where {
  const [, key = '', operator, value = ''] = CONDITION.exec(written) ?? [];
  return operator ? { key, operator: operator as '=', value: parseValue(value) } : { key };
}

function parseValue(written: string): Scalar {
  try {
    const value: unknown = JSON.parse(written);
    return typeof value === 'object' ? written : (value as Scalar);
  } catch {
    return written;
  }
}

/** The attribute's value, unless it is missing or of a kind that is never compared. */
export function comparedValue(attributes: JsonObject, key: string): Scalar | undefined {
  const value = Object.hasOwn(attributes, key) ? attributes[key] : undefined;
  if (typeof value === 'string')
    return value.length <= MAX_COMPARED_LENGTH || Array.from(value).length <= MAX_COMPARED_LENGTH
      ? value
      : undefined;
  return typeof value === 'object' ? undefined : (value as Scalar | undefined);
}

export function predicateOf(where: Where): (attributes: JsonObject) => boolean {
  const { key } = where;
  if (!where.operator) return (attributes) => Object.hasOwn(attributes, key);
  const { operator, value } = where;
  if (operator === '=' || operator === '!=')
    return (attributes) => (comparedValue(attributes, key) === value) === (operator === '=');
  const bound = sortValueOf(value);
  return (attributes) => {
    const own = comparedValue(attributes, key);
    return (
      own !== undefined &&
      typeof own === typeof value &&
      COMPARISONS[operator](compare(sortValueOf(own), bound))
    );
  };
}

/** Texts are ordered as titles are. */
export const sortValueOf = (value: Scalar): string | number =>
  typeof value === 'string' ? sortKey(value) : Number(value);

export const compare = (a: string | number, b: string | number): number => Number(a > b) - Number(a < b);
