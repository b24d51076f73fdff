import type { ServerResponse } from 'node:http';
import { type BeforeApplicationShutdown, Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import type { Repository } from 'typeorm';
import { Semaphore } from '../../../common/async/semaphore.js';
import { Problem } from '../../../common/problems/problem.js';
import { type Caller, noSuchGroup, ownerOf } from '../../../core/libraries/caller.js';
import { LibrariesService } from '../../../core/libraries/libraries.service.js';
import { MemberEntity } from '../../../core/libraries/member.entity.js';
import { type Role, roleOf } from '../../../core/libraries/role.js';
import { DATABASE_BUSY } from '../../../platform/database/driver.js';
import { isOpen } from '../../../platform/http/streaming.js';
import { Metrics } from '../../../platform/observability/metrics.js';
import { ChangesService } from '../changes.service.js';
import { encodeFeedCursor, type Feed, type FeedCursor } from '../feed-cursor.js';
import { type Events, EventStream, toEvents } from './event-stream.js';
import { LibraryWatcher } from './library-watcher.js';

export const MAX_STREAMS_PER_READER = 100;

/** It also limits what is buffered for a client that has stopped reading. */
const EVENTS_PER_PAGE = 200;

interface SharedPage {
  events: Events;
  /** The group's members in the state that the page was read from. */
  members: Map<string, Role>;
}

/** A page with marks may hold private ones, so it is read for one reader alone. */
const onlyFor = ({ reader }: Caller, { types }: FeedCursor): { reader?: string } =>
  types.includes('mark') ? { reader } : {};

@Injectable()
export class StreamsService implements BeforeApplicationShutdown {
  private readonly streams = new Map<string, Set<EventStream>>();
  /** Reads in flight. Clients with the same cursor in the same library share one. */
  private readonly reads = new Map<string, Promise<SharedPage>>();
  /** Leaves most connections to ordinary requests when many libraries change at once. */
  private readonly semaphore = new Semaphore({
    concurrency: 3,
    maxWaiting: 10_000,
    maxWaitMs: 10_000,
    refusal: DATABASE_BUSY,
  });
  private closing = false;

  constructor(
    private readonly changes: ChangesService,
    private readonly libraries: LibrariesService,
    @InjectRepository(MemberEntity) private readonly members: Repository<MemberEntity>,
    private readonly watcher: LibraryWatcher,
    metrics: Metrics,
  ) {
    metrics.gauge('carrel_open_streams', 'Event streams that are open.', () =>
      [...this.streams.values()].reduce((sum, { size }) => sum + size, 0),
    );
  }

  /** `start` sends the headers, once nothing can refuse the request any more. */
  async open(caller: Caller, feed: Feed, expiresAt: number, start: () => ServerResponse): Promise<void> {
    const first = toEvents(await this.changes.page(caller, feed, EVENTS_PER_PAGE));
    if (this.closing) throw Problem.unavailable('This server is shutting down.');
    const own = this.streams.get(caller.reader) ?? new Set();
    if (own.size >= MAX_STREAMS_PER_READER) {
      const detail = `A reader may have ${MAX_STREAMS_PER_READER} streams open. Close one first.`;
      throw new Problem('rate-limited', detail, { headers: { 'retry-after': '5' } });
    }
    const response = start();
    if (!isOpen(response)) return;
    const stream = new EventStream(response, first, expiresAt, (cursor) => this.read(caller, cursor));
    const stopWatching = this.watcher.watch(ownerOf(caller), (stamp) => stream.notify(stamp));
    this.streams.set(caller.reader, own.add(stream));
    response.once('close', () => {
      stopWatching();
      own.delete(stream);
      if (own.size === 0) this.streams.delete(caller.reader);
    });
  }

  beforeApplicationShutdown(): void {
    this.closing = true;
    for (const own of this.streams.values()) for (const stream of own) stream.end();
  }

  private async read(caller: Caller, cursor: FeedCursor): Promise<Events> {
    const key = JSON.stringify([encodeFeedCursor(cursor), ownerOf(caller), onlyFor(caller, cursor)]);
    const read = this.reads.get(key) ?? this.readShared(caller, cursor).finally(() => this.reads.delete(key));
    this.reads.set(key, read);
    const { events, members } = await read;
    // The group still exists, or the cursor would have been refused.
    if (caller.group !== undefined && !roleOf(caller, members.get(caller.reader)))
      throw noSuchGroup(caller.group);
    return events;
  }

  private readShared(caller: Caller, cursor: FeedCursor): Promise<SharedPage> {
    const owner = ownerOf(caller);
    return this.semaphore.run(() =>
      this.libraries.readUnchecked(owner, async (library) => {
        const [page, members] = await Promise.all([
          this.changes.pageOf(library, caller, { since: cursor, types: cursor.types }, EVENTS_PER_PAGE),
          caller.group === undefined
            ? []
            : library
                .repository(this.members)
                .find({ select: { reader: true, role: true }, where: onlyFor(caller, cursor) }),
        ]);
        return {
          events: toEvents(page),
          members: new Map(members.map(({ reader, role }) => [reader, role])),
        };
      }),
    );
  }
}
