import { Injectable, type OnModuleInit } from '@nestjs/common';
import type { LibraryWrite } from '../../core/libraries/library.js';
import { Hook } from '../../core/writes/hook.js';
import { resolveEdits } from '../../core/writes/resolve-edits.js';
import { Recorder } from '../history/recorder.js';
import { TrackedTypes } from '../history/tracked.js';
import { FOLDER, type FolderEdit, type FolderOutcome, presentFolder, type StoredFolder } from './folder.js';
import { FolderTree, type TreeEdit, treeEditOf } from './folder-tree.js';
import { FoldersRepository } from './folders.repository.js';

/** Edits that Carrel has made itself, from folders that it has loaded. */
export interface FolderStep {
  edits: FolderEdit[];
  current: StoredFolder[];
}

interface Options {
  /**
   * Further edits, which may be more than fit in memory. They are stored before the tree is checked, so the
   * write must be one that can be rolled back.
   */
  steps?: AsyncIterable<FolderStep>;
  /** Gets the readings of the deleted folders. */
  mergeInto?: string;
  /** Is run when the new folders are there, and the deleted ones still are. */
  meanwhile?: () => Promise<void>;
}

/** Every change to a folder goes through here: a request's, an import's, or an undo's. */
@Injectable()
export class FolderWriter implements OnModuleInit {
  /** Told before folders are deleted. Their readings go to `mergeInto`, if there is one. */
  readonly onDelete = new Hook<{ ids: string[]; mergeInto: string | undefined }>();

  constructor(
    private readonly folders: FoldersRepository,
    private readonly recorder: Recorder,
    private readonly tracked: TrackedTypes,
  ) {}

  onModuleInit(): void {
    const { folders, tracked } = this;
    tracked.add({
      ...FOLDER,
      present: presentFolder,
      rows: folders,
      apply: (write: LibraryWrite, edits: FolderEdit[], steps?: AsyncIterable<FolderStep>) =>
        this.apply(write, edits, { steps }),
      applySteps: (write: LibraryWrite, steps: AsyncIterable<FolderStep>, meanwhile: () => Promise<void>) =>
        this.apply(write, [], { steps, meanwhile }),
    });
    tracked.addReferrerFinder('folder', async (library, ids) =>
      (await folders.childrenOf(library, ids)).map(({ id, parent }) => ({
        type: 'folder',
        id,
        target: parent ?? '',
      })),
    );
  }

  /** The rules of the tree are judged on what the edits and the steps leave together. */
  async apply(
    write: LibraryWrite,
    edits: FolderEdit[],
    { steps, mergeInto, meanwhile }: Options = {},
  ): Promise<FolderOutcome[]> {
    const current = await this.folders.findMany(
      write,
      edits.map(({ id }) => id),
    );
    const outcomes = resolveEdits(write, edits, current, FOLDER);
    const changes = outcomes.filter(({ changed }) => changed);
    const stepped = steps ? await this.storeUnmoved(write, steps) : [];
    const all = [...outcomes.map(treeEditOf), ...stepped];
    if (all.some(({ changed }) => changed)) {
      const tree = await this.treeAround(write, all);
      tree.check();
      const saved = changes.flatMap(({ after }) =>
        after ? [{ folder: after, depth: tree.depthOf(after.id) }] : [],
      );
      await this.folders.save(
        write,
        saved.sort((a, b) => a.depth - b.depth).map(({ folder }) => folder),
      );
      await this.folders.move(
        write,
        stepped.flatMap(({ before, after }) =>
          after && after.parent !== (before?.parent ?? null) ? after : [],
        ),
      );
    }
    await meanwhile?.();
    const deleted = all.flatMap(({ before, after }) => (before && !after ? before.id : []));
    if (deleted.length > 0) await this.onDelete.emit(write, { ids: deleted, mergeInto });
    await this.folders.delete(write, deleted);
    await this.recorder.record(write, FOLDER, changes);
    return outcomes;
  }

  /** A folder's new parent may come in a later step, so each stays where it was, and a new one at the top. */
  private async storeUnmoved(write: LibraryWrite, steps: AsyncIterable<FolderStep>): Promise<TreeEdit[]> {
    const all: TreeEdit[] = [];
    for await (const { edits, current } of steps) {
      const outcomes = resolveEdits(write, edits, current, FOLDER);
      const changes = outcomes.filter(({ changed }) => changed);
      await this.folders.save(
        write,
        changes.flatMap(({ before, after }) => (after ? { ...after, parent: before?.parent ?? null } : [])),
      );
      await this.recorder.record(write, FOLDER, changes);
      all.push(...outcomes.map(treeEditOf));
    }
    return all;
  }

  /** Loads only what the rules need, so a write costs the same in a library of any size. */
  private async treeAround(write: LibraryWrite, edits: TreeEdit[]): Promise<FolderTree> {
    const kept = edits.flatMap(({ after }) => after ?? []);
    const uprooted = edits.filter(({ before, after }) => before && before.parent !== after?.parent);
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
    return new FolderTree(around.flat(), edits);
  }
}
