import type { FastifyInstance, FastifyRequest } from 'fastify';
import { Problem } from '../../common/problems/problem.js';
import { routeNotFound } from './problem.filter.js';
import { BROKEN_URL } from './server-options.js';

const METHODS = ['GET', 'HEAD', 'PUT', 'PATCH', 'DELETE'] as const;

/** Tells a broken URL and a wrong method from a path that does not exist. */
export function explainUnroutedRequests(server: FastifyInstance): void {
  server.addHook('onRequest', (request, _reply, done) => {
    done(request.is404 ? explain(server, request) : undefined);
  });
}

function explain(server: FastifyInstance, request: FastifyRequest): Problem {
  if (request.url === BROKEN_URL && request.originalUrl !== BROKEN_URL) {
    const detail = 'The URL is broken. Write a % sign as %25, and other text as percent-encoded UTF-8.';
    return Problem.of('invalid-request', [{ parameter: 'url', detail }]);
  }
  const allow = METHODS.filter((method) => Boolean(server.findRoute({ method, url: request.url }))).join(
    ', ',
  );
  if (allow === '') return routeNotFound();
  const hint = request.method === 'POST' ? ' To create something, PUT it at an id of your choice.' : '';
  return new Problem('method-not-allowed', `This URL takes ${allow}.${hint}`, { headers: { allow } });
}
