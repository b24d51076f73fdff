import {
  type DataSource,
  EntityManager,
  type EntityTarget,
  type ObjectLiteral,
  type Repository,
  type SelectQueryBuilder,
} from 'typeorm';
import type { Transaction } from '../transaction.js';
import { isInLibrary, LibraryRunner, ScopedSelect } from './library-scope.js';
import { TransactionRunner } from './transaction-runner.js';

/** Binds an injected repository to a transaction, for the few queries that span libraries. */
export function acrossLibraries<Entity extends ObjectLiteral>(
  transaction: Transaction,
  repository: Repository<Entity>,
): Repository<Entity> {
  const { dataSource } = repository.manager;
  const runner = new TransactionRunner(dataSource, transaction);
  return dataSource.createEntityManager(runner.asQueryRunner()).withRepository(repository);
}

/** Binds an injected repository to a transaction, and confines it to one library. */
export function inLibrary<Entity extends ObjectLiteral, Bound extends Repository<Entity>>(
  transaction: Transaction,
  libraryId: number,
  repository: Bound & Repository<Entity>,
): Bound {
  const { dataSource } = repository.manager;
  const manager = new LibraryManager(dataSource, new LibraryRunner(dataSource, transaction, libraryId));
  return manager.withRepository<Entity, Bound>(repository);
}

class LibraryManager extends EntityManager {
  constructor(
    dataSource: DataSource,
    private readonly runner: LibraryRunner,
  ) {
    super(dataSource, runner.asQueryRunner());
  }

  override createQueryBuilder(...target: unknown[]): SelectQueryBuilder<never> {
    return new ScopedSelect(super.createQueryBuilder(...(target as []))) as never;
  }

  /** `save` and `remove` first look their rows up by the primary key, of which the library is a part. */
  override save(...call: unknown[]): Promise<never> {
    return super.save(...this.claimed(call)) as never;
  }

  override remove(...call: unknown[]): Promise<never> {
    return super.remove(...this.claimed(call)) as never;
  }

  /** A repository names the entity first. Called directly, a manager may be given only instances. */
  private claimed(call: unknown[]): [ObjectLiteral] {
    const [first, second] = call;
    const isTarget = typeof first === 'function' || typeof first === 'string';
    for (const row of [isTarget ? second : first].flat() as ObjectLiteral[]) {
      const target = (isTarget ? first : row.constructor) as EntityTarget<ObjectLiteral>;
      if (isInLibrary(this.dataSource.getMetadata(target))) this.runner.claim(row);
    }
    return call as [ObjectLiteral];
  }
}
