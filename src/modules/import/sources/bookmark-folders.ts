import { Injectable } from '@nestjs/common';
import { chunks } from '../../../common/collections/chunks.js';
import { JsonText } from '../../../common/text/json-text.js';
import type { LibraryWrite } from '../../../core/libraries/library.js';
import type { FolderEdit } from '../../folders/folder.js';
import { FolderWriter } from '../../folders/folder-writer.js';
import { FoldersRepository } from '../../folders/folders.repository.js';
import { type Shelf, withAncestors } from '../entry.js';
import { RULES } from '../mapping/field-values.js';
import type { ShelfFolders } from '../matching/shelf-folders.js';

const FOLDERS_PER_STEP = 200;

/** A bookmark file describes its folders, and earlier releases made them without their descriptions. */
@Injectable()
export class BookmarkFolders {
  constructor(
    private readonly writer: FolderWriter,
    private readonly rows: FoldersRepository,
  ) {}

  /** Describes the folders of these shelves and those above them, unless one has a description or no room. */
  async describe(write: LibraryWrite, shelves: Set<Shelf>, folders: ShelfFolders): Promise<void> {
    const descriptions = new Map<string, string>();
    for (const shelf of withAncestors(shelves)) {
      const id = shelf.description && folders.find(shelf);
      if (id && shelf.description && folders.existed(id)) descriptions.set(id, shelf.description);
    }
    for (const ids of chunks([...descriptions.keys()], FOLDERS_PER_STEP)) {
      const edits = (await this.rows.findMany(write, ids)).flatMap(
        ({ id, attributes: stored }): FolderEdit[] => {
          const attributes = JsonText.of({ description: descriptions.get(id), ...stored.parse() });
          const fits = !RULES.attributes.checkStored?.(attributes as never).length;
          return fits ? [{ action: 'patch', id, change: { attributes } }] : [];
        },
      );
      await this.writer.apply(write, edits);
    }
  }
}
