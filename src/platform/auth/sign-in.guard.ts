import { type CanActivate, type ExecutionContext, Injectable } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { isPublic } from '../http/public.decorator.js';
import { noToken } from './identify-readers.js';

/** Lets a request through if it has a reader, or its handler is `@Public()`. */
@Injectable()
export class SignInGuard implements CanActivate {
  canActivate(context: ExecutionContext): boolean {
    const { signIn, signInProblem } = context.getArgByIndex<FastifyRequest>(0);
    if (signIn || isPublic(context.getHandler())) return true;
    throw signInProblem ?? noToken();
  }
}
