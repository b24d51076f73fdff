import { fold } from '../../../common/text/fold.js';
import { JsonText } from '../../../common/text/json-text.js';
import { type FolderEdit, type FolderNode, siblingKey } from '../../folders/folder.js';
import type { Shelf } from '../entry.js';

/** Finds the folder for each shelf, and collects the edits for those that have to be made. */
export class ShelfFolders {
  private readonly byId: Map<string, FolderNode>;
  private readonly byName: Map<string, string>;
  private readonly made = new Set<string>();
  private readonly edits: FolderEdit[] = [];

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
    const derived = derivedId(shelf);
    let id = shelf.exportedId ?? derived;
    for (let attempt = 1; this.byId.has(id); attempt++) id = `${derived}.${attempt}`;
    this.byId.set(id, { id, ...fields });
    this.byName.set(siblingKey(fields), id);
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
}

function derivedId({ name, key }: Shelf): string {
  const slug = (fold(name).match(/[a-z\d]+/g) ?? ['folder']).join('-').slice(0, 60);
  return `${slug}.${key}`;
}
