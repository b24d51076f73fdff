import { Injectable } from '@nestjs/common';
import { Recorder } from '../history/recorder.js';
import { TrackedTypes } from '../history/tracked.js';
import { isRestore, type Permanence, TrashService } from '../history/trash.service.js';
import { type Caller, noSuchResource, ownerOf } from '../libraries/caller.js';
import { LibraryPages } from '../libraries/library-pages.js';
import type { LibraryWrite } from '../libraries/library.js';
import { Problem, refuseParameter } from '../problems/problem.js';
import type { Conditions } from '../resources/conditions.js';
import { asWritten, type Listing, type PageRequest, Paging } from '../resources/paging.js';
import type { Written } from '../resources/resource.js';
import { KEY_FORMAT } from '../text/sort-key.js';
import { Dependents } from '../writes/dependents.js';
import { deletedIn, only, settle, written } from '../writes/settle.js';
import { WritesService } from '../writes/writes.service.js';
import { FolderTree, refuseUnknownFolders } from './folder-tree.js';
import { FOLDER, type Folder, type FolderEdit, type FolderOutcome, presentFolder } from './folder.js';
import { FoldersRepository, type ListedFolder } from './folders.repository.js';

export interface FolderSearch extends PageRequest {
  parent: string[];
  root?: boolean;
  deleted: boolean;
}

/** What happens to the contents of a folder that is deleted. */
export interface Disposal extends Permanence {
  recursive?: boolean;
  mergeInto?: string;
}

const MERGE = { parameter: 'mergeInto' };

@Injectable()
export class FoldersService {
  /** Told before folders are deleted. Their readings go to `heir`, if there is one. */
  readonly onDelete = new Dependents<{ ids: string[]; heir: string | undefined }>();

  constructor(
    private readonly pages: LibraryPages,
    private readonly writes: WritesService,
    private readonly folders: FoldersRepository,
    private readonly recorder: Recorder,
    private readonly trash: TrashService,
    tracked: TrackedTypes,
  ) {
    tracked.add({
      ...FOLDER,
      present: presentFolder,
      rows: folders,
      apply: (write: LibraryWrite, edits: FolderEdit[]) => this.apply(write, edits),
      applySteps: async (
        write: LibraryWrite,
        steps: AsyncIterable<{ edits: FolderEdit[] }>,
        meanwhile: () => Promise<void>,
      ) => {
        const all: FolderEdit[] = [];
        for await (const { edits } of steps) all.push(...edits);
        await this.apply(write, all, { meanwhile });
      },
    });
    tracked.addHolders('folder', async (library, ids) =>
      (await folders.childrenOf(library, ids)).map(({ id, parent }) => ({
        type: 'folder',
        id,
        target: parent ?? '',
      })),
    );
  }

  async get(caller: Caller, id: string): Promise<Folder> {
    const stored = await this.folders.findVisible(caller, id);
    if (!stored) throw noSuchResource('folder', id, caller);
    return presentFolder(stored);
  }

  list(
    caller: Caller,
    search: FolderSearch,
    conditions: Conditions,
  ): Promise<Listing<Folder & { readingCount: number }>> {
    if (search.deleted) return this.trash.list(caller, 'folder', search, { readingCount: 0 });
    const filter = { parents: search.parent, root: search.root };
    const paging = new Paging(JSON.stringify(['folders', ownerOf(caller), filter, KEY_FORMAT]), search);
    return this.pages.list(caller, paging, conditions, async (library) => {
      const [parents, rows, total] = await Promise.all([
        this.folders.existing(library, filter.parents),
        this.folders.page(library, filter, paging.after, paging.limit + 1),
        paging.wantsTotal ? this.folders.count(library, filter) : undefined,
      ]);
      refuseUnknownFolders([[{ parameter: 'parent' }, filter.parents]], (id) => parents.has(id));
      const present = (row: ListedFolder): string =>
        JSON.stringify(Object.assign(presentFolder(row), { readingCount: row.readingCount }));
      return asWritten(paging.pageOf(rows, ({ nameKey, id }) => [nameKey, id], present, total));
    });
  }

  async save(caller: Caller, edit: FolderEdit): Promise<Written<Folder>> {
    return only(await this.write(caller, [edit]));
  }

  async write(
    caller: Caller,
    edits: FolderEdit[],
    { permanent }: Permanence = {},
  ): Promise<Written<Folder>[]> {
    const work = (write: LibraryWrite): Promise<FolderOutcome[]> =>
      this.trash.apply(write, 'folder', edits, { permanent });
    const alone = edits.length > 1 || edits.some((edit) => edit.action === 'delete' || isRestore(edit));
    return written(
      await this.writes.write(caller, work, { least: permanent ? 'owner' : 'editor', alone }),
      presentFolder,
    );
  }

  async delete(
    caller: Caller,
    edit: FolderEdit,
    { recursive, mergeInto, permanent }: Disposal,
  ): Promise<void> {
    if (mergeInto !== undefined && recursive !== undefined)
      refuseParameter('recursive', 'Cannot be used with mergeInto.');
    const work = async (write: LibraryWrite): Promise<void> => {
      const subtree = recursive ? await this.folders.withDescendants(write, [edit.id]) : [];
      const below = subtree.map(({ id }) => id).filter((id) => id !== edit.id);
      if (mergeInto === undefined)
        await this.apply(write, [edit, ...below.map((id): FolderEdit => ({ action: 'delete', id }))]);
      else await this.merge(write, edit, mergeInto);
      if (permanent) await this.trash.remove(write, 'folder', [edit.id, ...below]);
    };
    await this.writes.write(caller, work, { least: permanent ? 'owner' : 'editor', alone: true });
  }

  /**
   * Every change to a folder ends here. The readings of deleted folders go to `heir`, if there is one.
   * `meanwhile` is run when the new folders are there, and the deleted ones still are.
   */
  async apply(
    write: LibraryWrite,
    edits: FolderEdit[],
    { heir, meanwhile }: { heir?: string; meanwhile?: () => Promise<void> } = {},
  ): Promise<FolderOutcome[]> {
    const current = await this.folders.findMany(
      write,
      edits.map(({ id }) => id),
    );
    const outcomes = settle(write, edits, current, FOLDER);
    const changes = outcomes.filter(({ changed }) => changed);
    if (changes.length > 0) {
      const tree = await this.treeAround(write, outcomes);
      tree.check();
      const saved = changes.flatMap(({ after }) =>
        after ? [{ folder: after, depth: tree.depthOf(after.id) }] : [],
      );
      await this.folders.save(
        write,
        saved.sort((a, b) => a.depth - b.depth).map(({ folder }) => folder),
      );
    }
    await meanwhile?.();
    const deleted = deletedIn(changes);
    if (deleted.length > 0) await this.onDelete.tell(write, { ids: deleted, heir });
    await this.folders.delete(write, deleted);
    await this.recorder.record(write, FOLDER, changes);
    return outcomes;
  }

  private async merge(write: LibraryWrite, edit: FolderEdit, target: string): Promise<void> {
    const [found, subtree] = await Promise.all([
      this.folders.findMany(write, [edit.id, target]),
      this.folders.withDescendants(write, [edit.id]),
    ]);
    if (!settle(write, [edit], found, FOLDER)[0]?.changed) return;
    refuseUnknownFolders([[MERGE, [target]]], (id) => found.some((folder) => folder.id === id));
    if (subtree.some(({ id }) => id === target)) {
      throw Problem.of('folder-cycle', [
        { ...MERGE, detail: `The folder "${target}" is "${edit.id}" or inside it.` },
      ]);
    }
    const handedOver = subtree
      .filter(({ parent }) => parent === edit.id)
      .map(({ id }): FolderEdit => ({
        action: 'patch',
        id,
        change: { parent: target },
        origin: MERGE,
      }));
    await this.apply(write, [edit, ...handedOver], { heir: target });
  }

  /** Loads only what the rules need, so a write costs the same in a library of any size. */
  private async treeAround(write: LibraryWrite, outcomes: FolderOutcome[]): Promise<FolderTree> {
    const kept = outcomes.flatMap(({ after }) => after ?? []);
    const uprooted = outcomes.filter(({ before, after }) => before && before.parent !== after?.parent);
    const around = await Promise.all([
      this.folders.withAncestors(
        write,
        kept.flatMap(({ parent }) => parent ?? []),
      ),
      this.folders.withDescendants(
        write,
        uprooted.map(({ edit }) => edit.id),
      ),
      this.folders.named(
        write,
        kept.map(({ name }) => name),
      ),
    ]);
    return new FolderTree(around.flat(), outcomes);
  }
}
