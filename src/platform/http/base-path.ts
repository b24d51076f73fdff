import type { FastifyInstance } from 'fastify';
import { StartupError } from '../config/startup-error.js';

declare module 'fastify' {
  interface FastifyInstance {
    /** Goes before every path that Carrel tells a client. */
    basePath: string;
  }
}

/** The prefix is optional, since a gateway may have removed it already. */
export function withoutBasePath(url: string, basePath: string): string {
  if (basePath === '' || !url.startsWith(basePath)) return url;
  const rest = url.slice(basePath.length);
  if (rest.startsWith('/')) return rest;
  return rest === '' || rest.startsWith('?') ? `/${rest}` : url;
}

export function useBasePath(server: FastifyInstance, basePath: string): void {
  server.decorate('basePath', basePath);
  if (basePath === '') return;
  const [, first] = basePath.split('/');
  server.addHook('onRoute', ({ url }) => {
    // Otherwise a path with the prefix could not be told from one without it.
    if (url.split('/')[1] === first)
      throw new StartupError(`BASE_PATH must not start with /${first}, one of Carrel's own paths.`);
  });
}
