import { Injectable } from '@nestjs/common';
import { addTo, byId } from '../../common/collections/lists.js';
import type { Library } from '../../core/libraries/library.js';
import { isSameLife, type Life } from '../../core/resources/life.js';
import { type PastDeletion, HistoryChangesRepository } from './history-changes.repository.js';
import type { ResourceKey } from './history.entity.js';
import { TrackedTypes } from './tracked.js';

/** The resource that had this id at this revision. Another may have the id by now. */
export interface KeyAtRevision extends ResourceKey {
  revision: number;
}

/** What has become of a resource since it was mentioned. */
export interface ResourceStatus {
  exists: boolean;
  /** The revisions that have deleted it since, oldest first. None, if it can never come back. */
  deletedIn: number[];
}

/** The history keeps references as bare ids. This finds out which resource each one meant. */
@Injectable()
export class IdResolver {
  constructor(
    private readonly types: TrackedTypes,
    private readonly changes: HistoryChangesRepository,
  ) {}

  /** Gives a function that answers for each of these mentions. */
  async resolve(
    library: Library,
    mentions: KeyAtRevision[],
  ): Promise<(mention: KeyAtRevision) => ResourceStatus> {
    const since = mentions.reduce((least, { revision }) => Math.min(least, revision), Infinity);
    const found = new Map<string, { present: Map<string, Life>; endings: Map<string, PastDeletion[]> }>();
    for (const { type, rows } of this.types.all) {
      const ids = new Set(mentions.filter((mention) => mention.type === type).map(({ id }) => id));
      const [present, all] = await Promise.all([
        rows.livesOf(library, ids),
        this.changes.deletionsSince(library, since, type, ids),
      ]);
      const endings = new Map<string, PastDeletion[]>();
      for (const ending of all) addTo(endings, ending.id, ending);
      found.set(type, { present: byId(present), endings });
    }
    return ({ type, id, revision }) =>
      statusOf(revision, found.get(type)?.present.get(id), found.get(type)?.endings.get(id) ?? []);
  }
}

/** An id passes on only by a deletion. So the one meant is the first to be deleted since, or else the present one. */
function statusOf(revision: number, present: Life | undefined, endings: PastDeletion[]): ResourceStatus {
  const since = endings.filter((ending) => ending.revision >= revision);
  const meant = since[0] ?? present;
  // It was made later, so the deletion of the one meant has expired.
  if (!meant || meant.madeIn > revision) return { exists: false, deletedIn: [] };
  const deletions = since.filter((ending) => ending.action === 'deleted' && isSameLife(ending, meant));
  return { exists: isSameLife(present, meant), deletedIn: deletions.map((ending) => ending.revision) };
}
