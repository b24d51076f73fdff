import { pipeline, type Readable } from 'node:stream';
import { promisify } from 'node:util';
import { createGzip, gzip } from 'node:zlib';
import type { FastifyReply, FastifyRequest } from 'fastify';
import Negotiator from 'negotiator';
import { JSON_TYPE } from './media-types.js';

/** A smaller answer fits a few packets as it is. */
export const COMPRESS_FROM = 4096;
/** Higher levels cost much more time, and save little on JSON. */
const GZIP = { level: 3 };

const gzipped = promisify(gzip);
/** A page that is kept is compressed once. */
const compressed = new WeakMap<Buffer, Promise<Buffer>>();

/** Decides to compress a large answer, if the client takes that, and sets the headers that go with it. */
export function startCompression(reply: FastifyReply): boolean {
  if (!takesGzip(reply.request)) return false;
  reply
    .header('content-encoding', 'gzip')
    .header('vary', `${String(reply.getHeader('vary'))}, Accept-Encoding`);
  // A strong tag names exact bytes.
  const etag = reply.getHeader('etag');
  if (etag) reply.header('etag', `W/${String(etag)}`);
  return true;
}

export function compressedIfLarge(reply: FastifyReply, json: Buffer): Buffer | Promise<Buffer> {
  reply.type(`${JSON_TYPE}; charset=utf-8`);
  if (json.length < COMPRESS_FROM || !startCompression(reply)) return json;
  const body = compressed.get(json) ?? gzipped(json, GZIP);
  compressed.set(json, body);
  return body;
}

/** An error on either side ends both. */
export const compressedStream = (body: Readable): Readable =>
  pipeline(body, createGzip(GZIP), () => undefined);

function takesGzip(request: FastifyRequest): boolean {
  return 'accept-encoding' in request.headers && new Negotiator(request).encodings(['gzip']).length > 0;
}
