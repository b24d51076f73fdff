import type { JsonObject } from '../../../platform/validation/merge-patch.js';
import { READING_LIMITS } from '../../readings/reading.js';
import type { Shelf } from '../mapping/shelves.js';
import type { ShelfFolders } from '../matching/shelf-folders.js';
import type { Merge, MergeBase } from './merge.js';

/**
 * The three-way merge for folders: the reading leaves those whose shelves the source dropped, and joins those
 * of new shelves. Returns a look-up from a shelf to its folder's id.
 */
export function mergeFolders(
  { entry, base: { stored, previous, isReparse }, fileIsNewer, result }: Merge,
  folders: ShelfFolders,
): (shelf: Shelf) => string | undefined {
  const { change, baseline, warnings } = result;
  const previousShelves = (fileIsNewer ? undefined : previous?.shelves) ?? {};
  const inFolders = new Set(fileIsNewer && entry.hasAllShelves ? [] : stored?.folders);
  const legacyShelfOf = (key: string): Shelf | undefined =>
    isReparse ? entry.legacy?.shelves.find((shelf) => shelf.key === key) : undefined;
  // True if the legacy rules misread a shelf, and the reader has since renamed its folder or moved the
  // reading out of it. That choice wins, so the reading is not put into the corrected shelf's folder.
  let wasMoved = false;
  for (const [key, folderId] of Object.entries(previousShelves)) {
    if (!entry.hasAllShelves || entry.shelves.some((shelf) => shelf.key === key))
      baseline.shelves[key] = folderId;
    else if (folderId !== null) {
      const legacyShelf = legacyShelfOf(key);
      if (legacyShelf && !(inFolders.has(folderId) && folders.isNamedAs(folderId, legacyShelf)))
        wasMoved = true;
      else inFolders.delete(folderId);
    }
  }
  // Looks the folder up by id, since it may have been renamed or moved after the export.
  const exportedFolderOf = ({ exportedId }: Shelf): string | undefined =>
    stored?.folders.find((id) => id === exportedId);
  for (const shelf of entry.shelves) {
    if (shelf.key in previousShelves) continue;
    if (wasMoved && !legacyShelfOf(shelf.key)) {
      baseline.shelves[shelf.key] = null;
      continue;
    }
    if (inFolders.size >= READING_LIMITS.folders) {
      warnings.push(`Only ${READING_LIMITS.folders} of the book's folders were kept.`);
      break;
    }
    const folderId = exportedFolderOf(shelf) ?? folders.idOf(shelf);
    baseline.shelves[shelf.key] = inFolders.has(folderId) ? null : folderId;
    inFolders.add(folderId);
  }
  change.folders = [...inFolders];
  return (shelf) => baseline.shelves[shelf.key] ?? exportedFolderOf(shelf);
}

/** An export keys positions by the folder ids of its own library. This keys them by the ids here. */
export function remapPositions(
  positions: JsonObject,
  shelves: Shelf[],
  folderOf: (shelf: Shelf) => string | undefined,
): Map<string, unknown> {
  const entries = shelves.flatMap((shelf) => {
    const [exportedId, id] = [shelf.exportedId ?? '', folderOf(shelf)];
    return id !== undefined && Object.hasOwn(positions, exportedId)
      ? [[id, positions[exportedId]] as const]
      : [];
  });
  return new Map(entries);
}

/**
 * For a reading restored from the trash: forgets the shelves whose folders were deleted, so that the merge
 * treats them as new and files the reading again.
 */
export function withoutLostShelves(base: MergeBase, folders: ShelfFolders): MergeBase {
  if (!base.previous) return base;
  const { shelves, positions = {} } = base.previous;
  const previous = {
    ...base.previous,
    shelves: Object.fromEntries(
      Object.entries(shelves).filter(([, id]) => id === null || folders.existed(id)),
    ),
    positions: Object.fromEntries(Object.entries(positions).filter(([id]) => folders.existed(id))),
  };
  return { ...base, previous };
}
