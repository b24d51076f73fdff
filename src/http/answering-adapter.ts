import { FastifyAdapter } from '@nestjs/platform-fastify';
import type { FastifyReply } from 'fastify';

type Sent = ReturnType<FastifyAdapter['reply']>;

/**
 * Turns a handler's value into the response, as its decorator from `answers.ts` says. An interceptor could do the
 * same, but the observables that Nest then puts around every handler cost a sixth of a GET.
 */
export class AnsweringAdapter extends FastifyAdapter {
  override reply(reply: FastifyReply, value: unknown, status?: number): Sent {
    const { answer, receipt } = reply.request;
    if (!answer) return super.reply(reply, value, status);
    if (receipt?.historyId !== undefined) reply.header('history-id', receipt.historyId);
    const body = answer.send(value as never, reply);
    if (!(body instanceof Promise)) return super.reply(reply, body);
    // Nest awaits the result, and hands a failure to the exception filter.
    return body.then((ready) => super.reply(reply, ready)) as unknown as Sent;
  }
}
