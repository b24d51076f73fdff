import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { LibrariesModule } from '../../core/libraries/libraries.module.js';
import { WritesModule } from '../../core/writes/writes.module.js';
import { HistoryModule } from '../history/history.module.js';
import { FolderWriter } from './folder-writer.js';
import { FolderEntity } from './folder.entity.js';
import { FoldersController } from './folders.controller.js';
import { FoldersRepository } from './folders.repository.js';
import { FoldersService } from './folders.service.js';

@Module({
  imports: [TypeOrmModule.forFeature([FolderEntity]), LibrariesModule, WritesModule, HistoryModule],
  controllers: [FoldersController],
  providers: [FolderWriter, FoldersService, FoldersRepository],
  exports: [FolderWriter, FoldersRepository],
})
export class FoldersModule {}
