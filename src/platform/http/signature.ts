import { type Type, ValidationPipe } from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import type { FastifyReply } from 'fastify';
import { type FieldSpec, fieldsOf } from '../validation/field.js';
import type { DtoClass } from '../validation/rule.js';
import { JSON_TYPE, MERGE_PATCH_TYPE } from './media-types.js';
import { isPublic } from './public.decorator.js';
import { type RouteArgument, routeArgumentsOf } from './route-arguments.js';

/** What a handler takes and gives, as its parameters and decorators say. */
export interface Signature {
  params: DtoClass | undefined;
  query: DtoClass | undefined;
  /** From `AlsoQueries`. */
  extraQuery: DtoClass | undefined;
  /** The fields of those two, by name. */
  parameters: Map<string, FieldSpec>;
  /** The parameters that are taken one by one, as by `@Query('n')`. */
  namedParameters: string[];
  refusesUnknownParameters: boolean;
  takesBody: boolean;
  /** The DTO of the whole body, or those of its members, as in `@Body('address')`. */
  bodies: { name: string | undefined; type: DtoClass; hasPipes: boolean }[];
  bodyTypes: string[];
  takesConditions: boolean;
  answer: Answer | undefined;
}

/** How a handler's value becomes the response. It sets the status and the headers, and gives the body. */
export interface Answer {
  /** With `asObjects` it gives no JSON that is serialised already, since another interceptor may map the body. */
  send: (value: never, reply: FastifyReply, asObjects: boolean) => unknown;
  hasBody: boolean;
}

export const Answers = Reflector.createDecorator<Answer>();
/** For a parameter decorator that reads query parameters of its own. */
export const AlsoQueries = Reflector.createDecorator<DtoClass>();
export const TakesConditions = Reflector.createDecorator<boolean>();

export function signatureOf(
  reflector: Reflector,
  controller: Type,
  handler: Type,
  globalPipes: unknown[],
): Signature {
  const args = routeArgumentsOf(controller, handler);
  const from = (source: RouteArgument['source']): RouteArgument[] =>
    args.filter((arg) => arg.source === source);
  const dtos = (source: RouteArgument['source']): Signature['bodies'] =>
    from(source).flatMap(({ name, type, pipes }) =>
      type && isReadHere(type, [...globalPipes, ...pipes])
        ? [{ name, type, hasPipes: globalPipes.length + pipes.length > 0 }]
        : [],
    );
  const [params, query] = [dtos('param'), dtos('query')].map((all) => all.find(({ name }) => !name)?.type);
  const bodies = dtos('body');
  const extraQuery = reflector.get(AlsoQueries, handler) as DtoClass | undefined;
  const answer = reflector.get(Answers, handler) as Answer | undefined;
  const fields = [extraQuery, query].flatMap((type) => (type ? fieldsOf(type) : []));
  const takesAnyQuery = !query && from('query').some(({ name }) => !name);
  return {
    params,
    query,
    extraQuery,
    parameters: new Map(fields.map((field) => [field.name, field])),
    namedParameters: from('query').flatMap(({ name }) => name ?? []),
    // Probes and browsers add parameters of their own to public routes.
    refusesUnknownParameters: Boolean(query ?? answer) && !takesAnyQuery && !isPublic(handler),
    takesBody: from('body').length > 0,
    bodies,
    bodyTypes: bodies.some(({ type }) => 'isMergePatch' in type)
      ? [JSON_TYPE, MERGE_PATCH_TYPE]
      : [JSON_TYPE],
    takesConditions: Boolean(reflector.get(TakesConditions, handler) as boolean | undefined),
    answer,
  };
}

/** A DTO without any `@Field` is left to a `ValidationPipe` if there is one, so that the pipe's options hold. */
function isReadHere(type: Type, pipes: unknown[]): boolean {
  const fields = fieldsOf(type);
  if (fields.some(({ inferred }) => !inferred)) return true;
  return fields.length > 0 && !pipes.some(isValidationPipe);
}

function isValidationPipe(pipe: unknown): boolean {
  return (
    pipe === ValidationPipe || (typeof pipe === 'function' ? pipe.prototype : pipe) instanceof ValidationPipe
  );
}
