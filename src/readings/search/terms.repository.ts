import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import sql, { join, raw, type Sql } from 'sql-template-tag';
import type { Repository } from 'typeorm';
import { chunks } from '../../concurrency/chunks.js';
import { IN_LIST_SIZE, type Row, Table } from '../../database/table.js';
import type { Library, LibraryWrite } from '../../libraries/library.js';
import { numberAt, type Postings } from '../../text/postings.js';
import { LAST_CHARACTER } from '../../text/sort-key.js';
import { NumberSet } from './number-set.js';
import type { Term } from './query.js';
import { TermEntity } from './term.entity.js';

/** Keeps each statement short, however many terms start with a letter. */
const ROWS_PER_QUERY = 5000;
/** Among long texts, the first few terms often settle it. */
const FIRST_ROWS = 50;

type TermRow = Omit<Row<TermEntity>, 'libraryId'>;

@Injectable()
export class TermsRepository {
  private readonly table: Table<TermEntity>;

  constructor(@InjectRepository(TermEntity) entities: Repository<TermEntity>) {
    this.table = new Table(entities);
  }

  /** Those of `among` that have the term. A range and not LIKE, so that no sign in it is special. */
  async find({ transaction, id }: Library, { term, whole }: Term, among: NumberSet): Promise<NumberSet> {
    const found = new NumberSet(among.limit);
    const { concatenated } = transaction.dialect;
    const scan = async (blocks: number[], from: Sql, limit = ROWS_PER_QUERY): Promise<void> => {
      if (blocks.length === 0 || found.covers(among)) return;
      const page = sql`SELECT block, CAST(term AS CHAR) AS term, postings FROM term_blocks t ${transaction.dialect.useKey('term_blocks')}
        WHERE libraryId = ${id} AND block IN (${join(blocks)}) AND ${from} AND t.term <= ${whole ? term : term + LAST_CHARACTER}
        ORDER BY t.block, t.term LIMIT ${limit}`;
      // Handing a row over costs more than reading it.
      const rows = await transaction.query<TermRow & { terms?: number }>(
        concatenated
          ? sql`SELECT block, MAX(term) AS term, COUNT(*) AS terms, ${concatenated(raw('postings'))} AS postings FROM (${page}) GROUP BY block ORDER BY block`
          : page,
      );
      for (const { block, postings } of rows)
        for (let index = 0; index < postings.length; index++) found.add(numberAt(block, postings, index));
      const last = rows.at(-1);
      if (!last || rows.reduce((sum, { terms = 1 }) => sum + terms, 0) < limit) return;
      await scan([last.block], sql`t.term > ${last.term}`);
      await scan(
        blocks.filter((block) => block > last.block),
        from,
      );
    };
    await scan(among.blocks(), sql`t.term >= ${term}`, FIRST_ROWS);
    return found.intersect(among);
  }

  add({ transaction, id }: LibraryWrite, postings: Postings): Promise<void> {
    return this.table.append(transaction, inLibrary(id, postings.rows()), 'postings');
  }

  async remove({ transaction, id: libraryId }: LibraryWrite, postings: Postings): Promise<void> {
    for (const [block, byTerm] of postings.blocks) {
      const [code = 0, ...others] = new Set([...byTerm.values()].flat());
      for (const terms of chunks([...byTerm.keys()].sort(), IN_LIST_SIZE)) {
        const among = (some: string[]): Sql =>
          sql`libraryId = ${libraryId} AND block = ${block} AND term IN (${join(some)})`;
        const these = among(terms);
        if (others.length === 0) {
          // One reading is taken out in place, which spares an edit a round trip.
          await transaction.execute(
            sql`DELETE FROM term_blocks WHERE ${these} AND postings = ${String.fromCharCode(code)}`,
          );
          await transaction.execute(
            sql`UPDATE term_blocks SET postings = REPLACE(postings, ${String.fromCharCode(code)}, '') WHERE ${these}`,
          );
          continue;
        }
        const rows = await transaction.query<TermRow>(
          sql`SELECT CAST(term AS CHAR) AS term, postings FROM term_blocks WHERE ${these}`,
        );
        const left = rows.map(({ term, postings: before }) => ({
          libraryId,
          block,
          term,
          postings: without(before, byTerm.get(term) ?? []),
        }));
        const emptied = left.filter((row) => row.postings === '').map(({ term }) => term);
        await this.table.upsert(
          transaction,
          left.filter((row) => row.postings !== ''),
        );
        if (emptied.length > 0)
          await transaction.execute(sql`DELETE FROM term_blocks WHERE ${among(emptied)}`);
      }
    }
  }
}

function* inLibrary(libraryId: number, rows: Iterable<TermRow>): Generator<Row<TermEntity>> {
  for (const { block, term, postings } of rows) yield { libraryId, block, term, postings };
}

function without(postings: string, codes: number[]): string {
  const gone = new Set(codes);
  const left: number[] = [];
  for (let index = 0; index < postings.length; index++)
    if (!gone.has(postings.charCodeAt(index))) left.push(postings.charCodeAt(index));
  return String.fromCharCode(...left);
}
