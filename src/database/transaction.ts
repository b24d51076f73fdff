import type { Sql } from 'sql-template-tag';
import type { Dialect } from './dialect.js';

/** One transaction on one connection. Statements run in the order in which they are given. */
export interface Transaction {
  readonly dialect: Dialect;

  /** Queries that are started together, as by `Promise.all`, share one round trip. */
  query<Row>(statement: Sql): Promise<Row[]>;

  /** May be sent only with the next query or with the commit, and then fails there. */
  execute(statement: Sql): Promise<void>;
}

/** A transaction as its driver sees it. Exactly one of the two methods ends it and frees its connection. */
export interface OpenTransaction extends Transaction {
  commit(): Promise<void>;
  abandon(): Promise<void>;
}

/** `statement` is for queries that each stand alone, and so need no transaction around them. */
export type Access = 'statement' | 'read' | 'write';

/** Work whose statements may be slow is `long`. It shares no transaction, and on SQLite leaves the main thread. */
export type Effort = 'short' | 'long';

/** Thrown by a driver when nothing was committed and the whole transaction is worth running again. */
export class TransientError extends Error {}
