import { Injectable } from '@nestjs/common';
import { Pacer } from '../../../common/async/pacer.js';
import { chunks } from '../../../common/collections/chunks.js';
import { JsonText } from '../../../common/text/json-text.js';
import type { Library, LibraryWrite } from '../../../core/libraries/library.js';
import type { FolderEdit } from '../../folders/folder.js';
import { FolderWriter } from '../../folders/folder-writer.js';
import { FoldersRepository } from '../../folders/folders.repository.js';
import type { Entry } from '../entry.js';
import { ImportRepository } from '../import.repository.js';
import { RULES } from '../mapping/field-values.js';
import { ShelfFolders } from '../matching/shelf-folders.js';
import { placesFor } from './places.js';

const FOLDERS_PER_STEP = 200;

/** The side of an import that concerns folders: makes them, describes them, and orders the readings in them. */
@Injectable()
export class ShelfWriter {
  constructor(
    private readonly folders: FolderWriter,
    private readonly rows: FoldersRepository,
    private readonly imports: ImportRepository,
  ) {}

  /** Carrel's own export has exact paths and positions, so it neither follows renames nor gets `places`. */
  async prepare(library: Library, identified: Map<string, Entry>, isExport: boolean): Promise<ShelfFolders> {
    const folders = new ShelfFolders(await this.rows.all(library), !isExport);
    if (isExport) return folders;
    const ids = new Map(Array.from(identified, ([id, entry]) => [entry, id]));
    const shelves = [...new Set([...ids.keys()].flatMap((entry) => entry.shelves))];
    const stored = await this.imports.findPositions(
      library,
      shelves.flatMap((shelf) => folders.find(shelf) ?? []),
    );
    const pacer = new Pacer();
    for (const shelf of shelves) {
      const taken = stored.get(folders.find(shelf) ?? '');
      const entries = [...new Set(shelf.entries)].filter((entry) => ids.has(entry));
      const rows = entries.map((entry) => taken?.get(ids.get(entry) ?? ''));
      const places = placesFor(rows, [...(taken?.values() ?? [])]);
      for (const [row, entry] of entries.entries())
        (entry.places ??= Array<number>(entry.shelves.length))[entry.shelves.indexOf(shelf)] =
          places[row] ?? 0;
      if (pacer.isDue) await pacer.pace();
    }
    return folders;
  }

  /** Returns how many folders were made. */
  async create(write: LibraryWrite, folders: ShelfFolders): Promise<number> {
    return (await this.folders.apply(write, folders.takeEdits())).length;
  }

  /** Gives each folder its description, unless it has one or has no room for it. */
  async describe(write: LibraryWrite, descriptions: Map<string, string>): Promise<void> {
    for (const ids of chunks([...descriptions.keys()], FOLDERS_PER_STEP)) {
      const edits = (await this.rows.findMany(write, ids)).flatMap(
        ({ id, attributes: stored }): FolderEdit[] => {
          const attributes = JsonText.of({ description: descriptions.get(id), ...stored.parse() });
          const fits = !RULES.attributes.checkStored?.(attributes as never).length;
          return fits ? [{ action: 'patch', id, change: { attributes } }] : [];
        },
      );
      await this.folders.apply(write, edits);
    }
  }
}
