import type { FastifyRequest } from 'fastify';
import { type Fault, refuseIfAny } from '../../common/problems/problem.js';
import { readDto, readParameters } from '../validation/read-dto.js';
import { type DtoClass, isObject, within } from '../validation/rule.js';
import type { Signature } from './signature.js';

type Parameters = Record<string, string | string[]>;

/**
 * Replaces the request's path, query and body by their DTOs, or refuses it with all their faults at once.
 * A pipe could not do that, since it sees one argument at a time.
 */
export async function readInput(request: FastifyRequest, signature: Signature): Promise<void> {
  const faults: Fault[] = [];
  const path = request.params as Parameters;
  const params = signature.params && (await readInto(signature.params, path, faults));
  const query = await readQuery(request.query as Parameters, signature, faults);
  if (signature.answer && !signature.takesConditions && request.method === 'PATCH')
    faults.push(...conditionFaults(request));
  const body = await readBody(request.body, signature, faults);
  const sent = signature.answer && path.id !== undefined && isObject(request.body) ? request.body : {};
  if ('id' in sent && sent.id !== path.id)
    faults.push({ pointer: '/id', detail: 'Must be the id in the URL, or be left out.' });
  refuseIfAny('invalid-request', faults);
  if (params) request.params = Object.assign(params, { ...path, ...params });
  request.query = query;
  request.body = body;
}

async function readBody(sent: unknown, { bodies }: Signature, faults: Fault[]): Promise<unknown> {
  let body = sent;
  for (const { name, type, hasPipes } of bodies) {
    // A pipe expects plain values, and would take a packed one apart.
    const read = await readDto(type, name ? isObject(sent) && sent[name] : sent, !hasPipes);
    for (const fault of name ? within(name, read.faults) : read.faults) faults.push(fault);
    body = name ? Object.assign(body ?? {}, { [name]: read.dto }) : read.dto;
  }
  return body;
}

async function readQuery(sent: Parameters, signature: Signature, faults: Fault[]): Promise<object> {
  const { given, others } = splitQuery(sent, signature, faults);
  const extra = signature.extraQuery && (await readInto(signature.extraQuery, given, faults));
  const query = signature.query ? await readInto(signature.query, given, faults) : {};
  // Not enumerable, so that a `ValidationPipe` does not take them for unknown properties of the handler's DTO.
  for (const [name, value] of Object.entries({ ...others, ...extra }))
    if (!Object.hasOwn(query, name))
      Object.defineProperty(query, name, {
        value,
        writable: true,
        configurable: true,
        enumerable: !signature.query,
      });
  return query;
}

/** `given` has the parameters that belong to a DTO, and `others` those that pass as they are. */
function splitQuery(
  sent: Parameters,
  { parameters, namedParameters, refusesUnknownParameters }: Signature,
  faults: Fault[],
): { given: Parameters; others: Parameters } {
  const given: Parameters = {};
  const others: Parameters = {};
  const refused = new Map<string, string>();
  for (const [written, value] of Object.entries(sent)) {
    const name = written.replace(/\[\d*\]$/, '');
    const field = parameters.get(name);
    if (!field && (!refusesUnknownParameters || namedParameters.includes(written))) {
      // Such a name would hide the DTO's class.
      if (!(written in Object.prototype)) others[written] = value;
    } else if (!field) {
      const names = [...parameters.keys(), ...namedParameters];
      const known = names.length > 0 ? ` Known here: ${names.join(', ')}.` : '';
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
  return { given, others };
}

async function readInto(type: DtoClass, given: Parameters, faults: Fault[]): Promise<object> {
  const read = await readParameters(type, given);
  for (const { pointer, detail } of read.faults) faults.push({ parameter: pointer, detail });
  return read.dto;
}

/** A batch or an import has no entity tag to compare a conditional header with. */
function conditionFaults({ headers }: FastifyRequest): Fault[] {
  const detail = 'Does not apply to a batch or an import. A batch entry takes "ifMatch".';
  return ['If-Match', 'If-None-Match']
    .filter((header) => header.toLowerCase() in headers)
    .map((parameter) => ({ parameter, detail }));
}
