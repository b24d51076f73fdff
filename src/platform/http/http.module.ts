import { Module } from '@nestjs/common';
import { APP_FILTER } from '@nestjs/core';
import { JsonBodies } from './json-body.js';
import { ProblemFilter } from './problem.filter.js';
import { SignatureInterceptor } from './signature.interceptor.js';

@Module({
  providers: [JsonBodies, SignatureInterceptor, { provide: APP_FILTER, useClass: ProblemFilter }],
})
export class HttpModule {}
