import { EventSource } from 'eventsource';
import type { Client } from './client.js';

/** A local copy of a library, kept as a frontend keeps one: by applying the feed's items. */
export class Follower {
  readonly copy: Record<string, any> = {};
  readonly seen: any[] = [];

  constructor(
    public client: Client,
    public cursor?: string,
    private readonly query = '',
  ) {}

  /** Reads one page, and tells whether there is more. */
  async step(limit = 1000): Promise<boolean> {
    const page = await this.client.ok(
      'GET',
      `/changes?limit=${limit}${this.query}${this.cursor ? `&since=${this.cursor}` : ''}`,
    );
    for (const change of page.items) this.apply(change);
    this.cursor = page.cursor;
    return page.more;
  }

  async catchUp(limit?: number): Promise<this> {
    while (await this.step(limit));
    return this;
  }

  /** Follows the stream until `close` is called. `baseUrl` is read again at each reconnect. */
  stream() {
    const state = { readies: 0, opens: 0, statuses: [] as number[], close: () => source.close() };
    const path = `/changes?${this.cursor ? `since=${this.cursor}` : ''}${this.query}`;
    const source = new EventSource(this.client.urlOf(path), {
      fetch: async (_url, init) => {
        const response = await fetch(this.client.urlOf(path), {
          ...init,
          headers: { ...init.headers, ...this.client.headers },
        });
        state.statuses.push(response.status);
        return response;
      },
    });
    source.addEventListener('open', () => state.opens++);
    source.addEventListener('change', (event) => this.apply(JSON.parse(event.data)));
    source.addEventListener('ready', (event) => {
      state.readies++;
      this.cursor = event.lastEventId;
    });
    return state;
  }

  private apply(change): void {
    this.seen.push(change);
    if (change.deleted) Reflect.deleteProperty(this.copy, `${change.type}/${change.id}`);
    else this.copy[`${change.type}/${change.id}`] = change.resource;
  }
}

export const namesOf = (changes: any[]): string[] =>
  changes.map(({ type, id, deleted }) => `${deleted ? '-' : ''}${type}/${id}`);
