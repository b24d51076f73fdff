import { Controller, Get, Module } from '@nestjs/common';
import { Settings } from '../../src/platform/config/settings.js';

@Controller('plain')
class PlainController {
  constructor(private readonly settings: Settings) {}

  @Get()
  get() {
    return { rateLimit: this.settings.rateLimit };
  }
}

@Module({ controllers: [PlainController] })
export class PlainModule {}
