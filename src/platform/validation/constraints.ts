import { Allow, getMetadataStorage, ValidateBy, ValidateIf, ValidationTypes } from 'class-validator';
import type { Constraint, FieldSpec } from './field-spec.js';
import { type DtoClass, fault, type Faults } from './rule.js';

/** The name of the class-validator constraint that runs a field's rule. */
export const RULE_CONSTRAINT = 'rule';

/** Marks the constraints that are added here, to tell them from those that were written on a class. */
const GENERATED = { context: { generated: true } };

export function checkField({ rule, required }: FieldSpec, value: unknown): Faults {
  if (required && (value === undefined || value === null)) return fault('Is required.');
  // A parameter's rule judges the text of the URL, and the DTO holds the parsed value.
  return value === undefined || rule.parse ? [] : rule.check(value);
}

/** Gives a class the field's rule as a constraint, and a copy of each of its stock constraints. */
export function addConstraints(type: DtoClass, field: FieldSpec): void {
  if (field.ignored) return;
  const prototype = type.prototype as object;
  const takesNull = (): boolean => field.rule.check(null).length === 0;
  const isSet = (value: unknown): boolean => value !== undefined && !(value === null && takesNull());
  if (!field.required && !field.conditional)
    ValidateIf((_dto, value) => isSet(value), GENERATED)(prototype, field.name);
  const validator = {
    validate: (value: unknown) => checkField(field, value).length === 0,
    defaultMessage: () => `${field.name} is not valid`,
  };
  ValidateBy({ name: RULE_CONSTRAINT, validator }, GENERATED)(prototype, field.name);
  for (const constraint of field.stock?.constraints ?? [])
    getMetadataStorage().addValidationMetadata(Object.assign({}, constraint, GENERATED, { target: type }));
}

/** Keeps a `ValidationPipe` with a whitelist from removing a property that is no field. */
export function allowProperty(type: DtoClass, name: string): void {
  Allow(GENERATED)(type.prototype as object, name);
}

/** For each property that the class itself decorates: all its constraints, and those written on this class. */
export function stockConstraintsOf(type: DtoClass): Map<string, { all: Constraint[]; added: Constraint[] }> {
  const constraints = getMetadataStorage()
    .getTargetValidationMetadatas(type, '', false, false)
    .filter((one) => one.type !== ValidationTypes.WHITELIST || one.context !== GENERATED.context);
  const names = constraints.filter(({ target }) => target === type).map(({ propertyName }) => propertyName);
  return new Map(
    names.map((name) => {
      const all = constraints.filter(({ propertyName }) => propertyName === name);
      const added = all.filter(({ target, context }) => target === type && context !== GENERATED.context);
      return [name, { all, added }];
    }),
  );
}

export function isAsync({ constraintCls }: Constraint): boolean {
  return getMetadataStorage()
    .getTargetValidatorConstraints(constraintCls)
    .some(({ async }) => async);
}
