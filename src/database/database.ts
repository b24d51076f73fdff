import { setTimeout as sleep } from 'node:timers/promises';
import type { Sql } from 'sql-template-tag';
import type { DataSource } from 'typeorm';
import { Problem } from '../problems/problem.js';
import type { Dialect } from './dialect.js';
import {
  DATABASE_BUSY,
  type Driver,
  type Query,
  ReadOnlyError,
  STORAGE_FAILED,
  type Turn,
} from './driver.js';
import type { Lookup } from './lookup.js';
import { SharedReads } from './shared-reads.js';
import { type Access, type Effort, type Transaction, TransientError } from './transaction.js';

const RETRY_FOR_MS = 10_000;
const MAX_PAUSE_MS = 20;

/** Runs transactions. Their work may be run more than once, so it must have no effect outside its transaction. */
export class Database {
  readonly counts = { statements: 0, retries: 0 };
  private readonly countStatement = (): void => void this.counts.statements++;

  private readonly statements = new SharedReads((work) => this.asReader('statement', work));
  private readonly reads = new SharedReads((work) => this.asReader('read', work));
  private readonly queryAlone: Query = (statement) =>
    this.asReader('statement', (transaction) => transaction.query(statement));

  constructor(private readonly driver: Driver) {}

  get dialect(): Dialect {
    return this.driver.dialect;
  }

  get dataSource(): DataSource {
    return this.driver.dataSource;
  }

  get readOnly(): boolean {
    return this.driver.readOnly ?? false;
  }

  get joinsSubjects(): boolean {
    return this.driver.joinsSubjects;
  }

  query<Row>(statement: Sql): Promise<Row[]> {
    return this.statements.run((transaction) => transaction.query<Row>(statement));
  }

  lookUp<Key extends Record<string, string | null>, Row>(
    lookup: Lookup<Key, Row>,
    key: Key,
  ): Promise<Row | undefined> {
    return this.statements.run((transaction) => lookup.find(transaction, key));
  }

  /** Every query of the work sees the same state of the data. */
  read<T>(work: (transaction: Transaction) => Promise<T>, effort: Effort = 'short'): Promise<T> {
    return effort === 'short'
      ? this.reads.run(work)
      : this.driver.longReaders.run(() => this.run('read', effort, work));
  }

  /**
   * Resolves once the commit is durable. If the work throws, nothing is written.
   * Writes that name the same subject are rivals for the same lock.
   */
  write<T>(
    subject: string,
    work: (transaction: Transaction) => Promise<T>,
    effort: Effort = 'short',
  ): Promise<T> {
    const turn = this.driver.turnFor?.(subject, this.queryAlone);
    return this.driver.writers.run(() => this.run('write', effort, work, turn).finally(() => turn?.leave()));
  }

  close(): Promise<void> {
    return this.driver.close();
  }

  private asReader<T>(access: Access, work: (transaction: Transaction) => Promise<T>): Promise<T> {
    return this.driver.readers.run(() => this.run(access, 'short', work));
  }

  private async run<T>(
    access: Access,
    effort: Effort,
    work: (transaction: Transaction) => Promise<T>,
    turn?: Turn,
  ): Promise<T> {
    let deadline: number | undefined;
    let hasLost = false;
    for (let attempt = 0; ; attempt++) {
      try {
        if (turn) await turn.wait(hasLost);
        return await this.attempt(access, effort, work);
      } catch (error) {
        if (!(error instanceof TransientError)) throw error;
        hasLost = !(error instanceof ReadOnlyError);
        deadline ??= performance.now() + RETRY_FOR_MS;
        if (performance.now() > deadline)
          throw Problem.unavailable(hasLost ? DATABASE_BUSY : STORAGE_FAILED, error.cause);
        this.counts.retries++;
        // A random pause keeps two rivals from colliding again.
        await sleep(Math.random() * Math.min(2 ** attempt, MAX_PAUSE_MS));
      }
    }
  }

  private async attempt<T>(
    access: Access,
    effort: Effort,
    work: (transaction: Transaction) => Promise<T>,
  ): Promise<T> {
    const transaction = await this.driver.begin(access, this.countStatement, effort);
    let result: T;
    try {
      result = await work(transaction);
    } catch (error) {
      await transaction.abandon();
      throw error;
    }
    await transaction.commit();
    return result;
  }
}
