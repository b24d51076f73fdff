import type { FastifyReply } from 'fastify';
import { Problem } from '../../common/problems/problem.js';
import { failedCondition, forLists, weakTagHint } from './conditions.js';
import { conditionsOf } from './conditions.decorator.js';

/** Sets the tag of a GET's answer. True if the client has that answer already, which makes it a 304. */
export function isNotModified(
  reply: FastifyReply,
  etag: string,
  conditions = conditionsOf(reply.request),
): boolean {
  const failed = failedCondition(conditions, etag);
  if (failed === 'If-Match') {
    const detail = weakTagHint(conditions) ?? 'Is not the current entity tag.';
    throw Problem.of('precondition-failed', [{ parameter: failed, detail }]);
  }
  reply.header('etag', etag);
  if (failed) reply.status(304);
  return failed !== undefined;
}

export function isListNotModified(reply: FastifyReply, etag: string): boolean {
  const conditions = forLists(conditionsOf(reply.request));
  if (!isNotModified(reply, etag, conditions)) return false;
  // A 304 names the copy that the client holds, which may be a compressed one.
  if (conditions.ifNoneMatch?.includes(`W/${etag}`)) reply.header('etag', `W/${etag}`);
  return true;
}
