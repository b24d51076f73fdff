import sql, { raw, type Sql } from 'sql-template-tag';
import type { Repository } from 'typeorm';
import type { Database } from '../database/database.js';
import { keyPart, Lookup } from '../database/lookup.js';
import { queryIn, Table } from '../database/table.js';
import type { Transaction } from '../database/transaction.js';
import type { Stored } from '../resources/resource.js';
import { type Caller, type CallerKey, keyOf, ROLE, toVisibleLibrary } from './caller.js';
import type { ResourceEntity } from './in-library.entity.js';
import type { Library, LibraryWrite } from './library.js';
import type { Role } from './role.js';

/** What an edit of one resource starts from: its caller's role, and the resource unless it is new. */
export interface Footing<Found = object> {
  role: Role | undefined;
  current: Found[];
}

/** The queries that every kind of resource in a library has. Its table is `r` in each. */
export abstract class ResourceRepository<Entity extends ResourceEntity, Found extends Stored> {
  protected readonly table: Table<Entity>;
  protected readonly columns: Sql;
  private readonly byKey: Sql;
  protected readonly shown: Sql;
  private readonly visible: Lookup<CallerKey & { id: string }, Found>;
  private readonly toEdit: Lookup<CallerKey & { id: string }, Found & { callerRole: Role }>;

  /** `unshown` names the columns that only a write needs. */
  constructor(
    protected readonly database: Database,
    entities: Repository<Entity>,
    unshown: string[] = [],
  ) {
    this.table = new Table(entities);
    this.columns = this.table.select('r');
    const { dialect } = database;
    const keyed = sql`${raw(this.table.name)} r ${dialect.useKey(this.table.name)}`;
    this.byKey = sql`FROM ${keyed}`;
    this.shown = this.table.select('r', unshown);
    const resource = sql`${keyed} ON r.libraryId = l.id AND r.id = ${dialect.asId(keyPart('id'))}`;
    const joined = (how: Sql): Sql => toVisibleLibrary(dialect, sql`${how} ${resource}`);
    this.visible = new Lookup(dialect, this.shown, joined(dialect.joinInOrder));
    this.toEdit = new Lookup(dialect, sql`${ROLE} AS callerRole, ${this.columns}`, joined(raw('LEFT JOIN')));
  }

  /** One statement, which also checks that the caller may see the library. */
  async findVisible(caller: Caller, id: string): Promise<Found | undefined> {
    const found = await this.database.lookUp(this.visible, { id, ...keyOf(caller) });
    return found && this.table.read([found])[0];
  }

  /** Needs no `Library`, and so can share a round trip with the lock that gives one. */
  async findToEdit(transaction: Transaction, caller: Caller, id: string): Promise<Footing<Found>> {
    const found = await this.toEdit.find(transaction, { id, ...keyOf(caller) });
    return { role: found?.callerRole, current: found?.id === id ? this.table.read([found]) : [] };
  }

  async findMany(library: Library, ids: Iterable<string>): Promise<Found[]> {
    return this.table.read(await this.select<Found>(library, this.columns, ids));
  }

  /** The outcomes, with those of these ids loaded again, since a later step of the write has changed them. */
  async refreshed<Result extends { after: Found | undefined }>(
    library: Library,
    outcomes: Result[],
    ids: string[],
  ): Promise<Result[]> {
    const changed = new Set(ids);
    const stale = outcomes.flatMap(({ after }) => (after && changed.has(after.id) ? after.id : []));
    const fresh = new Map((await this.findMany(library, stale)).map((row) => [row.id, row]));
    for (const outcome of outcomes) outcome.after &&= fresh.get(outcome.after.id) ?? outcome.after;
    return outcomes;
  }

  async existing(library: Library, ids: Iterable<string>): Promise<Set<string>> {
    return new Set((await this.select<Found>(library, raw('r.id'), ids)).map(({ id }) => id));
  }

  async stampsOf(library: Library, ids: Iterable<string>): Promise<Map<string, string>> {
    return new Map(
      (await this.select<Found>(library, raw('r.id, r.stamp'), ids)).map(({ id, stamp }) => [id, stamp]),
    );
  }

  protected select<Part>({ transaction, id }: Library, columns: Sql, ids: Iterable<string>): Promise<Part[]> {
    return queryIn(
      transaction,
      ids,
      (list) => sql`SELECT ${columns} ${this.byKey} WHERE r.libraryId = ${id} AND r.id IN (${list})`,
    );
  }

  delete({ transaction, id }: LibraryWrite, ids: string[]): Promise<void> {
    return this.table.delete(transaction, id, 'id' as never, ids);
  }
}
