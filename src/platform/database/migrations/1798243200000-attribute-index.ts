import type { MigrationInterface, QueryRunner } from 'typeorm';
import { chunks } from '../../../common/collections/chunks.js';
import { withoutSuffixes } from '../../../common/text/author-name.js';
import {
  type Document,
  documentOfPost,
  documentOfReading,
  termsOfDocument,
} from '../../../common/text/documents.js';
import { JsonText } from '../../../common/text/json-text.js';
import { Postings } from '../../../common/text/postings.js';
import { authorKeyOf, titleKeyOf } from '../../../common/text/sort-key.js';
import type { Searchable } from '../../../common/text/terms.js';
import { type Dialect, MYSQL, SQLITE } from '../dialect.js';
import { addColumn, addIndex, createTable, irreversible, isSqlite } from './steps.js';

const STEP = { rows: 500, characters: 1_000_000, deletedRows: 5000 };
const MAX_PENDING = { terms: 400_000, rows: 60_000 };

interface StoredRow {
  id: string;
  number: number;
  attributes: string | null;
}
type StoredReading = StoredRow & Omit<Searchable, 'authors'> & { authors: string };
type StoredPost = StoredRow & { text: string | null };

/**
 * Part of storage format 7: posts and attributes join the search index, a reply is hidden with what it answers, and
 * authors are sorted without their suffixes.
 */
export class AttributeIndex1798243200000 implements MigrationInterface {
  readonly name = 'AttributeIndex1798243200000';
  down = irreversible;

  async up(runner: QueryRunner): Promise<void> {
    await addColumn(runner, 'posts', 'spoilerAt', 'double');
    await addColumn(runner, 'posts', 'number', 'int NOT NULL DEFAULT 0');
    await addIndex(runner, 'posts', 'posts_by_number', ['libraryId', 'number']);
    await addIndex(runner, 'posts', 'posts_by_reply', [
      'libraryId',
      'replyTo',
      'hiddenIn',
      'createdAt',
      'id',
    ]);

    // This table lists the libraries that are done, so a run that was killed goes on with the one that it was in.
    await createTable(runner, 'reindexed', { columns: { id: 'int NOT NULL' }, key: ['id'] });
    for (;;) {
      const libraries = (await runner.query(
        `SELECT id FROM libraries WHERE id > (SELECT COALESCE(MAX(id), 0) FROM reindexed) ORDER BY id LIMIT ${STEP.rows}`,
      )) as { id: number }[];
      if (libraries.length === 0) break;
      for (const { id } of libraries) {
        await new LibraryUpgrade(runner, id).run();
        await runner.query(`INSERT INTO reindexed (id) VALUES (${id})`);
      }
    }
    await runner.query('DROP TABLE reindexed');
  }
}

/** Each of its steps gives the same result when it is run again. */
class LibraryUpgrade {
  private readonly inLibrary: string;
  private readonly dialect: Dialect;
  private postings = new Postings();

  constructor(
    private readonly runner: QueryRunner,
    private readonly libraryId: number,
  ) {
    this.inLibrary = `libraryId = ${libraryId}`;
    this.dialect = isSqlite(runner) ? SQLITE : MYSQL;
  }

  async run(): Promise<void> {
    await this.numberPosts();
    const terms = `FROM term_blocks WHERE ${this.inLibrary}`;
    while ((await this.select(`SELECT 1 ${terms} LIMIT 1`)).length > 0)
      await this.runner.query(`DELETE ${terms} LIMIT ${STEP.deletedRows}`);
    for await (const rows of this.scan<StoredReading>('readings', 'title, authors, isbn, url, notes'))
      await this.upgradeReadings(rows);
    for await (const posts of this.scan<StoredPost>('posts', 'text')) {
      for (const post of posts)
        await this.index(post, documentOfPost({ text: post.text, attributes: attributesOf(post) }));
      await this.hideRepliesTo(posts.map(({ id }) => id));
    }
    await this.storePostings();
  }

  /** The numbers are reserved first, so none is given twice. A deleted post keeps the point that it gave away. */
  private async numberPosts(): Promise<void> {
    for (;;) {
      const posts = await this.select<{ id: string; last: number }>(
        `SELECT id, (SELECT lastNumber FROM libraries WHERE id = ${this.libraryId}) AS last
         FROM posts ${this.dialect.useIndex('posts_by_number').sql} WHERE ${this.inLibrary} AND number = 0 LIMIT ${STEP.rows}`,
      );
      if (posts.length === 0) return;
      await this.runner.query(
        `UPDATE libraries SET lastNumber = lastNumber + ${posts.length} WHERE id = ${this.libraryId}`,
      );
      await this.update(
        'posts',
        'spoilerAt = CASE WHEN hiddenIn = -1 THEN spoils END, number',
        posts.map(({ id, last }, index) => [id, last + 1 + index]),
      );
    }
  }

  private async upgradeReadings(rows: StoredReading[]): Promise<void> {
    const keys: [string, string][] = [];
    for (const row of rows) {
      const authors = JSON.parse(row.authors) as string[];
      await this.index(row, documentOfReading({ ...row, authors, attributes: attributesOf(row) }));
      const titleKey = titleKeyOf(row.title);
      const authorKey = authorKeyOf(withoutSuffixes(authors[0]), titleKey);
      if (authorKey !== authorKeyOf(authors[0], titleKey)) keys.push([row.id, authorKey]);
    }
    await this.update('readings', 'authorKey', keys);
  }

  /** Raises `spoils` down the threads. It never falls, so posts that answer each other in a circle end this too. */
  private async hideRepliesTo(ids: string[]): Promise<void> {
    const { joinInOrder } = this.dialect;
    const waiting = [ids];
    for (let parents = waiting.pop(); parents; parents = waiting.pop()) {
      const replies = await this.select<{ id: string; spoils: number }>(
        `SELECT r.id, p.spoils FROM posts p ${this.dialect.useKey('posts').sql}
         ${joinInOrder.sql} posts r ${this.dialect.useIndex('posts_by_reply').sql} ON r.${this.inLibrary} AND r.replyTo = p.id
         WHERE p.${this.inLibrary} AND p.id IN (${marksFor(parents)}) AND r.about = p.about
           AND p.spoils > COALESCE(r.spoils, -1) LIMIT ${STEP.rows}`,
        parents,
      );
      await this.update(
        'posts',
        'spoils',
        replies.map(({ id, spoils }) => [id, spoils]),
      );
      if (replies.length === STEP.rows) waiting.push(parents);
      if (replies.length > 0) waiting.push(replies.map(({ id }) => id));
    }
  }

  /** Measures the rows first, since a few of them can be large. */
  private async *scan<Row>(table: string, columns: string): AsyncGenerator<Row[]> {
    const rows = `FROM ${table} ${this.dialect.useIndex(`${table}_by_number`).sql} WHERE ${this.inLibrary}`;
    for (let after: number | undefined = 0; after !== undefined;) {
      const sizes: { number: number; textLength: number }[] = await this.select(
        `SELECT number, textLength ${rows} AND number > ${after} ORDER BY number LIMIT ${STEP.rows}`,
      );
      after = sizes[STEP.rows - 1]?.number;
      for (const step of chunks(sizes, STEP.characters, ({ textLength }) => textLength))
        yield await this.select<Row>(
          `SELECT id, number, attributes, ${columns} ${rows} AND number IN (${step.map(({ number }) => number).join()})`,
        );
    }
  }

  private async index({ number }: StoredRow, document: Document): Promise<void> {
    this.postings.add(number, termsOfDocument(document));
    if (this.postings.size > MAX_PENDING.terms || this.postings.rowCount > MAX_PENDING.rows)
      await this.storePostings();
  }

  private async storePostings(): Promise<void> {
    const ending = this.dialect.orAppend(['libraryId', 'block', 'term'], 'postings').sql;
    for (const rows of chunks(this.postings.rows(), STEP.rows, (row) => 1 + row.postings.length / 1000)) {
      const values = rows.map(({ block }) => `(${this.libraryId}, ${block}, ?, ?)`).join();
      await this.runner.query(
        `INSERT INTO term_blocks (libraryId, block, term, postings) VALUES ${values} ${ending}`,
        rows.flatMap((row) => [row.term, row.postings]),
      );
    }
    this.postings = new Postings();
  }

  /** Gives each row its own value in the column with which `assignments` ends. */
  private async update(table: string, assignments: string, values: [string, unknown][]): Promise<void> {
    if (values.length === 0) return;
    await this.runner.query(
      `UPDATE ${table} ${this.dialect.useKey(table).sql} SET ${assignments} = CASE id ${values.map(() => 'WHEN ? THEN ?').join(' ')} END
       WHERE ${this.inLibrary} AND id IN (${marksFor(values)})`,
      [...values.flat(), ...values.map(([id]) => id)],
    );
  }

  private select<Row>(statement: string, values: unknown[] = []): Promise<Row[]> {
    return this.runner.query(statement, values) as Promise<Row[]>;
  }
}

const attributesOf = ({ attributes }: StoredRow): JsonText => JsonText.from(attributes ?? '{}');

const marksFor = (values: unknown[]): string => values.map(() => '?').join();
