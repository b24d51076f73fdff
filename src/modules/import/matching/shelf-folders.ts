import { chunks } from '../../../common/collections/chunks.js';
import { firstTimes } from '../../../common/collections/lists.js';
import { fold } from '../../../common/text/fold.js';
import { JsonText } from '../../../common/text/json-text.js';
import { nameKeyOf } from '../../../common/text/sort-key.js';
import type { Library } from '../../../core/libraries/library.js';
import { type FolderEdit, type FolderNode, siblingKey } from '../../folders/folder.js';
import type { FoldersRepository } from '../../folders/folders.repository.js';
import { type Shelf, withAncestors } from '../entry.js';

const SHELVES_PER_LOOK_UP = 500;

/**
 * Finds the folder for each shelf, and collects the edits for those that have to be made. It knows only the folders
 * that `loadFor` and `load` have asked for.
 */
export class ShelfFolders {
  private readonly byId = new Map<string, FolderNode>();
  private readonly byName = new Map<string, string>();
  private readonly made = new Set<string>();
  private readonly edits: FolderEdit[] = [];

  /**
   * With `followRenames`, a shelf keeps the folder that an import created for it, even if the reader renamed
   * it.
   */
  constructor(
    private readonly library: Library,
    private readonly rows: FoldersRepository,
    private readonly followRenames: boolean,
  ) {}

  /** Loads the folders that have a shelf's name, or an id that its new folder might get. */
  async loadFor(shelves: Shelf[]): Promise<void> {
    const all = withAncestors(shelves);
    const exported = new Set(Array.from(all, ({ exportedId }) => exportedId));
    // Thousands of folders may have one name, each under another parent.
    const isNewName = firstTimes();
    for (let part of chunks(all, SHELVES_PER_LOOK_UP)) {
      const names = part.map(({ name }) => name).filter((name) => isNewName(nameKeyOf(name)));
      this.add(await this.rows.named(this.library, names));
      for (let attempt = 0; part.length > 0; attempt++) {
        await this.load(part.map((shelf) => newIdOf(shelf, attempt)));
        part = part.filter((shelf) => {
          const id = newIdOf(shelf, attempt);
          // Another shelf of the file may take an exported id first.
          return this.byId.has(id) || exported.has(id);
        });
      }
    }
  }

  async load(folderIds: string[]): Promise<void> {
    this.add(
      await this.rows.findNodes(
        this.library,
        folderIds.filter((id) => !this.byId.has(id)),
      ),
    );
  }

  /** The shelf's folder, if there is one. */
  find(shelf: Shelf): string | undefined {
    const parent = shelf.parent ? this.find(shelf.parent) : null;
    const named =
      parent === undefined ? undefined : this.byName.get(siblingKey({ name: shelf.name, parent }));
    return named ?? (this.followRenames ? this.byId.get(derivedId(shelf))?.id : undefined);
  }

  /** The shelf's folder, which is made if need be. */
  idOf(shelf: Shelf): string {
    const fields = { name: shelf.name, parent: shelf.parent ? this.idOf(shelf.parent) : null };
    const found = this.byName.get(siblingKey(fields)) ?? this.find(shelf);
    if (found !== undefined) return found;
    let id = newIdOf(shelf, 0);
    for (let attempt = 1; this.byId.has(id); attempt++) id = newIdOf(shelf, attempt);
    this.add([{ id, ...fields }]);
    this.made.add(id);
    const { description } = shelf;
    const change = description ? { ...fields, attributes: JsonText.of({ description }) } : fields;
    this.edits.push({ action: 'put', id, change });
    return id;
  }

  /** Whether the folder was there before this import. */
  existed(folderId: string): boolean {
    return this.byId.has(folderId) && !this.made.has(folderId);
  }

  isNamedAs(folderId: string, { name }: Shelf): boolean {
    return this.byId.get(folderId)?.name.toLowerCase() === name.toLowerCase();
  }

  /** The edits since the last call. */
  takeEdits(): FolderEdit[] {
    return this.edits.splice(0);
  }

  private add(folders: FolderNode[]): void {
    for (const folder of folders) {
      this.byId.set(folder.id, folder);
      this.byName.set(siblingKey(folder), folder.id);
    }
  }
}

const newIdOf = (shelf: Shelf, attempt: number): string =>
  attempt === 0 ? (shelf.exportedId ?? derivedId(shelf)) : `${derivedId(shelf)}.${attempt}`;

function derivedId({ name, key }: Shelf): string {
  const slug = (fold(name).match(/[a-z\d]+/g) ?? ['folder']).join('-').slice(0, 60);
  return `${slug}.${key}`;
}
