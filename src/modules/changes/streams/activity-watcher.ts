import { Injectable, Logger, type OnModuleInit } from '@nestjs/common';
import { chunks } from '../../../common/collections/chunks.js';
import { activityFingerprint } from '../../../core/activity/activity.entity.js';
import {
  ActivityRepository,
  type FoundActivity,
  type OrdinalRange,
} from '../../../core/activity/activity.repository.js';
import { Sweeper } from '../../../core/writes/sweeper.js';
import { Database } from '../../../platform/database/database.js';
import type { ActivityStream } from './activity-stream.js';
import { POLL_EVERY_MS } from './library-watcher.js';

/** Bounds the groups, and so the members, that are in memory at once. */
const COMMITS_PER_STEP = 100;

const ALL = 'all';
const toMember = (reader: string): string => `member ${reader}`;
const toFingerprint = (fingerprint: string): string => `fingerprint ${fingerprint}`;

/** The keys under which a stream gets activity. */
const topicsOf = ({ reader, followsAll }: ActivityStream): string[] => [
  followsAll ? ALL : toMember(reader),
  toFingerprint(activityFingerprint(reader)),
];

/** Polls the activity of all groups, once for all streams. Its cost follows what has changed, not what exists. */
@Injectable()
export class ActivityWatcher implements OnModuleInit {
  private readonly logger = new Logger(ActivityWatcher.name);
  private readonly streams = new Map<string, Set<ActivityStream>>();
  /** By stripe, the ordinal up to which the streams have been told. */
  private told = new Map<number, number>();
  private latestPoll: Promise<unknown> = Promise.resolve();
  /** A poll that has not begun yet, and the streams that start with it. */
  private next: { joining: ActivityStream[]; done: Promise<void> } | undefined;
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly database: Database,
    private readonly activity: ActivityRepository,
    private readonly sweeper: Sweeper,
  ) {}

  onModuleInit(): void {
    this.sweeper.add(() => this.activity.deleteSomeExpired());
  }

  /** Resolves once the stream will be told of every later change, and of none from before the call. */
  watch(stream: ActivityStream): Promise<void> {
    const { joining, done } = this.nextPoll();
    joining.push(stream);
    return done;
  }

  unwatch(stream: ActivityStream): void {
    for (const topic of topicsOf(stream)) {
      const streams = this.streams.get(topic);
      if (streams?.delete(stream) && streams.size === 0) this.streams.delete(topic);
    }
  }

  /** Polls run one after another, so events cannot overtake each other. */
  private nextPoll(): { joining: ActivityStream[]; done: Promise<void> } {
    if (this.next) return this.next;
    const joining: ActivityStream[] = [];
    const done = this.latestPoll.then(() => this.poll(joining));
    // Streams stay open through an outage, and catch up after it.
    this.latestPoll = done.catch((error: unknown) => this.logger.debug(`Polling failed: ${String(error)}`));
    return (this.next = { joining, done });
  }

  private async poll(joining: ActivityStream[]): Promise<void> {
    this.next = undefined;
    clearTimeout(this.timer);
    try {
      if (this.streams.size > 0 || joining.length > 0) await this.catchUp();
      for (const stream of joining)
        for (const topic of topicsOf(stream))
          this.streams.set(topic, (this.streams.get(topic) ?? new Set()).add(stream));
    } finally {
      if (this.streams.size > 0) this.timer = setTimeout(() => this.nextPoll(), POLL_EVERY_MS).unref();
    }
  }

  private async catchUp(): Promise<void> {
    const counters = await this.activity.counters();
    // A counter goes back when the database is restored. Clients must then list their groups again.
    if ([...this.told].some(([stripe, ordinal]) => (counters.get(stripe) ?? 0) < ordinal))
      for (const streams of this.streams.values()) for (const stream of streams) stream.end();
    else if (this.streams.size > 0)
      for (const step of chunks(this.untold(counters), COMMITS_PER_STEP, ({ after, upTo }) => upTo - after))
        await this.tell(step);
    this.told = counters;
  }

  private untold(counters: Map<number, number>): OrdinalRange[] {
    const ranges: OrdinalRange[] = [];
    for (const [stripe, last] of counters)
      for (let after = this.told.get(stripe) ?? 0; after < last; after += COMMITS_PER_STEP)
        ranges.push({ stripe, after, upTo: Math.min(after + COMMITS_PER_STEP, last) });
    return ranges;
  }

  private async tell(ranges: OrdinalRange[]): Promise<void> {
    // One snapshot for both, so nobody hears of a change that came after their removal.
    const { found, members } = await this.database.read(async (transaction) => {
      const found = await this.activity.within(transaction, ranges);
      const groups = found.map(({ groupId }) => groupId);
      return { found, members: await this.activity.membersOf(transaction, groups) };
    });
    for (const activity of found) this.deliver(activity, members.get(activity.groupId) ?? new Set());
    for (const { stripe, upTo } of ranges) this.told.set(stripe, upTo);
  }

  private deliver({ groupId, kind, fingerprint, activeAt }: FoundActivity, members: Set<string>): void {
    const topics =
      kind === 'changed' ? [ALL, ...Array.from(members, toMember)] : [toFingerprint(fingerprint)];
    for (const topic of topics) {
      for (const stream of this.streams.get(topic) ?? []) {
        const seesGroup = activeAt !== null && (stream.followsAll || members.has(stream.reader));
        if (seesGroup && kind !== 'left') stream.active(groupId, activeAt);
        // A deleted group is `left` to its members, and `changed` to those who follow all.
        if (!seesGroup && kind === (stream.followsAll ? 'changed' : 'left')) stream.gone(groupId);
      }
    }
  }
}
