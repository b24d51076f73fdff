import { getMetadataStorage, validateSync } from 'class-validator';
import { MAX_FAULTS } from '../problems/problem.js';
import { fieldsOf, packed } from './field.js';
import { type DtoClass, fault, type Faults, isObject, within } from './rule.js';

export interface ReadDto<Dto> {
  /** Means something only if there are no faults. */
  dto: Dto;
  faults: Faults;
}

const OPTIONS = { skipUndefinedProperties: true, forbidUnknownValues: false };

// For each object, class-validator would search the constraints of all classes. A class's never change, and
// are asked for only below, with the same options each time.
const storage = getMetadataStorage();
const search = storage.getTargetValidationMetadatas.bind(storage);
const constraintsByClass = new Map<object, ReturnType<typeof search>>();
storage.getTargetValidationMetadatas = (type, ...options) => {
  const constraints = constraintsByClass.get(type) ?? search(type, ...options);
  constraintsByClass.set(type, constraints);
  return constraints;
};

/** Fills a DTO from parsed input, and finds every fault. A class with a static `read` does that itself. */
export function readDto<Dto extends object>(type: DtoClass<Dto>, input: unknown): ReadDto<Dto> {
  const { read } = type as { read?: (input: unknown) => ReadDto<Dto> };
  if (read) return read(input);
  if (!isObject(input)) return { dto: new type(), faults: fault('Must be a JSON object.') };
  const fields = fieldsOf(type);
  const given = fields.filter(({ name, ignored }) => !ignored && input[name] !== undefined);
  const dto = new type();
  for (const { name } of given) Reflect.set(dto, name, input[name]);
  // class-validator tells which fields are wrong. Their rules tell each place inside them.
  const faults = validateSync(dto, OPTIONS).flatMap(({ property, constraints }) => {
    const field = given.find(({ name }) => name === property);
    return within(
      property,
      field && !constraints?.isDefined ? field.rule.check(input[property]) : fault('Is required.'),
    );
  });
  // Its own whitelist lets names such as "constructor" through.
  const unknown = Object.keys(input).filter((name) => !fields.some((field) => field.name === name));
  if (unknown.length === 0) return { dto: faults.length === 0 ? packed(type, dto) : dto, faults };
  const known = fields.filter(({ ignored }) => !ignored).map(({ name }) => name);
  return { dto, faults: [...unknownFields(unknown, known), ...faults] };
}

export function unknownFields(unknown: string[], known: string[]): Faults {
  const detail = known.length > 0 ? `Unknown field. Known here: ${known.join(', ')}.` : 'Unknown field.';
  return unknown.slice(0, MAX_FAULTS).flatMap((name) => within(name, fault(detail)));
}
