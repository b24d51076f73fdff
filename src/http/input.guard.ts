import { type CanActivate, type ExecutionContext, Injectable, type Type } from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import type { FastifyReply } from 'fastify';
import { JsonBodies } from './json-body.js';
import { isPublic } from './public.decorator.js';
import { readInput } from './read-input.js';
import { type Signature, signatureOf } from './signature.js';
import { requireAcceptable } from './variants.js';

/**
 * Lets a request through if it fits its handler's signature, and leaves the DTOs on it. A pipe sees one
 * argument, so it could not name all faults at once.
 */
@Injectable()
export class InputGuard implements CanActivate {
  private readonly signatures = new Map<object, Signature | null>();

  constructor(
    private readonly reflector: Reflector,
    private readonly bodies: JsonBodies,
  ) {}

  async canActivate(context: ExecutionContext): Promise<boolean> {
    const signature = this.signatureOf(context);
    if (!signature) return true;
    const reply = context.getArgByIndex<FastifyReply>(1);
    const { request } = reply;
    if (signature.answer?.hasBody) requireAcceptable(request);
    readInput(request, signature, signature.body && (await this.bodies.read(reply, signature.bodyTypes)));
    request.answer = signature.answer ?? null;
    return true;
  }

  /** Null on a public route: probes and browsers add parameters of their own. */
  private signatureOf(context: ExecutionContext): Signature | null {
    const handler = context.getHandler() as Type;
    let signature = this.signatures.get(handler);
    if (signature === undefined) {
      signature = isPublic(handler) ? null : signatureOf(this.reflector, context.getClass(), handler);
      this.signatures.set(handler, signature);
    }
    return signature;
  }
}
