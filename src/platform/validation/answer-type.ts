import { dtoOf, fieldsOf, type FieldSpec } from './field.js';
import type { DtoClass } from './rule.js';

/** The fields as an answer has them: all there, unless they are optional. */
export function AnswerType<Fields extends object>(type: DtoClass<Fields>): DtoClass<Fields> {
  return dtoOf(fieldsOf(type).map(asAnswered));
}

export function asAnswered(field: FieldSpec): FieldSpec {
  const example = field.example ?? field.default;
  return {
    ...field,
    required: !field.optional,
    example,
    rule: example === null ? { ...field.rule, example } : field.rule,
  };
}
