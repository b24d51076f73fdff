import type { Type } from '@nestjs/common';
import { ROUTE_ARGS_METADATA } from '@nestjs/common/constants.js';
import { RouteParamtypes } from '@nestjs/common/enums/route-paramtypes.enum.js';
import { Reflector } from '@nestjs/core';
import type { FastifyReply } from 'fastify';
import { type FieldSpec, fieldsOf } from '../validation/field.js';
import type { DtoClass } from '../validation/rule.js';
import { JSON_TYPE, MERGE_PATCH_TYPE } from './media-types.js';

/** What a handler takes and gives, as its parameters and decorators say. */
export interface Signature {
  params: DtoClass | undefined;
  queries: DtoClass[];
  /** The fields of those, by name. */
  parameters: Map<string, FieldSpec>;
  body: DtoClass | undefined;
  bodyTypes: string[];
  takesConditions: boolean;
  answer: Answer | undefined;
}

/** How a handler's value becomes the response. It sets the status and the headers, and gives the body. */
export interface Answer {
  send: (value: never, reply: FastifyReply) => unknown;
  hasBody: boolean;
}

export const Answers = Reflector.createDecorator<Answer>();
/** For a parameter decorator that reads query parameters of its own. */
export const AlsoQueries = Reflector.createDecorator<DtoClass>();
export const TakesConditions = Reflector.createDecorator<boolean>();

export function signatureOf(reflector: Reflector, controller: Type, handler: Type): Signature {
  const prototype = controller.prototype as object;
  const args = (Reflect.getMetadata(ROUTE_ARGS_METADATA, controller, handler.name) ?? {}) as Record<
    string,
    { index: number }
  >;
  const types = Reflect.getMetadata('design:paramtypes', prototype, handler.name) as DtoClass[];
  const typeOf = (kind: RouteParamtypes): DtoClass | undefined => {
    const arg = Object.entries(args).find(([key]) => key.startsWith(`${kind}:`))?.[1];
    return arg && types[arg.index];
  };
  const body = typeOf(RouteParamtypes.BODY);
  const queries = [
    reflector.get(AlsoQueries, handler) as DtoClass | undefined,
    typeOf(RouteParamtypes.QUERY),
  ].filter((type) => type !== undefined);
  return {
    params: typeOf(RouteParamtypes.PARAM),
    queries,
    parameters: new Map(queries.flatMap(fieldsOf).map((field) => [field.name, field])),
    body,
    bodyTypes: body && 'isMergePatch' in body ? [JSON_TYPE, MERGE_PATCH_TYPE] : [JSON_TYPE],
    takesConditions: Boolean(reflector.get(TakesConditions, handler) as boolean | undefined),
    answer: reflector.get(Answers, handler),
  };
}
