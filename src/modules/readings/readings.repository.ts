import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import sql, { join, raw } from 'sql-template-tag';
import type { Repository } from 'typeorm';
import { addTo } from '../../common/collections/lists.js';
import { authorKeyOf, titleKeyOf } from '../../common/text/sort-key.js';
import type { Searchable } from '../../common/text/terms.js';
import type { Library, LibraryWrite } from '../../core/libraries/library.js';
import {
  asRowSize,
  bytesIn,
  ifShort,
  inByteSteps,
  type SizedRow,
} from '../../core/libraries/long-columns.sql.js';
import type { AccessPath } from '../../core/libraries/page-plan.sql.js';
import { lengthOf, PagedRepository } from '../../core/libraries/paged.repository.js';
import { LAST_CHANGE } from '../../core/resources/version.js';
import { Database } from '../../platform/database/database.js';
import { queryIn, type Row } from '../../platform/database/table.js';
import { ReadingFields, type ReadingOutcome, type StoredReading } from './reading.js';
import { ReadingEntity } from './reading.entity.js';

const LONG_COLUMNS = ['authors', 'notes', 'attributes'];
const ROWS_PER_SCAN = 2000;

const DERIVED_COLUMNS: {
  name: keyof Row<ReadingEntity>;
  from: string[];
  derive: (row: Row<ReadingEntity>) => unknown;
}[] = [
  { name: 'filed', from: ['folders'], derive: ({ folders }) => Number(folders.length > 0) },
  {
    name: 'textLength',
    from: LONG_COLUMNS,
    derive: ({ authors, notes, attributes }) => lengthOf(authors, notes, attributes),
  },
  { name: 'titleKey', from: ['title'], derive: ({ title }) => titleKeyOf(title) },
  {
    name: 'authorKey',
    from: ['title', 'authors'],
    derive: ({ authors, title, titleKey }) => authorKeyOf(authors[0], titleKey || titleKeyOf(title)),
  },
];

interface Link {
  id: string;
  about: string | null;
}

/** The SQL is hand-written because these queries serve every PUT, and bulk writes and scans of whole libraries. */
@Injectable()
export class ReadingsRepository extends PagedRepository<ReadingEntity, StoredReading> {
  constructor(database: Database, @InjectRepository(ReadingEntity) entities: Repository<ReadingEntity>) {
    super(database, entities, {
      fields: ReadingFields,
      long: LONG_COLUMNS,
      uncounted: ['folders', 'positions'],
      listOnly: ['postCount'],
      hidden: ['number', 'imported', 'madeIn'],
    });
  }

  /** Loads readings without `number` and `imported`, for an edit that changes only their folders or `about`. */
  async findToRelink(library: Library, ids: string[]): Promise<StoredReading[]> {
    return this.table.read(await this.select<StoredReading>(library, sql`${this.shown}, r.madeIn`, ids));
  }

  linksFrom(library: Library, ids: string[]): Promise<Link[]> {
    return this.select(library, raw('r.id, r.about'), ids);
  }

  linksTo({ transaction, id }: Library, ids: string[]): Promise<Link[]> {
    const table = sql`readings ${transaction.dialect.useSparseIndex('readings_by_about')}`;
    return queryIn(
      transaction,
      ids,
      (list) => sql`SELECT id, about FROM ${table} WHERE libraryId = ${id} AND about IN (${list})`,
    );
  }

  /** Reads the readings of an access path in batches. The path must be in the order of their numbers. */
  async *scan<Column extends keyof Row<ReadingEntity>>(
    library: Library,
    { from, where }: Pick<AccessPath, 'from' | 'where'>,
    ...columns: Column[]
  ): AsyncGenerator<Pick<ReadingEntity, 'id' | 'number' | Column>[]> {
    type Scanned = Pick<ReadingEntity, 'id' | 'number' | Column> & SizedRow;
    const bytes = bytesIn('r', columns);
    const short = raw(columns.map((column) => `${ifShort(bytes, `r.${column}`)} AS ${column}`).join());
    const whole = raw(['id', ...columns].map((column) => `r.${column}`).join());
    for (let after: number | undefined = 0; after !== undefined;) {
      const found: Scanned[] = await library.transaction.query(
        sql`SELECT r.id, r.number, ${asRowSize(bytes)}, ${short} FROM ${from}
            WHERE ${where} AND r.number > ${after} ORDER BY r.number LIMIT ${ROWS_PER_SCAN}`,
      );
      after = found[ROWS_PER_SCAN - 1]?.number;
      for await (const rows of inByteSteps(found, (ids) => this.select(library, whole, ids)))
        yield this.table.read(rows);
    }
  }

  addToPostCount({ transaction, id }: LibraryWrite, readingId: string, by: number): Promise<void> {
    return transaction.execute(
      sql`UPDATE readings SET postCount = postCount + ${by} WHERE libraryId = ${id} AND id = ${readingId}`,
    );
  }

  /** `titles` leaves out all but the title and the authors. */
  textsOf(
    library: Library,
    numbers: number[],
    texts: 'titles' | 'all',
  ): AsyncIterable<(Searchable & { number: number })[]> {
    const from = sql`readings r ${library.transaction.dialect.useIndex('readings_by_number')}`;
    const where = sql`r.libraryId = ${library.id} AND r.number IN (${join(numbers)})`;
    const more = texts === 'all' ? (['url', 'notes'] as const) : [];
    return this.scan<keyof Searchable>(library, { from, where }, 'title', 'authors', ...more);
  }

  /** Inserts new readings. For the others it updates only the changed columns, so that a move costs little. */
  async save({ transaction, id }: LibraryWrite, changes: ReadingOutcome[]): Promise<void> {
    const created: Row<ReadingEntity>[] = [];
    const byFields = new Map<string, Row<ReadingEntity>[]>();
    for (const { before, after, differing } of changes) {
      if (!after || after === before) continue;
      if (before) addTo(byFields, differing.join(), this.toRow(id, after, differing));
      else created.push(this.toRow(id, after));
    }
    if (created.length > 0) await this.table.insert(transaction, created);
    for (const [fields, rows] of byFields) {
      const differing = fields.split(',');
      const derived = DERIVED_COLUMNS.filter(({ from }) => from.some((name) => differing.includes(name)));
      await this.table.update(transaction, id, rows, [
        ...differing,
        ...derived.map(({ name }) => name),
        ...LAST_CHANGE,
      ]);
    }
  }

  /** With `differing`, only the derived columns that depend on those fields are computed. */
  private toRow(libraryId: number, reading: StoredReading, differing?: string[]): Row<ReadingEntity> {
    const row = Object.assign({ libraryId, postCount: 0, imported: {} }, reading) as Row<ReadingEntity>;
    for (const { name, from, derive } of DERIVED_COLUMNS)
      if (!differing || from.some((field) => differing.includes(field))) row[name] = derive(row) as never;
    return row;
  }
}
