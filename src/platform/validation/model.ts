import { ApiSchema, getSchemaPath } from '@nestjs/swagger';
import { describeField, fieldsOf } from './field.js';
import { checkDto } from './read-dto.js';
import type { DtoClass, Rule, Schema } from './rule.js';
import { ID_SCHEMA } from './text-rules.js';

interface ModelOptions {
  /** By default it is made of the examples of the fields. */
  example?: object;
  /** Closed to other fields, as every body is. Answers stay open, since they may gain fields. */
  closed?: boolean;
}

const models = new Map<object, { name: string; example: object }>();

/** Names a DTO's schema in the OpenAPI document. The name is also that of an exported type. */
export function Model(name: string, { example, closed }: ModelOptions = {}) {
  return (type: DtoClass): void => {
    for (const field of fieldsOf(type)) if (field.inferred) describeField(type, field);
    const examples = fieldsOf(type)
      .filter(({ required }) => required)
      .map((field) => [field.name, field.example ?? field.rule.example ?? null]);
    const model = { name, example: example ?? (Object.fromEntries(examples) as object) };
    models.set(type, model);
    const schema = { name, examples: [model.example], ...(closed && { additionalProperties: false }) };
    ApiSchema(schema)(type);
  };
}

export const BodyModel = (name: string, example: object) => Model(name, { example, closed: true });

export function modelOf(type: DtoClass): { name: string; example: object } {
  const model = models.get(type);
  if (!model) throw new Error(`${type.name} has no @Model().`);
  return model;
}

export function nested<Dto extends object>(type: DtoClass<Dto>): Rule<Dto> {
  return {
    schema: { $ref: getSchemaPath(type) },
    models: [type],
    example: modelOf(type).example as Dto,
    check: (input) => checkDto(type, input),
  };
}

/** Named schemas that are no class, and so are not found by `@nestjs/swagger`. */
export const PLAIN_SCHEMAS: Record<string, Schema> = { Id: ID_SCHEMA };

/** For answers: a named union of DTOs. */
export function oneOf(name: string, first: DtoClass, ...others: DtoClass[]): Rule<object> {
  const models = [first, ...others];
  PLAIN_SCHEMAS[name] = { oneOf: models.map((type) => nested(type).schema) };
  return { ...nested(first), schema: { $ref: getSchemaPath(name) }, models };
}
