import { finished } from 'node:stream/promises';
import { createParamDecorator } from '@nestjs/common';
import { ApiQuery } from '@nestjs/swagger';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { signInOf } from '../../platform/auth/reader.decorator.js';
import { onHandler, operationOf, Refuses } from '../../platform/http/operation.decorator.js';
import { AccessCheckedBy } from '../../platform/http/problem.filter.js';
import { AlsoQueries } from '../../platform/http/signature.js';
import { Field } from '../../platform/validation/field.js';
import { anId } from '../../platform/validation/text-rules.js';
import type { Caller as Value } from './caller.js';
import { LibraryAccess } from './library-access.js';

export type Caller = Value;

const GROUP = "Use this group's library, and not your own.";

class LibraryQuery {
  @Field(anId, { description: GROUP }) group?: string;
}

/** Who asks, and for which library. It makes the handler take `?group=`. */
export const Caller = createParamDecorator(
  (_data: unknown, context): Caller => {
    const request = context.getArgByIndex<FastifyRequest>(0);
    const { reader, admin } = signInOf(request);
    const caller: Caller = { reader, admin, group: (request.query as LibraryQuery).group };
    if (request.method === 'GET') return caller;
    const answered = (): Promise<void> =>
      finished(context.getArgByIndex<FastifyReply>(1).raw).catch(() => undefined);
    request.receipt = Object.assign(caller, { operation: operationOf(request), answered });
    return caller;
  },
  [
    onHandler(
      AlsoQueries(LibraryQuery),
      ApiQuery({ name: 'group', required: false, description: GROUP, schema: anId.schema }),
      AccessCheckedBy(LibraryAccess),
      Refuses('not-found'),
    ),
  ],
);
