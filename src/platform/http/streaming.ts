import type { ServerResponse } from 'node:http';
import { Readable } from 'node:stream';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { StreamableFile } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { COMPRESS_FROM, compressedStream, startCompression } from './compression.js';
import { toProblem } from './problem.filter.js';

const STALLED_AFTER_MS = 60_000;

/** Streams a body with backpressure: the next part is made only when the client has taken the last. */
export async function streamInParts(
  reply: FastifyReply,
  type: string,
  parts: AsyncIterator<string> | Iterator<string>,
): Promise<StreamableFile | string> {
  // A small body is sent whole, and an early failure can still be told as a problem.
  let start = '';
  while (start.length < COMPRESS_FROM) {
    const next = await parts.next();
    if (next.done) {
      reply.type(`${type}; charset=utf-8`);
      return start;
    }
    start += next.value;
  }
  async function* paced(): AsyncGenerator<string> {
    try {
      for (let next: IteratorResult<string> = { value: start }; !next.done; next = await parts.next()) {
        const stalled = setTimeout(() => reply.raw.destroy(), STALLED_AFTER_MS);
        try {
          yield next.value;
        } finally {
          clearTimeout(stalled);
        }
        // Yields to the event loop: with a fast client and synchronous SQLite, nothing else would run.
        await nextTurn();
      }
    } catch (error) {
      // The headers are sent, so the response is aborted and the problem is only logged.
      reply.request.problem = toProblem(error);
      throw error;
    }
  }
  const body = Readable.from(paced(), { objectMode: false });
  return new StreamableFile(startCompression(reply) ? compressedStream(body) : body, {
    type: `${type}; charset=utf-8`,
  });
}

/** Takes the response over from Fastify, with the headers set so far, for a body that has no end. */
export function startStreaming(reply: FastifyReply, headers: Record<string, string>): ServerResponse {
  reply.headers(headers).hijack();
  for (const [name, value] of Object.entries(reply.getHeaders())) {
    if (value !== undefined) reply.raw.setHeader(name, value);
  }
  if (reply.request.method === 'HEAD') reply.raw.end();
  else reply.raw.flushHeaders();
  return reply.raw;
}

/** Resolves once the client has taken the text or is gone, so that a slow client never piles data up here. */
export async function writePaced(response: ServerResponse, text: string): Promise<void> {
  if (isOpen(response) && !response.write(text)) await drained(response);
  // Yields to the event loop: with a fast client and synchronous SQLite, nothing else would run.
  await nextTurn();
}

function drained(response: ServerResponse): Promise<void> {
  return new Promise((resolve) => {
    const timer = setTimeout(() => response.destroy(), STALLED_AFTER_MS);
    const done = (): void => {
      clearTimeout(timer);
      response.off('drain', done).off('close', done);
      resolve();
    };
    response.on('drain', done).on('close', done);
  });
}

export function isOpen(response: ServerResponse): boolean {
  return !response.destroyed && !response.writableEnded;
}
