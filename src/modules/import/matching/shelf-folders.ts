import { fold } from '../../../common/text/fold.js';
import { type FolderEdit, type FolderNode, siblingKey } from '../../folders/folder.js';
import type { Shelf } from '../mapping/shelves.js';

/** Finds the folder for each shelf, and collects the edits for those that have to be made. */
export class ShelfFolders {
  private readonly byId: Map<string, FolderNode>;
  private readonly byName: Map<string, string>;
  private readonly made = new Set<string>();
  private edits: FolderEdit[] = [];

  /**
   * With `followRenames`, a shelf keeps the folder that an import created for it, even if the reader renamed
   * it.
   */
  constructor(
    folders: FolderNode[],
    private readonly followRenames: boolean,
  ) {
    this.byId = new Map(folders.map((folder) => [folder.id, folder]));
    this.byName = new Map(folders.map((folder) => [siblingKey(folder), folder.id]));
  }

  idOf(shelf: Shelf): string {
    const fields = { name: shelf.name, parent: shelf.parent ? this.idOf(shelf.parent) : null };
    const named = this.byName.get(siblingKey(fields));
    if (named !== undefined) return named;
    const derived = derivedId(shelf);
    if (this.followRenames && this.byId.has(derived)) return derived;
    let id = shelf.exportedId ?? derived;
    for (let attempt = 1; this.byId.has(id); attempt++) id = `${derived}.${attempt}`;
    this.byId.set(id, { id, ...fields });
    this.byName.set(siblingKey(fields), id);
    this.made.add(id);
    this.edits.push({ action: 'put', id, change: fields });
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
    const { edits } = this;
    this.edits = [];
    return edits;
  }
}

function derivedId({ name, key }: Shelf): string {
  const slug = (fold(name).match(/[a-z\d]+/g) ?? ['folder']).join('-').slice(0, 60);
  return `${slug}.${key}`;
}
