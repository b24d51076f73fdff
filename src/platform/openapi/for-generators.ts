import { JSON_TYPE } from '../http/media-types.js';
import type { Schema } from '../validation/rule.js';
import type { OpenApiDocument, OperationObject } from './document.js';

// Client generators mishandle a body with several media types, and a field whose type depends on another.

/** Takes a document without shared components, since generators would make a type of each. */
export function forGenerators(whole: OpenApiDocument): OpenApiDocument {
  const document = structuredClone(whole);
  for (const item of Object.values(document.paths))
    for (const [method, operation] of Object.entries(item)) item[method] = withJsonOnly(operation);
  narrowChanges(document.components.schemas);
  return document;
}

/** The operation of a route's JSON handler, with one media type for each body. */
function withJsonOnly({ 'x-json-only': jsonOnly, ...operation }: OperationObject): OperationObject {
  const { requestBody, parameters, responses } = operation;
  const json = requestBody?.content?.[JSON_TYPE];
  const isKept = (name: string): boolean =>
    name !== 'format' && (jsonOnly?.parameters.includes(name) ?? true);
  return {
    ...operation,
    ...jsonOnly,
    parameters: parameters.filter(({ name }) => isKept(name)),
    requestBody: json && { ...requestBody, content: { [JSON_TYPE]: json } },
    responses: { ...responses, ...jsonOnly?.responses },
  };
}

/** Makes a feed item a union in which `type` and `deleted` tell what `resource` is. */
function narrowChanges(schemas: Record<string, Schema>): void {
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
