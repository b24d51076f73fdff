import { SetMetadata } from '@nestjs/common';
import { configureRoute } from './operation.decorator.js';

const PUBLIC = Symbol('public');

/** Opens a handler to callers without a token. Every other one, also one added later, needs a reader. */
export const Public = (): MethodDecorator => (target, key, descriptor) => {
  SetMetadata(PUBLIC, true)(target, key, descriptor);
  configureRoute({})(target, key, descriptor);
};

export const isPublic = (handler: object | undefined): boolean =>
  handler !== undefined && Reflect.hasMetadata(PUBLIC, handler);
