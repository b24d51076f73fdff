import type { IncomingMessage } from 'node:http';
import { RouteConstraints } from '@nestjs/platform-fastify';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { Problem } from '../../common/problems/problem.js';
import { contentTypeOf, JSON_TYPE, preferredType } from './media-types.js';

/** Picks one of several handlers that share a method and a path. The one without a variant speaks JSON. */
export interface Variant {
  consumes?: string[];
  produces?: string;
}

export const Consumes = (...types: string[]): MethodDecorator =>
  RouteConstraints({ variant: { consumes: types } });
export const Produces = (type: string): MethodDecorator => RouteConstraints({ variant: { produces: type } });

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

function fits({ consumes, produces = '' }: Variant, request: IncomingMessage): boolean {
  if (consumes) return consumes.includes(contentTypeOf(request).type);
  // A link cannot set a header, so `?format=csv` overrides `Accept`.
  const format = formatOf(request);
  return format === null ? preferredType(request, [produces]) === produces : produces.endsWith(`/${format}`);
}

function formatOf({ url = '' }: IncomingMessage): string | null {
  return url.includes('format=') ? new URLSearchParams(url.replace(/^[^?]*/, '')).get('format') : null;
}

/** Refuses a request that takes none of the types that its route answers in. */
export function requireAcceptable({ raw, routeOptions }: FastifyRequest): void {
  const others = (routeOptions.config.variants ?? []).flatMap(({ produces }) => produces ?? []);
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
