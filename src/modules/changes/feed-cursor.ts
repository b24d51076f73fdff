import { refuseParameter } from '../../common/problems/problem.js';
import { decodeCursor, encodeCursor } from '../../core/pagination/cursor.js';
import type { Position } from '../../core/pagination/paging.js';
import type { Version } from '../../core/resources/version.js';
import type { ResourceType } from '../../core/writes/deletion.entity.js';

/** Within one commit, changes come in this order of parts, and by id within each. Released cursors hold the whole numbers. */
export const PARTS = {
  folder: { changed: 0, deleted: 3 },
  reading: { changed: 1, deleted: 2 },
  post: { changed: 1.25, deleted: 1.5 },
} as const;
const END = 4;

export const DEFAULT_TYPES: ResourceType[] = ['folder', 'reading'];

/** What a client asks the feed for. Without `since`, it starts with all that exists. */
export interface Feed {
  /** Sorted. */
  types: ResourceType[];
  since: FeedCursor | 'now' | undefined;
}

export interface FeedPosition {
  revision: number;
  part: number;
  id: string;
}

export interface FeedCursor {
  position: FeedPosition;
  /** The revision at which this client began. It never had what was deleted before, so is not told of it. */
  began: number;
  /** The library's latest commit when the cursor was made. If that is gone, so is what the client has seen. */
  seen: Version;
  types: ResourceType[];
}

/** Sorts after every id. */
const PAST_ALL_IDS = '\x7f';

export const endOf = (revision: number): FeedPosition => ({ revision, part: END, id: '' });

export function comparePositions(a: FeedPosition, b: FeedPosition): number {
  return a.revision - b.revision || a.part - b.part || Number(a.id > b.id) - Number(a.id < b.id);
}

/** Where one part's rows, ordered by revision and id, are to be read from. */
export function positionIn(part: number, position: FeedPosition): Position {
  if (part === position.part) return [position.revision, position.id];
  return [position.revision, part < position.part ? PAST_ALL_IDS : ''];
}

export function caughtUpWith(seen: Version, types: ResourceType[]): FeedCursor {
  return { position: endOf(seen.revision), began: seen.revision, seen, types };
}

/** A cursor has passed over the types that it was not made for, so it is sealed with those that it was. */
const scopeOf = (types: ResourceType[]): string =>
  types.join() === DEFAULT_TYPES.join() ? 'changes' : `changes ${types.join()}`;

export function encodeFeedCursor({ position, began, seen, types }: FeedCursor): string {
  return encodeCursor(scopeOf(types), [
    position.revision,
    position.part,
    position.id,
    began,
    seen.revision,
    seen.stamp,
  ]);
}

export function feedOf(
  { since, types }: { since?: string; types: ResourceType[] },
  parameter = 'since',
): Feed {
  if (since === undefined || since === 'now') return { since, types };
  const parts = decodeCursor(scopeOf(types), since, [
    'number',
    'number',
    'string',
    'number',
    'number',
    'string',
  ]);
  const [revision, part, id, began, seenRevision, stamp] = (parts ?? []) as [
    number,
    number,
    string,
    number,
    number,
    string,
  ];
  if (parts && /^[ -~]*$/.test(id + stamp))
    return {
      types,
      since: { position: { revision, part, id }, began, seen: { revision: seenRevision, stamp }, types },
    };
  refuseParameter(parameter, 'Must be "now" or a cursor from this feed, unchanged and with the same types.');
}
