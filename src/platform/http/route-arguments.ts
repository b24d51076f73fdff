import type { Type } from '@nestjs/common';
import { PIPES_METADATA, ROUTE_ARGS_METADATA } from '@nestjs/common/constants.js';
import { RouteParamtypes } from '@nestjs/common/enums/route-paramtypes.enum.js';

// Nest has no public way to read a handler's parameters. Only this file reads its private metadata.

export interface RouteArgument {
  source: 'body' | 'query' | 'param';
  /** The `n` of `@Query('n')`; undefined if the argument takes the whole. */
  name: string | undefined;
  type: Type | undefined;
  /** The controller's, the handler's and its own, as classes or as instances. */
  pipes: unknown[];
}

const SOURCES: Record<number, RouteArgument['source']> = {
  [RouteParamtypes.BODY]: 'body',
  [RouteParamtypes.QUERY]: 'query',
  [RouteParamtypes.PARAM]: 'param',
};

type Recorded = Record<string, { index: number; data?: string; pipes?: unknown[] }>;

/** A handler's `@Body`, `@Query` and `@Param` arguments. */
export function routeArgumentsOf(controller: Type, handler: { name: string }): RouteArgument[] {
  const recorded = (Reflect.getMetadata(ROUTE_ARGS_METADATA, controller, handler.name) ?? {}) as Recorded;
  const types = Reflect.getMetadata('design:paramtypes', controller.prototype as object, handler.name) as
    Type[] | undefined;
  const shared = [controller, handler].flatMap(
    (target) => (Reflect.getMetadata(PIPES_METADATA, target) ?? []) as unknown[],
  );
  return Object.entries(recorded).flatMap(([key, { index, data, pipes = [] }]) => {
    const source = SOURCES[Number(key.split(':')[0])];
    return source ? [{ source, name: data, type: types?.[index], pipes: [...shared, ...pipes] }] : [];
  });
}
