import { JSON_TYPE } from '../http/media-types.js';
import type { Schema } from '../validation/rule.js';
import type { OperationObject } from './operations.js';

// Client generators mishandle a body with several media types, and a field whose type depends on another.

/** The operation of a route's JSON handler, with one media type for each body. */
export function withJsonOnly(operation: OperationObject): OperationObject {
  const { requestBody, parameters } = operation;
  const json = requestBody?.content?.[JSON_TYPE];
  return {
    ...operation,
    parameters: parameters.filter(({ name }) => name !== 'format'),
    requestBody: json && { ...requestBody, content: { [JSON_TYPE]: json } },
  };
}

/** Makes a feed item a union in which `type` and `deleted` tell what `resource` is. */
export function narrowChanges(schemas: Record<string, Schema>): void {
  const reference = (name: string): Schema => ({ $ref: `#/components/schemas/${name}` });
  const nouns = ['Folder', 'Reading', 'Post'];
  for (const noun of [...nouns, 'Mark']) {
    const { properties, required } = schemas[`${noun}Change`] as { properties: Schema; required: string[] };
    const variant = (deleted: boolean, resource: Schema): Schema => ({
      type: 'object',
      properties: { ...properties, deleted: { type: 'boolean', const: deleted }, resource },
      required,
    });
    schemas[`${noun}Saved`] = variant(false, reference(noun));
    schemas[`${noun}Deleted`] = variant(true, { type: 'null' });
    schemas[`${noun}Change`] = { oneOf: [reference(`${noun}Saved`), reference(`${noun}Deleted`)] };
  }
  schemas.Change = { oneOf: nouns.map((noun) => reference(`${noun}Change`)) };
  const { properties } = schemas.ChangePage as { properties: { items: Schema } };
  // `Change` was released without marks, and a program may rely on having handled all of its types.
  properties.items.items = { oneOf: [reference('Change'), reference('MarkChange')] };
}
