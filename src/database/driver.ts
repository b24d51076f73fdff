import type { Sql } from 'sql-template-tag';
import type { DataSource, QueryRunner } from 'typeorm';
import type { Gate } from '../concurrency/gate.js';
import { Problem, RETRY_SOON } from '../problems/problem.js';
import type { Dialect } from './dialect.js';
import { type Access, type Effort, type OpenTransaction, TransientError } from './transaction.js';

/**
 * What differs between SQLite and MySQL in running a transaction. Each has connections for reading and
 * others for writing, so that writers who wait for a lock never hold up a reader.
 */
export interface Driver {
  /** The writing side, which also holds the entities and runs the migrations. */
  readonly dataSource: DataSource;
  readonly dialect: Dialect;
  /** As wide as there are connections. */
  readonly readers: Gate;
  readonly writers: Gate;
  /** Lets in only so many long reads that short ones always find a connection. */
  readonly longReaders: Pick<Gate, 'run'>;
  /** What the server said in the latest transaction. */
  readonly readOnly?: boolean;
  /** Whether one transaction may write several subjects, without making each meet the conflicts of the others. */
  readonly joinsSubjects: boolean;

  begin(access: Access, countStatement: () => void, effort: Effort): Promise<OpenTransaction>;

  /** Only where the database's own locks do not queue the rivals for a subject. */
  readonly turnFor?: ((subject: string, query: Query) => Turn) | undefined;

  /** Keeps every other process from migrating meanwhile, and may choose the connection to migrate on. */
  migrateAlone(migrate: (runner?: QueryRunner) => Promise<void>): Promise<void>;

  close(): Promise<void>;
}

export type Query = <Row>(statement: Sql) => Promise<Row[]>;

/** A writer's place in the queue of its rivals. */
export interface Turn {
  /** Resolves once nobody is ahead. */
  wait(hasLost: boolean): Promise<void>;
  leave(): Promise<void>;
}

/** The server takes no writes. After a failover, the next connection reaches one that does. */
export class ReadOnlyError extends TransientError {}

export const DATABASE_BUSY = 'The database is busy or does not answer. Send the request again.';
export const STORAGE_FAILED = 'The database cannot write: its storage is full, failing or read-only.';

/** Someone else's lock has outlasted the wait. Unlike after other 503s, it is certain that nothing was committed. */
export class LockTimeout extends Problem {
  constructor(cause: Error) {
    super('unavailable', DATABASE_BUSY, { headers: RETRY_SOON, cause });
  }
}
