import { pipeline, type Readable } from 'node:stream';
import { promisify } from 'node:util';
import { createGzip, gzip } from 'node:zlib';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import Negotiator from 'negotiator';

/** A smaller answer fits a few packets as it is. */
export const COMPRESS_FROM = 4096;
/** Higher levels cost much more time, and save little on JSON. */
const GZIP = { level: 3 };

const gzipped = promisify(gzip);
/** A cached page is compressed only once. */
const compressed = new WeakMap<Buffer, Promise<Buffer>>();

/** Decides to compress a large answer, if the client takes that, and sets the headers that go with it. */
export function startCompression(reply: FastifyReply): boolean {
  if (!takesGzip(reply.request)) return false;
  reply
    .header('content-encoding', 'gzip')
    .header('vary', `${String(reply.getHeader('vary'))}, Accept-Encoding`);
  // A strong entity tag stands for exact bytes, so the compressed body gets a weak one.
  const etag = reply.getHeader('etag');
  if (etag) reply.header('etag', `W/${String(etag)}`);
  return true;
}

/** Compresses large pages. It is a hook, so that it comes after every interceptor. */
export function compressPages(server: FastifyInstance): void {
  server.addHook('onSend', (request, reply, payload, done) => {
    if (!request.isPage || request.problem) return void done(null, payload);
    const json = typeof payload === 'string' ? Buffer.from(payload) : payload;
    if (!Buffer.isBuffer(json) || json.length < COMPRESS_FROM || !startCompression(reply))
      return void done(null, json);
    const body = compressed.get(json) ?? gzipped(json, GZIP);
    compressed.set(json, body);
    body.then((bytes) => void done(null, bytes), done);
  });
}

/** `pipeline` destroys both streams when either fails. */
export const compressedStream = (body: Readable): Readable =>
  pipeline(body, createGzip(GZIP), () => undefined);

function takesGzip(request: FastifyRequest): boolean {
  return new Negotiator(request).encodings(['gzip']).length > 0;
}
