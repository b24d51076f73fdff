import type { ServerResponse } from 'node:http';
import { Problem } from '../../../common/problems/problem.js';
import { isOpen, writePaced } from '../../../platform/http/streaming.js';
import type { FeedPage } from '../changes.service.js';
import { encodeFeedCursor, type FeedCursor } from '../feed-cursor.js';
import { endStream } from './open-streams.js';

/** A page of the feed as server-sent events. */
export interface Events {
  text: string;
  cursor: FeedCursor;
  more: boolean;
}

/** `ready` is sent whenever the page leaves the client caught up. JSON has no raw line break, so data is one line. */
export function toEvents({ entries, cursor, more }: FeedPage): Events {
  const event = (name: string, id: string, data: unknown): string =>
    `event: ${name}\nid: ${id}\ndata: ${JSON.stringify(data)}\n\n`;
  const changes = entries.map((entry) => event('change', encodeFeedCursor(entry.cursor), entry.change));
  const id = encodeFeedCursor(cursor);
  return { text: changes.join('') + (more ? '' : event('ready', id, { cursor: id })), cursor, more };
}

/** One client's stream. For backpressure, it reads the next page only when the client has taken the last. */
export class EventStream {
  private cursor: FeedCursor;
  private sending = false;
  private behind: boolean;
  /** A stamp that arrived while a page was being sent. It may be newer than that page. */
  private pendingStamp: string | undefined;

  /** `read` rejects with a problem when the client may no longer follow from that cursor. */
  constructor(
    private readonly response: ServerResponse,
    first: Events,
    private readonly read: (cursor: FeedCursor) => Promise<Events>,
  ) {
    this.cursor = first.cursor;
    this.behind = first.more;
    void this.send(`retry: 1000\n\n${first.text}`);
  }

  notify(stamp: string): void {
    this.pendingStamp = this.sending ? stamp : undefined;
    if (this.sending) return;
    this.behind ||= stamp !== this.cursor.seen.stamp;
    if (this.behind) void this.send('');
  }

  private async send(opening: string): Promise<void> {
    this.sending = true;
    try {
      if (opening !== '') await writePaced(this.response, opening);
      while (this.behind && isOpen(this.response)) {
        const events = await this.read(this.cursor);
        this.cursor = events.cursor;
        this.behind = events.more;
        await writePaced(this.response, events.text);
      }
    } catch (error) {
      // After an outage the next poll resumes. For anything else the client reconnects, and is told why.
      if (!(error instanceof Problem && error.code === 'unavailable')) endStream(this.response);
    }
    this.sending = false;
    if (this.pendingStamp !== undefined) this.notify(this.pendingStamp);
  }
}
