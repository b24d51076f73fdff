import { Module } from '@nestjs/common';
import { APP_FILTER } from '@nestjs/core';
import { JsonBodies } from './json-body.js';
import { ProblemFilter } from './problem.filter.js';
import { SignatureInterceptor } from './signature.interceptor.js';
import { WriteLimit } from './write-limit.js';

@Module({
  providers: [JsonBodies, WriteLimit, SignatureInterceptor, { provide: APP_FILTER, useClass: ProblemFilter }],
  exports: [WriteLimit],
})
export class HttpModule {}
