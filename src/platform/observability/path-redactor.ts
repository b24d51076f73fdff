import { unescape } from 'node:querystring';
import type { FastifyInstance, FastifyRequest } from 'fastify';

const MAX_LENGTH = 200;

/** The path of a request as logs and traces may show it: without its query, and without a secret. */
export class PathRedactor {
  /** The patterns of the routes that are marked `secretPath`, by their first segment. */
  private readonly secretRoutes = new Map<string, string>();

  constructor(server: FastifyInstance) {
    server.addHook('onRoute', ({ url, config }) => {
      if (config?.operation?.secretPath) this.secretRoutes.set(segmentsOf(url)[0] ?? '', url);
    });
  }

  pathOf({ originalUrl, routeOptions }: FastifyRequest): string {
    const { operation } = routeOptions.config;
    if (operation?.secretPath) return routeOptions.url ?? '';
    const [path = ''] = originalUrl.split('?', 1);
    return (operation ? undefined : this.matchSecretRoute(path)) ?? path.slice(0, MAX_LENGTH);
  }

  /** A request that matched no route may still hold the secret, also after a gateway's prefix. */
  private matchSecretRoute(path: string): string | undefined {
    return segmentsOf(path)
      .filter((_segment, index, { length }) => index === 0 || index < length - 1)
      .map((segment) => this.secretRoutes.get(segment))
      .find(Boolean);
  }
}

/** `unescape` decodes what it can of a broken URL. */
const segmentsOf = (path: string): string[] => unescape(path).toLowerCase().split('/').filter(Boolean);
