import type { IncomingMessage } from 'node:http';
import { createParamDecorator } from '@nestjs/common';
import { RouteConstraints } from '@nestjs/platform-fastify';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { Problem } from '../../common/problems/problem.js';
import { contentTypeOf, JSON_TYPE, preferredType } from './media-types.js';

/** Picks one of several handlers that share a method and a path. The one without a variant speaks JSON. */
export interface Variant {
  consumes?: string[];
  /** Media types, by their names in `?format=`. */
  produces?: Record<string, string>;
}

export const Consumes = (...types: string[]): MethodDecorator =>
  RouteConstraints({ variant: { consumes: types } });
export const Produces = (types: Record<string, string>): MethodDecorator =>
  RouteConstraints({ variant: { produces: types } });

/** Injects the name of the format, among those that the handler produces, that the request asks for. */
export const ChosenFormat = createParamDecorator((_data: unknown, context) => {
  const { raw, routeOptions } = context.switchToHttp().getRequest<FastifyRequest>();
  return routeOptions.config.variants?.map(({ produces = {} }) => chosenFormat(raw, produces)).find(Boolean);
});

export function routeByVariant(server: FastifyInstance): void {
  server.addConstraintStrategy({
    name: 'variant',
    deriveConstraint: (request) => request,
    storage: () => new VariantStore() as never,
  });
  const byRoute = new Map<string, Variant[]>();
  server.addHook('onRoute', (route) => {
    const key = `${String(route.method)} ${route.url}`;
    const variants = byRoute.get(key) ?? [];
    byRoute.set(key, variants);
    if (route.constraints?.variant) variants.push(route.constraints.variant);
    route.config = { ...route.config, variants };
  });
}

/** The router's constraint store: it calls `set` with a variant, and `get` with a variant or a request. */
class VariantStore extends Map<Variant, unknown> {
  override get(key: Variant | IncomingMessage): unknown {
    if (!('headers' in key)) return super.get(key);
    for (const [variant, handlers] of this) if (fits(variant, key)) return handlers;
    return undefined;
  }
}

function fits({ consumes, produces = {} }: Variant, request: IncomingMessage): boolean {
  if (consumes) return consumes.includes(contentTypeOf(request).type);
  return chosenFormat(request, produces) !== undefined;
}

/** Which of these formats a request asks for. A link cannot set a header, so `?format=csv` overrides `Accept`. */
function chosenFormat(request: IncomingMessage, types: Record<string, string>): string | undefined {
  const format = formatOf(request);
  if (format !== null) return Object.hasOwn(types, format) ? format : undefined;
  const type = preferredType(request, Object.values(types));
  return Object.keys(types).find((name) => types[name] === type);
}

function formatOf({ url = '' }: IncomingMessage): string | null {
  return url.includes('format=') ? new URLSearchParams(url.replace(/^[^?]*/, '')).get('format') : null;
}

/** Refuses a request that takes none of the types that its route answers in. */
export function requireAcceptable({ raw, routeOptions }: FastifyRequest): void {
  const others = (routeOptions.config.variants ?? []).flatMap(({ produces = {} }) => Object.values(produces));
  if (preferredType(raw, others) || (others.length > 0 && formatOf(raw) !== null)) return;
  const offered = [JSON_TYPE, ...others].join(' or ');
  throw new Problem('not-acceptable', `This URL answers in ${offered}. Change the Accept header.`);
}

export function requireContentType(request: FastifyRequest, own: readonly string[]): void {
  if (own.includes(contentTypeOf(request).type)) return;
  const accepted = [
    ...own,
    ...(request.routeOptions.config.variants ?? []).flatMap(({ consumes = [] }) => consumes),
  ];
  throw new Problem('unsupported-media-type', `Send the body with Content-Type: ${accepted.join(' or ')}.`, {
    headers: request.method === 'PATCH' ? { 'accept-patch': accepted.join(', ') } : {},
  });
}
