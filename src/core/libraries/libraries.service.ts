import { Injectable } from '@nestjs/common';
import { Database } from '../../platform/database/database.js';
import type { Effort } from '../../platform/database/transaction.js';
import { emptyVersion } from '../resources/version.js';
import { type Caller, noSuchGroup, ownerOf } from './caller.js';
import { LibrariesRepository } from './libraries.repository.js';
import { Library, type LibraryState } from './library.js';
import { requireRole, type Role } from './role.js';

/** Opens the caller's library for reading, and checks that the caller may see it. */
@Injectable()
export class LibrariesService {
  constructor(
    private readonly database: Database,
    private readonly repository: LibrariesRepository,
  ) {}

  read<T>(caller: Caller, work: (library: Library) => Promise<T>, effort?: Effort): Promise<T> {
    return this.database.read(async (transaction) => {
      const found = await this.repository.findFor(transaction, caller);
      if (!found && caller.group !== undefined) throw noSuchGroup(caller.group);
      return work(new Library(transaction, found ?? emptyLibrary(ownerOf(caller)), found?.role ?? 'owner'));
    }, effort);
  }

  /** For work that serves many readers at once, and itself checks each of them. */
  readUnchecked<T>(owner: string, work: (library: Library) => Promise<T>): Promise<T> {
    return this.database.read(async (transaction) =>
      work(
        new Library(
          transaction,
          (await this.repository.find(transaction, owner)) ?? emptyLibrary(owner),
          undefined,
        ),
      ),
    );
  }

  /** Checks the role early, before costly work. The read or the write checks it again. */
  async checkRole(caller: Caller, least: Role): Promise<void> {
    if (caller.group === undefined) return;
    requireRole(caller, await this.read(caller, (library) => Promise.resolve(library.role)), least);
  }
}

/** A library has no row until its first write. No row has the id 0, so every query finds nothing. */
function emptyLibrary(owner: string): LibraryState {
  return { id: 0, prunedRevision: 0, lastNumber: 0, itemCount: 0, ...emptyVersion(owner) };
}
