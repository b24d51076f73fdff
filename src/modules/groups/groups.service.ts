import { isDeepStrictEqual } from 'node:util';
import { Injectable } from '@nestjs/common';
import { Problem } from '../../common/problems/problem.js';
import { KEY_FORMAT } from '../../common/text/sort-key.js';
import { timestampOf } from '../../common/text/timestamp.js';
import { noSuchGroup, ownerOf } from '../../core/libraries/caller.js';
import { LibrariesRepository } from '../../core/libraries/libraries.repository.js';
import { LibrariesService } from '../../core/libraries/libraries.service.js';
import type { Library, LibraryWrite } from '../../core/libraries/library.js';
import { type Listing, type PageRequest, Paging } from '../../core/pagination/paging.js';
import { faultAt, revise } from '../../core/resources/edit.js';
import type { Written } from '../../core/resources/resource.js';
import { Hook } from '../../core/writes/hook.js';
import { resolveEdits } from '../../core/writes/resolve-edits.js';
import { Sweeper } from '../../core/writes/sweeper.js';
import { WritesService } from '../../core/writes/writes.service.js';
import { Settings } from '../../platform/config/settings.js';
import { Database } from '../../platform/database/database.js';
import { isRestore, type Permanence } from '../history/trash.service.js';
import { DeletedGroups } from './deleted-groups.js';
import {
  type Group,
  GROUP,
  type GroupEdit,
  GroupFields,
  type Member,
  ownersOf,
  type Person,
  presentGroup,
  rolesIn,
  type StoredGroup,
} from './group.js';
import { GroupsRepository } from './groups.repository.js';

@Injectable()
export class GroupsService {
  /** Told of readers who are no longer owners, also because the group is deleted. */
  readonly onOwnersGone = new Hook<string[]>();

  constructor(
    private readonly settings: Settings,
    private readonly database: Database,
    private readonly libraries: LibrariesService,
    private readonly writes: WritesService,
    private readonly libraryRows: LibrariesRepository,
    private readonly groups: GroupsRepository,
    private readonly deleted: DeletedGroups,
    private readonly sweeper: Sweeper,
  ) {}

  async get(reader: string, id: string): Promise<Group> {
    const stored = await this.libraries.read({ reader, group: id }, (library) => this.groups.find(library));
    if (!stored) throw noSuchGroup(id);
    return presentGroup(stored);
  }

  async list(reader: string, request: PageRequest & { deleted: boolean }): Promise<Listing<Group>> {
    const { deleted } = request;
    const paging = new Paging(JSON.stringify(['groups', reader, KEY_FORMAT]), request, [
      deleted ? 'number' : 'string',
    ]);
    const [{ rows, next }, total] = await this.database.read((transaction) =>
      Promise.all([
        this.groups.page(transaction, { reader, deleted }, paging.after, paging.limit),
        paging.wantsTotal ? this.groups.count(transaction, { reader, deleted }) : undefined,
      ]),
    );
    const items = rows.map(({ detachedAt, deletedBy, ...group }) => ({
      ...presentGroup(group),
      ...(detachedAt !== null && { deletedAt: timestampOf(detachedAt), deletedBy }),
    }));
    return paging.tagged(paging.page(items, next, total));
  }

  async save(person: Person, edit: GroupEdit): Promise<Written<Group>> {
    const { reader } = person;
    const formerGroup = { isRemoved: false };
    const work = async (write: LibraryWrite): Promise<Written<Group>> => {
      const before = await this.groups.find(write);
      const former = !before && isRestore(edit) ? await this.deleted.findFormer(write) : undefined;
      if (former !== undefined) {
        await this.deleted.restore(write, former);
        return this.writes.continueIn(write, work);
      }
      await this.authorise(write, reader, edit, before);
      const after = await this.apply(write, before ? edit : founding(person, edit), before);
      formerGroup.isRemoved = !before && (await this.deleted.release(write));
      return { resource: presentGroup(after), created: !before };
    };
    const written = await this.writes.writeUnchecked({ reader, group: edit.id }, work);
    if (formerGroup.isRemoved) this.sweeper.wake();
    return written;
  }

  /** Every change to a group ends here. Who may make it has been judged. */
  async apply(write: LibraryWrite, edit: GroupEdit, before: StoredGroup | undefined): Promise<StoredGroup> {
    const [{ after, changed } = {}] = resolveEdits(write, [edit], before ? [before] : [], GROUP);
    if (!after) throw noSuchGroup(edit.id);
    if (!changed) return after;
    const [were, are] = [rolesIn(before), rolesIn(after)];
    const { reader } = write.caller;
    if (
      !this.settings.directMembers &&
      [...are.keys()].some((member) => member !== reader && !were.has(member))
    )
      throw new Problem(
        'forbidden',
        'People join a group here by invitation only. PUT one at /invitations/{id}.',
      );
    if (before ? !ownersOf(after).length : are.get(reader) !== 'owner') {
      const detail = before
        ? 'Must keep an owner. Make another member one first.'
        : 'A new group must list you as an owner.';
      throw Problem.of('last-owner', [faultAt(edit, '/members', detail)]);
    }
    await this.groups.save(write, after, before);
    await this.onOwnersGone.emit(
      write,
      ownersOf(before).filter((owner) => are.get(owner) !== 'owner'),
    );
    return after;
  }

  async delete(reader: string, edit: GroupEdit, { permanent = false }: Permanence): Promise<void> {
    try {
      await this.writes.writeUnchecked({ reader, group: edit.id }, async (write) => {
        const group = await this.groups.find(write);
        const former = !group && permanent ? await this.deleted.findFormer(write) : undefined;
        if (former !== undefined) return this.libraryRows.detach(write.transaction, former, true);
        // Thrown to roll back: the row made to lock an unused id is not to be kept.
        if (!group || !write.role) throw noSuchGroup(edit.id);
        if (write.role !== 'owner') throw ownersOnly();
        resolveEdits(write, [edit], [group], GROUP);
        await this.onOwnersGone.emit(write, ownersOf(group));
        await this.deleted.detach(write, group, permanent);
      });
      this.sweeper.wake();
    } catch (error) {
      if (!(error instanceof Problem && error.code === 'not-found')) throw error;
    }
  }

  /** Refuses now what `save` would refuse a stranger later. */
  checkMayPut(reader: string, id: string): Promise<void> {
    return this.libraries.readUnchecked(ownerOf({ reader, group: id }), async (library) => {
      const group = await this.groups.find(library);
      if (!group?.members.some((member) => member.reader === reader))
        await this.refuseTakenId(library, reader, id, group);
    });
  }

  private async authorise(
    write: LibraryWrite,
    reader: string,
    edit: GroupEdit,
    group: StoredGroup | undefined,
  ): Promise<void> {
    if (write.role === 'owner') return;
    if (write.role) {
      if (!group || !onlyOwnEntry(reader, edit, group)) throw ownersOnly();
      return;
    }
    if (edit.action !== 'put') throw noSuchGroup(edit.id);
    await this.refuseTakenId(write, reader, edit.id, group);
  }

  private async refuseTakenId(
    library: Library,
    stranger: string,
    id: string,
    group: StoredGroup | undefined,
  ): Promise<void> {
    const lastOwners = await this.deleted.lastOwnersOf(library);
    if (group ?? (lastOwners.length > 0 && !lastOwners.includes(stranger))) {
      throw new Problem('forbidden', `The group id "${id}" is taken. Choose another, such as a UUID.`);
    }
  }
}

/** A new group has its maker as a member, under their token's name unless the request gives another. */
function founding({ reader, name }: Person, edit: GroupEdit): GroupEdit {
  const listed = (edit.change?.members ?? [{ reader, role: 'owner' }]) as Member[];
  const members = listed.map((member) =>
    member.reader === reader ? Object.assign({ name }, member) : member,
  );
  return { ...edit, action: 'put', change: { ...edit.change, members } };
}

/** Any member may remove themselves or set their own name, and change nothing else. */
function onlyOwnEntry(reader: string, edit: GroupEdit, group: StoredGroup): boolean {
  const asked = revise(GroupFields, edit, group);
  const own = asked.members.find((member) => member.reader === reader);
  // A request that does not concern them is an owner's, even if it would change nothing.
  if (own && (own.role !== rolesIn(group).get(reader) || !addsOnly(reader, edit))) return false;
  const members = own ? { add: [own] } : { remove: [reader] };
  return isDeepStrictEqual(asked, revise(GroupFields, { action: 'patch', change: { members } }, group));
}

function addsOnly(reader: string, { change }: GroupEdit): boolean {
  const added = Array.isArray(change?.members) ? undefined : change?.members?.add;
  return Boolean(added?.length) && Boolean(added?.every((member) => member.reader === reader));
}

function ownersOnly(): Problem {
  return new Problem(
    'forbidden',
    'Only an owner can change or delete the group. Any member can leave, or set their own name.',
  );
}
