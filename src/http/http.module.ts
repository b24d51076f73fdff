import { Module } from '@nestjs/common';
import { APP_FILTER, APP_GUARD } from '@nestjs/core';
import { InputGuard } from './input.guard.js';
import { JsonBodies } from './json-body.js';
import { ProblemFilter } from './problem.filter.js';

@Module({
  providers: [
    JsonBodies,
    { provide: APP_GUARD, useClass: InputGuard },
    { provide: APP_FILTER, useClass: ProblemFilter },
  ],
})
export class HttpModule {}
