import { Injectable } from '@nestjs/common';
import { addTo, byId } from '../../common/collections/lists.js';
import type { Library } from '../../core/libraries/library.js';
import { isSameLife, type Life } from '../../core/resources/life.js';
import { HistoryChangesRepository, type PastDeletion } from './history-changes.repository.js';
import type { ResourceKey } from './history.entity.js';
import { TrackedTypes } from './tracked.js';

/** The resource that had this id at this revision. Another may have the id by now. */
export interface KeyAtRevision extends ResourceKey {
  revision: number;
}

/** The present status of the resource that a `KeyAtRevision` means. */
export interface ResourceStatus {
  exists: boolean;
  /** The revisions that have deleted it since, oldest first. Empty if it was deleted permanently. */
  deletedIn: number[];
}

/** The history stores references as plain ids, and ids can be reused. This finds the resource that each one meant. */
@Injectable()
export class IdResolver {
  constructor(
    private readonly types: TrackedTypes,
    private readonly changes: HistoryChangesRepository,
  ) {}

  /** Loads what is needed for all of these keys at once, and returns a lookup function. */
  async resolve(library: Library, keys: KeyAtRevision[]): Promise<(key: KeyAtRevision) => ResourceStatus> {
    const since = keys.reduce((least, { revision }) => Math.min(least, revision), Infinity);
    const found = new Map<string, { present: Map<string, Life>; deletions: Map<string, PastDeletion[]> }>();
    for (const { type, rows } of this.types.all) {
      const ids = new Set(keys.filter((key) => key.type === type).map(({ id }) => id));
      const [present, all] = await Promise.all([
        rows.livesOf(library, ids),
        this.changes.deletionsSince(library, since, type, ids),
      ]);
      const deletions = new Map<string, PastDeletion[]>();
      for (const deletion of all) addTo(deletions, deletion.id, deletion);
      found.set(type, { present: byId(present), deletions });
    }
    return ({ type, id, revision }) =>
      statusOf(revision, found.get(type)?.present.get(id), found.get(type)?.deletions.get(id) ?? []);
  }
}

/** An id is reused only after a deletion, so it meant the first resource deleted since, or else the present one. */
function statusOf(revision: number, present: Life | undefined, deletions: PastDeletion[]): ResourceStatus {
  const since = deletions.filter((deletion) => deletion.revision >= revision);
  const meant = since[0] ?? present;
  // If the candidate was created later, the resource that was meant has expired from the history.
  if (!meant || meant.madeIn > revision) return { exists: false, deletedIn: [] };
  const own = since.filter((deletion) => deletion.action === 'deleted' && isSameLife(deletion, meant));
  return { exists: isSameLife(present, meant), deletedIn: own.map((deletion) => deletion.revision) };
}
