import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { ActivityCounterEntity, ActivityEntity } from './activity.entity.js';
import { ActivityRepository } from './activity.repository.js';

@Module({
  imports: [TypeOrmModule.forFeature([ActivityEntity, ActivityCounterEntity])],
  providers: [ActivityRepository],
  exports: [ActivityRepository],
})
export class ActivityModule {}
