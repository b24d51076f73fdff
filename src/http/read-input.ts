import type { FastifyRequest } from 'fastify';
import { type Fault, refuseIfAny } from '../problems/problem.js';
import { fieldsOf } from '../validation/field.js';
import { readDto } from '../validation/read-dto.js';
import { type DtoClass, fault, isObject } from '../validation/rule.js';
import type { Signature } from './signature.js';

/** Replaces the request's path, query and body by their DTOs, or refuses it with all their faults at once. */
export function readInput(request: FastifyRequest, signature: Signature, body: unknown): void {
  const faults: Fault[] = [];
  const params = request.params as Record<string, string>;
  if (signature.params) readParameters(signature.params, params, faults);
  const query = readQuery(request, signature, faults);
  if (!signature.takesConditions && request.method === 'PATCH') faults.push(...conditionFaults(request));
  if (signature.body) {
    const read = readDto(signature.body, body);
    faults.push(...read.faults);
    if (params.id !== undefined && isObject(body) && 'id' in body && body.id !== params.id)
      faults.push({ pointer: '/id', detail: 'Must be the id in the URL, or be left out.' });
    request.body = read.dto;
  }
  refuseIfAny('invalid-request', faults);
  request.query = query;
}

function readQuery(request: FastifyRequest, { queries, parameters }: Signature, faults: Fault[]): object {
  const given: Record<string, string | string[]> = {};
  const refused = new Map<string, string>();
  for (const [written, value] of Object.entries(request.query as Record<string, string | string[]>)) {
    const name = written.replace(/\[\d*\]$/, '');
    const field = parameters.get(name);
    if (!field) {
      const known = parameters.size > 0 ? ` Known here: ${[...parameters.keys()].join(', ')}.` : '';
      refused.set(written.slice(0, 200), `Unknown parameter.${known}`);
    } else if (field.rule.schema.type === 'array')
      given[name] = ([] as string[]).concat(given[name] ?? [], value);
    else if (name !== written || Array.isArray(value))
      refused.set(name, 'Must be given once, without brackets.');
    else given[name] = value;
  }
  for (const [name, value] of Object.entries(given)) {
    const onlyWith = parameters.get(name)?.onlyWith;
    if (!onlyWith || value !== 'true') continue;
    for (const other of Object.keys(given))
      if (other !== name && !onlyWith.includes(other)) refused.set(other, `Cannot be used with ${name}.`);
  }
  for (const [parameter, detail] of refused) faults.push({ parameter, detail });
  // The handler's own comes last and is the largest, so the others are added to it.
  const dtos = queries.map((type) => readParameters(type, given, faults));
  return Object.assign(dtos.pop() ?? {}, ...dtos) as object;
}

/** Calls the rules itself: going through class-validator would cost a twentieth of a GET. */
function readParameters(type: DtoClass, given: Record<string, unknown>, faults: Fault[]): object {
  const dto = new type();
  for (const { name, rule, required } of fieldsOf(type)) {
    const input = given[name];
    if (input === undefined && !required) continue;
    const own = input === undefined ? fault('Is required.') : rule.check(input);
    for (const { detail } of own) faults.push({ parameter: name, detail });
    if (own.length === 0) Reflect.set(dto, name, rule.parse ? rule.parse(input as never) : input);
  }
  return dto;
}

/** A write to a whole collection has no tag of its own to hold a condition against. */
function conditionFaults({ headers }: FastifyRequest): Fault[] {
  const detail = 'Does not apply to a batch or an import. A batch entry takes "ifMatch".';
  return ['If-Match', 'If-None-Match']
    .filter((header) => header.toLowerCase() in headers)
    .map((parameter) => ({ parameter, detail }));
}
