import { Injectable } from '@nestjs/common';
import { LibrariesRepository } from '../../core/libraries/libraries.repository.js';
import type { LibraryWrite } from '../../core/libraries/library.js';
import { MemberEntity } from '../../core/libraries/member.entity.js';
import { ROLES } from '../../core/libraries/role.js';
import { LibraryPurger } from '../../core/writes/library-purger.js';
import { Sweeper } from '../../core/writes/sweeper.js';
import { WritesService } from '../../core/writes/writes.service.js';
import { DeletedGroups } from '../groups/deleted-groups.js';
import { DepartureEntity } from '../groups/departure.entity.js';
import { GroupsRepository } from '../groups/groups.repository.js';
import { GroupsService } from '../groups/groups.service.js';
import { LastOwnerEntity } from '../groups/last-owner.entity.js';
import { PostCascadeService } from '../posts/post-cascade.service.js';
import { type EntityWithReader, ErasureRepository } from './erasure.repository.js';

/** How long a request waits for the rows of removed libraries to go. The rest go in the background. */
const PURGE_FOR_MS = 5000;

/** Removes a reader for good, library by library. What is left to do is always in the tables, so it can be resumed. */
@Injectable()
export class ErasureService {
  constructor(
    private readonly writes: WritesService,
    private readonly libraries: LibrariesRepository,
    private readonly groups: GroupsService,
    private readonly groupRows: GroupsRepository,
    private readonly deletedGroups: DeletedGroups,
    private readonly posts: PostCascadeService,
    private readonly erasure: ErasureRepository,
    private readonly purger: LibraryPurger,
    private readonly sweeper: Sweeper,
  ) {}

  async erase(reader: string, purgeForMs = PURGE_FOR_MS): Promise<void> {
    const inEach = async (
      entity: EntityWithReader,
      work: (write: LibraryWrite) => Promise<void>,
    ): Promise<void> => {
      for (let library; (library = await this.erasure.nextIn(entity, reader));)
        await this.writes.writeIfUnmoved({ reader }, library, work);
    };
    // Memberships first, so that they can leave no new traces behind the steps that follow.
    await inEach(MemberEntity, (write) => this.leave(write, reader));
    await inEach(DepartureEntity, async (write) => {
      await this.posts.erase(write, reader);
      await this.erasure.forget(write, reader);
      await this.erasure.forgetDeparture(write, reader);
    });
    await inEach(LastOwnerEntity, (write) => this.deletedGroups.forgetOwner(write, reader));
    await this.writes.writeUnchecked({ reader }, ({ transaction, id }) =>
      this.libraries.detach(transaction, id, true),
    );

    const deadline = performance.now() + purgeForMs;
    while (performance.now() < deadline && (await this.purger.purgeSome()));
    this.sweeper.wake();
  }

  private async leave(write: LibraryWrite, reader: string): Promise<void> {
    const group = await this.groupRows.find(write);
    const others = group?.members.filter((member) => member.reader !== reader) ?? [];
    // They are sorted by reader already.
    const [mergeInto] = others.toSorted((a, b) => ROLES.indexOf(a.role) - ROLES.indexOf(b.role));
    const { detachedAt = null } = (await this.libraries.lockById(write.transaction, write.id)) ?? {};
    if (group && mergeInto && detachedAt !== 0) {
      const members = { remove: [reader], add: [{ reader: mergeInto.reader, role: 'owner' as const }] };
      await this.groups.apply(write, { action: 'patch', id: group.id, change: { members } }, group);
      return;
    }
    if (group && detachedAt === null) await this.deletedGroups.detach(write, group, true);
    else await this.libraries.detach(write.transaction, write.id, true);
    await this.groupRows.deleteAllMembers(write);
  }
}
