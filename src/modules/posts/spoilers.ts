import { addTo } from '../../common/collections/lists.js';
import type { StoredPost } from './post.js';

export type ThreadPost = Pick<StoredPost, 'id' | 'replyTo' | 'spoilerAt' | 'progress' | 'spoils'>;

/** The point that a post gives away itself, or that of the post that it answers if that is later. */
export function spoilsOf({ spoilerAt, progress }: ThreadPost, above: number | null): number | null {
  const own = spoilerAt ?? progress;
  return own === null || above === null ? (own ?? above) : Math.max(own, above);
}

/** The ids of the replies below a post whose `spoils` must change with it, by their new value. */
export function changesBelow(post: ThreadPost, replies: ThreadPost[]): Map<number | null, string[]> {
  const repliesTo = new Map<string | null, ThreadPost[]>();
  for (const reply of replies) addTo(repliesTo, reply.replyTo, reply);
  const changes = new Map<number | null, string[]>();
  // Breadth-first search: iterating over a Map also visits the entries added meanwhile.
  const thread = new Map([[post.id, post.spoils]]);
  for (const [id, above] of thread) {
    for (const reply of repliesTo.get(id) ?? []) {
      const spoils = spoilsOf(reply, above);
      // Posts from before storage format 7 can answer each other in a circle.
      if (spoils === reply.spoils || thread.has(reply.id)) continue;
      thread.set(reply.id, spoils);
      addTo(changes, spoils, reply.id);
    }
  }
  return changes;
}
