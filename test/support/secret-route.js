// The built Carrel with one more route, whose path holds a secret.
import 'reflect-metadata';
import { Controller, Get } from '@nestjs/common';
import { AppModule } from '../../dist/app.module.js';
import { Operation } from '../../dist/platform/http/operation.decorator.js';

class VouchersController {
  getVoucher() {
    return { valid: true };
  }
}

const { prototype } = VouchersController;
const handler = Object.getOwnPropertyDescriptor(prototype, 'getVoucher') ?? {};
for (const decorate of [Get(':secret'), Operation('voucher.get', { secretPath: true })])
  decorate(prototype, 'getVoucher', handler);
Controller('vouchers')(VouchersController);
Reflect.defineMetadata('controllers', [VouchersController], AppModule);

await import('../../dist/main.js');
