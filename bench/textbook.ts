// The service that a team would write from the NestJS and TypeORM manuals: Express, `find` and `save`.
import 'reflect-metadata';
import { randomUUID } from 'node:crypto';
import {
  Body,
  Controller,
  Get,
  Injectable,
  Module,
  NotFoundException,
  Param,
  Put,
  Query,
  UnprocessableEntityException,
  ValidationPipe,
} from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { InjectRepository, TypeOrmModule } from '@nestjs/typeorm';
import { IsArray, IsOptional, IsString, MaxLength } from 'class-validator';
import {
  Column,
  CreateDateColumn,
  Entity,
  In,
  Index,
  JoinTable,
  ManyToMany,
  PrimaryColumn,
  Repository,
  UpdateDateColumn,
} from 'typeorm';

@Entity('folders')
class Folder {
  @PrimaryColumn({ length: 128 }) id!: string;
  @Column() name!: string;
}

@Entity('readings')
class Reading {
  @PrimaryColumn({ length: 128 }) id!: string;
  @Column({ default: 'book' }) kind!: string;
  @Column('text', { nullable: true }) title!: string | null;
  @Column('simple-json') authors!: string[];
  @Column('varchar', { nullable: true }) isbn!: string | null;
  @Column('text', { nullable: true }) url!: string | null;
  @Column('mediumtext', { nullable: true }) notes!: string | null;
  @Column() etag!: string;
  @Index() @CreateDateColumn() createdAt!: Date;
  @UpdateDateColumn() updatedAt!: Date;

  @ManyToMany(() => Folder)
  @JoinTable({ name: 'tags', joinColumn: { name: 'readingId' }, inverseJoinColumn: { name: 'folderId' } })
  folders!: Folder[];
}

class ReadingDto {
  @IsOptional() @IsString() @MaxLength(1000) title?: string;
  @IsArray() @IsString({ each: true }) authors!: string[];
  @IsArray() @IsString({ each: true }) folders!: string[];
}

const present = (reading: Reading) =>
  Object.assign({}, reading, { folders: reading.folders.map(({ id }) => id) });

@Injectable()
class ReadingsService {
  constructor(
    @InjectRepository(Reading) private readonly readings: Repository<Reading>,
    @InjectRepository(Folder) private readonly folders: Repository<Folder>,
  ) {}

  /** `find` and not `findOne`, which would take a second query. */
  async get(id: string) {
    const reading = (await this.readings.find({ where: { id }, relations: { folders: true } })).at(0);
    if (!reading) throw new NotFoundException();
    return present(reading);
  }

  /** Two steps, since filtering on the relation would also drop each reading's other folders. */
  async list(folder: string) {
    const page = await this.readings
      .createQueryBuilder('reading')
      .select('reading.id')
      .innerJoin('reading.folders', 'folder', 'folder.id = :folder', { folder })
      .orderBy('reading.createdAt', 'DESC')
      .limit(50)
      .getMany();
    const readings = await this.readings.find({
      where: { id: In(page.map(({ id }) => id)) },
      relations: { folders: true },
      order: { createdAt: 'DESC' },
    });
    return { items: readings.map(present), next: readings.at(-1)?.id ?? null };
  }

  async put(id: string, { title, authors, folders: ids }: ReadingDto) {
    const folders = await this.folders.findBy({ id: In(ids) });
    if (folders.length < new Set(ids).size) throw new UnprocessableEntityException();
    return present(
      await this.readings.save(
        this.readings.create({ id, title, authors, folders, etag: randomUUID().slice(0, 16) }),
      ),
    );
  }
}

@Controller('readings')
class ReadingsController {
  constructor(private readonly service: ReadingsService) {}

  @Get(':id') get(@Param('id') id: string) {
    return this.service.get(id);
  }

  @Get() list(@Query('folder') folder: string) {
    return this.service.list(folder);
  }

  @Put(':id') put(@Param('id') id: string, @Body() body: ReadingDto) {
    return this.service.put(id, body);
  }
}

@Module({
  imports: [
    TypeOrmModule.forRoot({
      type: 'mysql',
      url: process.env.DATABASE_URL,
      entities: [Folder, Reading],
      synchronize: true,
    }),
    TypeOrmModule.forFeature([Folder, Reading]),
  ],
  controllers: [ReadingsController],
  providers: [ReadingsService],
})
class AppModule {}

const app = await NestFactory.create(AppModule, { logger: false });
await app
  .useGlobalPipes(new ValidationPipe({ whitelist: true }))
  .listen(Number(process.env.PORT), '127.0.0.1');
