import { READING_LIMITS } from '../../readings/reading.js';
import type { Shelf } from '../entry.js';
import type { Baseline } from '../matching/import-records.js';
import type { ShelfFolders } from '../matching/shelf-folders.js';
import { positionsOf } from '../own-export/links.js';
import type { Merge } from './three-way-merge.js';

/**
 * The three-way merge for folders: the reading leaves those whose shelves the source dropped, and joins those
 * of new shelves.
 */
export function mergeFolders(merge: Merge, folders: ShelfFolders): void {
  const { base, fileIsNewer, change, baseline, warnings } = merge;
  const { entry, stored, previous, others } = base;
  const previousShelves = (fileIsNewer ? undefined : previous?.shelves) ?? {};
  const inFolders = new Set(fileIsNewer && entry.hasAllShelves ? [] : stored?.folders);
  const filedByOthers = new Set(others.flatMap(({ shelves }) => Object.values(shelves)));
  const earlierShelfOf = (key: string): Shelf | undefined =>
    base.earlier?.shelves.find((shelf) => shelf.key === key);
  // True if the earlier rules misread a shelf, and the reader has since renamed its folder or moved the
  // reading out of it. That choice wins, so the reading is not put into the corrected shelf's folder.
  let wasMoved = false;
  for (const [key, folderId] of Object.entries(previousShelves)) {
    if (!entry.hasAllShelves || entry.shelves.some((shelf) => shelf.key === key))
      baseline.shelves[key] = folderId;
    else if (folderId !== null && !filedByOthers.has(folderId)) {
      const misread = earlierShelfOf(key);
      if (misread && !(inFolders.has(folderId) && folders.isNamedAs(folderId, misread))) wasMoved = true;
      else if (inFolders.delete(folderId)) merge.takesAway ||= !misread;
    }
  }
  // Looks the folder up by id, since it may have been renamed or moved after the export.
  const exportedFolderOf = ({ exportedId }: Shelf): string | undefined =>
    stored?.folders.find((id) => id === exportedId);
  const positions = new Map(Object.entries(stored?.positions ?? {}));
  for (const [index, shelf] of entry.shelves.entries()) {
    if (shelf.key in previousShelves) continue;
    if (wasMoved && !earlierShelfOf(shelf.key)) {
      baseline.shelves[shelf.key] = null;
      continue;
    }
    if (inFolders.size >= READING_LIMITS.folders) {
      warnings.push(`Only ${READING_LIMITS.folders} of the book's folders were kept.`);
      break;
    }
    const folderId = exportedFolderOf(shelf) ?? folders.idOf(shelf);
    const place = entry.places?.[index];
    if (place !== undefined && !inFolders.has(folderId)) positions.set(folderId, place);
    baseline.shelves[shelf.key] = inFolders.has(folderId) && !filedByOthers.has(folderId) ? null : folderId;
    inFolders.add(folderId);
  }
  change.folders = [...inFolders];
  change.positions = Object.fromEntries(positions);
  const folderOf = (shelf: Shelf): string | undefined =>
    baseline.shelves[shelf.key] ?? exportedFolderOf(shelf);
  merge.object('positions', positionsOf(entry, folderOf));
}

/**
 * For a reading restored from the trash: forgets the shelves whose folders were deleted, so that the merge
 * treats them as new and files the reading again.
 */
export function withoutLostShelves(previous: Baseline, folders: ShelfFolders): Baseline {
  const { shelves, positions = {} } = previous;
  return {
    ...previous,
    shelves: Object.fromEntries(
      Object.entries(shelves).filter(([, id]) => id === null || folders.existed(id)),
    ),
    positions: Object.fromEntries(Object.entries(positions).filter(([id]) => folders.existed(id))),
  };
}
