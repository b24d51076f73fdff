import { ApiExtraModels, ApiProperty } from '@nestjs/swagger';
import { IsDefined, ValidateBy } from 'class-validator';
import { type DtoClass, nullable, type Rule } from './rule.js';

export interface FieldOptions {
  description?: string;
  example?: unknown;
  deprecated?: boolean;
  /** Must be in a PUT or a query. */
  required?: boolean;
  /** May be missing from an answer. */
  optional?: boolean;
  /** Stays as it is when a PUT leaves it out. */
  kept?: boolean;
  /** It holds the id, or a set of ids, of this type of resource. Undo and the trash go by this. */
  refersTo?: 'folder' | 'reading';
  /** That resource contains this one, which goes to the trash and comes back with it. */
  container?: boolean;
  /** Its keys are ids from the set in this other field. */
  keyedBy?: string;
  /** A flag that, when true, goes with no parameter but these. */
  onlyWith?: string[];
  /** Cannot change once the resource is made. */
  fixed?: boolean;
  /** Allowed in a body and dropped, so that what was fetched can be sent back. */
  ignored?: boolean;
}

export interface FieldSpec extends FieldOptions {
  name: string;
  rule: Rule;
  /** The property's initial value; undefined if it has none. */
  default: unknown;
}

const declared = new Map<object, FieldSpec[]>();

/**
 * Declares a field once: its rule goes to class-validator and to OpenAPI, and its default is the property's
 * initial value. A field whose default is `null` also takes `null`.
 */
export function Field<Value>(rule: Rule<Value>, options: FieldOptions = {}) {
  return <Name extends string>(prototype: Partial<Record<Name, Value | null>>, name: Name): void => {
    const type = prototype.constructor as DtoClass;
    const initial: unknown = Reflect.get(new type(), name);
    declareField(type, {
      ...options,
      name,
      rule: initial === null ? nullable(rule) : rule,
      default: initial,
    });
  };
}

/** A class's fields, those that it inherits first. */
export function fieldsOf(type: DtoClass): FieldSpec[] {
  const parent = Object.getPrototypeOf(type) as DtoClass | null;
  return declared.get(type) ?? (parent ? fieldsOf(parent) : []);
}

export function ruleOf<Dto extends object>(type: DtoClass<Dto>, name: keyof Dto & string): Rule {
  const field = fieldsOf(type).find((known) => known.name === name);
  if (!field) throw new Error(`${type.name}.${name} has no @Field().`);
  return field.rule;
}

/** Gives these values the form in which they are held in memory, in place. */
export function packed<Values extends object>(type: DtoClass, values: Values): Values {
  for (const { name, rule } of fieldsOf(type)) {
    const value: unknown = rule.pack && Reflect.get(values, name);
    if (value) Reflect.set(values, name, rule.pack?.(value as never));
  }
  return values;
}

function declareField(type: DtoClass, field: FieldSpec): void {
  const { name, rule, required = false } = field;
  const prototype = type.prototype as object;
  declared.set(type, [...fieldsOf(type).filter((inherited) => inherited.name !== name), field]);
  if (!field.ignored) {
    const validator = {
      validate: (input: unknown) => rule.check(input).length === 0,
      defaultMessage: () => name,
    };
    ValidateBy({ name: 'rule', validator })(prototype, name);
  }
  if (required) IsDefined()(prototype, name);
  ApiExtraModels(...(rule.models ?? []))(type);
  // Without it, a schema that has no `type` is taken for a circular dependency.
  Reflect.defineMetadata('design:type', Object, prototype, name);
  const { $ref, ...schema } = rule.schema;
  ApiProperty({
    ...($ref ? { allOf: [{ $ref }] } : schema),
    description: [field.description, schema.description].filter(Boolean).join(' ') || undefined,
    ...(['string', 'number'].includes(typeof field.default) && { default: field.default }),
    deprecated: field.deprecated,
    required,
  })(prototype, name);
}

/** A class with these fields, and no initial values. */
export function dtoOf<Dto extends object>(fields: FieldSpec[]): DtoClass<Dto> {
  // eslint-disable-next-line @typescript-eslint/no-extraneous-class -- its fields are declared below
  class Made {}
  for (const field of fields) declareField(Made, { ...field, default: undefined });
  return Made as DtoClass<Dto>;
}
