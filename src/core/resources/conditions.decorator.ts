import { createParamDecorator } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { onHandler, Refuses } from '../../platform/http/operation.decorator.js';
import { TakesConditions } from '../../platform/http/signature.js';
import type { Conditions as Values } from './conditions.js';

export type Conditions = Values;

export function conditionsOf({ headers }: FastifyRequest): Conditions {
  return { ifMatch: headers['if-match'], ifNoneMatch: headers['if-none-match'] };
}

/** The request's `If-Match` and `If-None-Match`. */
export const Conditions = createParamDecorator(
  (_data: unknown, context) => conditionsOf(context.getArgByIndex(0)),
  [onHandler(TakesConditions(true), Refuses('precondition-failed'))],
);
