import { Injectable } from '@nestjs/common';
import type { Library, LibraryWrite } from '../../core/libraries/library.js';
import { type Tag, TagsRepository } from './tags.repository.js';

/** Where a reading is filed. */
export interface Placement {
  id: string;
  createdAt: number;
  folders: string[];
  positions: Record<string, number>;
}

/** `before` is undefined for a new reading, and `after` for a deleted one. */
export interface Move {
  before: Placement | undefined;
  after: Placement | undefined;
}

/** Keeps the relation between folders and readings, with its positions and each folder's count of readings. */
@Injectable()
export class TagsService {
  constructor(private readonly repository: TagsRepository) {}

  inFolders(library: Library, folderIds: string[], changedAfter?: number): Promise<Tag[]> {
    return this.repository.inFolders(library, folderIds, changedAfter);
  }

  async move(write: LibraryWrite, moves: Move[]): Promise<void> {
    const differences = new Map<string, number>();
    const untaggedReadings = new Set<string>();
    const leftFolders = new Set<string>();
    for (const { before, after } of moves) {
      for (const folderId of after?.folders ?? [])
        differences.set(folderId, (differences.get(folderId) ?? 0) + 1);
      if (!before) continue;
      for (const folderId of before.folders) {
        differences.set(folderId, (differences.get(folderId) ?? 0) - 1);
        // The tags of a reading that is deleted go with it, by their foreign key.
        if (!after || after.folders.includes(folderId)) continue;
        untaggedReadings.add(before.id);
        leftFolders.add(folderId);
      }
    }
    // One DELETE covers every pair of those readings and folders, so the pairs that should stay are inserted again.
    const tags = moves.flatMap(
      ({ before, after }) =>
        after?.folders
          .filter(
            (folderId) =>
              !before?.folders.includes(folderId) ||
              (untaggedReadings.has(after.id) && leftFolders.has(folderId)),
          )
          .map((folderId) => ({
            libraryId: write.id,
            readingId: after.id,
            folderId,
            createdAt: after.createdAt,
          })) ?? [],
    );
    await this.repository.delete(write, [...untaggedReadings], [...leftFolders]);
    await this.repository.insert(write, tags);
    await this.repository.addToCounts(
      write,
      [...differences].filter(([, by]) => by !== 0),
    );
    await this.reposition(write, moves);
  }

  private reposition(write: LibraryWrite, moves: Move[]): Promise<void> {
    const placesOf = (placement: Placement | undefined): [string, number][] =>
      Object.entries(placement?.positions ?? {});
    const changed = moves.filter(({ before, after }) => placesOf(before).join() !== placesOf(after).join());
    const positions = changed.flatMap(({ after }) =>
      after
        ? placesOf(after).map(([folderId, place]) => ({
            libraryId: write.id,
            readingId: after.id,
            folderId,
            place,
            createdAt: after.createdAt,
          }))
        : [],
    );
    return this.repository.replacePositions(
      write,
      changed.flatMap(({ before }) => before?.id ?? []),
      positions,
    );
  }
}
