import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { PositionEntity } from './position.entity.js';
import { TagEntity } from './tag.entity.js';
import { TagsRepository } from './tags.repository.js';
import { TagsService } from './tags.service.js';

@Module({
  imports: [TypeOrmModule.forFeature([TagEntity, PositionEntity])],
  providers: [TagsService, TagsRepository],
  exports: [TagsService],
})
export class TagsModule {}
