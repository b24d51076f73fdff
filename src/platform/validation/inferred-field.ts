import { DECORATORS, getSchemaPath } from '@nestjs/swagger';
import { ValidationTypes } from 'class-validator';
import type { Constraint, FieldSpec } from './field-spec.js';
import { type DtoClass, fault, nullable, type Rule, type Schema } from './rule.js';

/** What the common constraints say in JSON Schema. `@ApiProperty` can say the rest. */
const KEYWORDS: Record<string, (first: unknown, second: unknown) => Schema> = {
  isString: () => ({ type: 'string' }),
  isInt: () => ({ type: 'integer' }),
  isNumber: () => ({ type: 'number' }),
  isBoolean: () => ({ type: 'boolean' }),
  isArray: () => ({ type: 'array' }),
  isObject: () => ({ type: 'object' }),
  isEmail: () => ({ type: 'string', format: 'email' }),
  isIn: (values) => ({ enum: values }),
  isEnum: (_type, values) => ({ enum: values }),
  minLength: (minLength) => ({ minLength }),
  maxLength: (maxLength) => ({ maxLength }),
  isLength: (minLength, maxLength) => ({ minLength, maxLength }),
  min: (minimum) => ({ minimum }),
  max: (maximum) => ({ maximum }),
  arrayMinSize: (minItems) => ({ minItems }),
  arrayMaxSize: (maxItems) => ({ maxItems }),
};

const JSON_TYPES = new Map<unknown, Schema>([
  [String, { type: 'string' }],
  [Number, { type: 'number' }],
  [Boolean, { type: 'boolean' }],
  [Date, { type: 'string', format: 'date-time' }],
  [Array, { type: 'array' }],
  [Object, {}],
  [undefined, {}],
]);

/** The field for a property that has class-validator's decorators and no `@Field`. */
export function inferField(owner: DtoClass, name: string, constraints: Constraint[]): FieldSpec {
  const initial: unknown = Reflect.get(new owner(), name);
  const ungrouped = constraints.filter(
    ({ groups, always }) => always ?? !(groups as string[] | undefined)?.length,
  );
  const required =
    initial === undefined &&
    ungrouped.length > 0 &&
    !ungrouped.some(({ type }) => type === ValidationTypes.CONDITIONAL_VALIDATION);
  const conditional = initial === undefined && !required;
  // A column cannot hold `undefined`.
  const byDefault = conditional ? null : initial;
  const { schema, models } = schemaOf(owner, name, ungrouped);
  const { example, description, deprecated, ...keywords } = schema;
  const rule: Rule = {
    schema: keywords,
    models,
    check: (input) => (input === null ? fault('Must not be null.') : []),
    // An instance that `@Type` has made would never equal the plain value that is read back.
    store: (input: unknown): unknown => JSON.parse(JSON.stringify(input)),
  };
  return {
    name,
    rule: byDefault === null ? nullable(rule) : rule,
    default: byDefault,
    required,
    conditional,
    inferred: true,
    stock: { constraints, owner },
    example,
    description: description as string | undefined,
    deprecated: deprecated as boolean | undefined,
  };
}

/** From the property's TypeScript type, its constraints and its `@ApiProperty`. The later ones win. */
function schemaOf(owner: DtoClass, name: string, constraints: Constraint[]): Pick<Rule, 'schema' | 'models'> {
  const metadata = (key: string): unknown => Reflect.getMetadata(key, owner.prototype as object, name);
  const api = (metadata(DECORATORS.API_MODEL_PROPERTIES) ?? {}) as Schema;
  const isThunk = typeof api.type === 'function' && !api.type.prototype;
  const written = (isThunk ? (api.type as () => unknown)() : api.type) ?? metadata('design:type');
  const [type] = [written].flat();
  const isModel = typeof type === 'function' && !JSON_TYPES.has(type);
  const ofType = isModel ? { $ref: getSchemaPath(type) } : (JSON_TYPES.get(type) ?? { type });
  const own = Object.entries(api).filter(([key]) => !['type', 'isArray', 'required'].includes(key));

  const isList = Boolean(api.isArray) || Array.isArray(written);
  const schema: Schema = { ...(isList ? { type: 'array' } : ofType), ...keywordsOf(constraints, false) };
  if (schema.type === 'array' || constraints.some(({ each }) => each))
    Object.assign(schema, {
      type: 'array',
      items: { ...(isList && ofType), ...keywordsOf(constraints, true) },
    });
  return { schema: { ...schema, ...Object.fromEntries(own) }, models: isModel ? [type as DtoClass] : [] };
}

function keywordsOf(constraints: Constraint[], forItems: boolean): Schema {
  const schema: Schema = {};
  for (const { name = '', each, constraints: values } of constraints) {
    const [first, second] = (values as unknown[] | undefined) ?? [];
    if (forItems ? each : !each) Object.assign(schema, KEYWORDS[name]?.(first, second));
  }
  return schema;
}
