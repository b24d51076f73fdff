import fc from 'fast-check';
import type { Answer, Client } from './client.js';
import { itemOf, stateOf } from './history.js';
import { lines } from './library-view.js';

/** Every import of it gives the book the same id and the same `createdAt`. */
const FILE = lines('Title,Date Added', 'Emma,2020-01-02');
const BOOK = 'the imported book';

const folder = fc.constantFrom('f', 'g');
const reading = fc.constantFrom('a', 'b', BOOK);
const post = fc.constantFrom('p', 'q', 'r');
const resource = fc.oneof(
  fc.tuple(fc.constant('folders'), folder),
  fc.tuple(fc.constant('readings'), reading),
);
const move = (weight: number, name: string, ...parts: fc.Arbitrary<unknown>[]) => ({
  weight,
  arbitrary: fc.tuple(...parts).map((values) => ({ name, values: values.flat() })),
});

/** A method of `Lives`, with its arguments. There are few ids, so each is used again and again. */
export const lifeStep = fc.oneof(
  move(5, 'create', resource),
  move(4, 'delete', resource),
  move(1, 'restore', resource),
  move(2, 'link', fc.constant(['readings', 'folders']), reading, fc.option(folder)),
  move(3, 'link', fc.constant(['readings', 'about']), reading, fc.option(reading)),
  move(1, 'link', fc.constant(['folders', 'parent']), folder, fc.option(folder)),
  move(2, 'undoWithoutOldTarget', reading, reading, reading),
  move(3, 'post', post, reading, fc.option(post, { freq: 2 })),
  move(1, 'deletePost', post),
  move(3, 'import', fc.boolean()),
  move(6, 'undo', fc.integer({ min: 1, max: 4 })),
);

/**
 * Works on a library, and checks that no resource is ever taken for another that has had its id.
 * Each life has a label of its own, in a folder's name or a reading's notes. A book has none until it is studied.
 */
export class Lives {
  /** How often the cases were met that the checks are for. */
  static readonly met = { reusedIds: 0, waitingUndos: 0, restoringImports: 0, refusedPosts: 0 };

  private state: any = { folders: {}, readings: {}, posts: {} };
  private bookId = 'none';
  private labels = 0;
  private readonly usedIds = new Set<string>();
  /** The references that a request has asked for, from label to label. */
  private readonly links = new Set<string>();
  private readonly posts = new Map<string, { about: string; replyTo: string | null; label?: string }>();
  private readonly items: { id: string; changed?: { list: string; id: string; field: string; old } }[] = [];
  /** By label, the item that has deleted it last. */
  private readonly deletions = new Map<string, string>();
  private readonly deletedByHand = new Set<string>();

  constructor(private readonly client: Client) {}

  async create(list: string, id: string): Promise<void> {
    if (id === BOOK || this.state[list][id]) return;
    if (this.usedIds.has(id)) Lives.met.reusedIds++;
    this.usedIds.add(id);
    await this.send('PUT', `/${list}/${id}`, { [list === 'folders' ? 'name' : 'notes']: this.newLabel() });
  }

  async delete(list: string, id: string): Promise<void> {
    const label = this.labelOf(list, id);
    if (label) this.deletedByHand.add(label);
    await this.send('DELETE', `/${list}/${this.idOf(id)}${list === 'folders' ? '?recursive=true' : ''}`);
  }

  async restore(list: string, id: string): Promise<void> {
    await this.send('PATCH', `/${list}/${this.idOf(id)}`, { deleted: false });
  }

  async link(list: string, field: string, id: string, target: string | null): Promise<void> {
    const ends = [this.labelOf(list, id), target && this.labelOf(listOf(field), target)];
    if (!ends[0] || (target && !ends[1])) return;
    this.links.add(ends.join());
    const value = field === 'folders' ? [target ?? []].flat() : target && this.idOf(target);
    const changed = { list, id: this.idOf(id), field, old: this.state[list][this.idOf(id)][field] };
    const answer = await this.send('PATCH', `/${list}/${changed.id}`, { [field]: value });
    if (itemOf(answer) && field !== 'folders') this.items[this.items.length - 1].changed = changed;
  }

  async post(id: string, subject: string, replyTo: string | null): Promise<void> {
    const [about, label, former] = [
      this.idOf(subject),
      this.labelOf('readings', subject),
      this.posts.get(id),
    ];
    if (!label) return;
    const { status } = await this.client.put(`/posts/${id}`, { about, replyTo, progress: 100 });
    if (
      former &&
      (former.about !== about || former.replyTo !== replyTo || (former.label ?? label) !== label)
    ) {
      expect(status).toBe(400);
      Lives.met.refusedPosts++;
    } else if (status < 300) this.posts.set(id, { about, replyTo, label });
    await this.check();
  }

  async deletePost(id: string): Promise<void> {
    await this.client.ok('DELETE', `/posts/${id}`);
    delete this.posts.get(id)?.label;
    await this.check();
  }

  async import(studies: boolean): Promise<void> {
    const trashed = (await this.client.all('/readings?deleted=true')).find(({ id }) => id === this.bookId);
    const existed = this.bookId in this.state.readings;
    const answer = await this.client.import(FILE);
    expect(answer.body).toMatchObject({ created: existed ? 0 : 1, updated: 0 });
    await this.check(answer);
    this.bookId = Object.keys(this.state.readings).find((id) => id.startsWith('plain.')) ?? '';
    if (this.deletedByHand.has(trashed?.notes)) {
      expect(this.labelOf('readings', BOOK)).toBe(trashed.notes);
      Lives.met.restoringImports++;
    }
    if (!studies || this.labelOf('readings', BOOK)) return;
    await this.client.ok('PATCH', `/readings/${this.bookId}`, { notes: this.newLabel() });
    await this.check();
  }

  async undo(stepsBack: number): Promise<void> {
    const item = this.items.at(-stepsBack);
    if (!item) return;
    const before = this.state;
    const { status, body } = await this.send('PATCH', `/history/${item.id}`, { undone: true });
    expect([200, 409]).toContain(status);
    if (body.undone === false) {
      expect(this.state).toEqual(before);
      Lives.met.waitingUndos++;
    }
    if (!item.changed) return;
    const { list, id, field, old } = item.changed;
    expect([old, before[list][id]?.[field]]).toContain(this.state[list][id]?.[field]);
  }

  /** Chance alone seldom puts these steps in a row. */
  async undoWithoutOldTarget(id: string, old: string, next: string): Promise<void> {
    await this.link('readings', 'about', id, old);
    await this.link('readings', 'about', id, next);
    await this.delete('readings', old);
    await this.undo(2);
  }

  /** Whatever has happened, an undo brings each life back with its posts once its id is free. */
  async bringEachBack(): Promise<void> {
    for (const label of [...this.deletions.keys()]) {
      for (const list of ['readings', 'folders']) {
        const all = Object.keys(this.state[list]).map((id) => ({ id }));
        if (all.length > 0) await this.send('PATCH', `/${list}`, { delete: all });
      }
      await this.send('PATCH', `/history/${this.deletions.get(label)}`, { undone: true });
      expect(labelsIn(this.state)).toContain(label);
    }
  }

  private async send(method: string, path: string, body?: unknown): Promise<Answer> {
    const answer = await this.client.send(method, path, body);
    expect(answer.status).toBeLessThan(500);
    await this.check(answer);
    return answer;
  }

  private async check(answer?: Answer): Promise<void> {
    const before = labelsIn(this.state);
    this.state = await stateOf(this.client);
    const present = labelsIn(this.state);
    const item = answer && itemOf(answer);
    if (item) this.items.push({ id: item });
    for (const label of before) if (!present.includes(label)) this.deletions.set(label, item ?? '');

    for (const list of ['folders', 'readings'])
      for (const [id, values] of Object.entries<any>(this.state[list]))
        for (const field of ['parent', 'folders', 'about'])
          for (const target of [values[field] ?? []].flat())
            expect([...this.links]).toContain(
              [this.labelOf(list, id), this.labelOf(listOf(field), target)].join(),
            );

    const due = [...this.posts].filter(([, { label }]) => label && present.includes(label));
    expect(Object.keys(this.state.posts).sort()).toEqual(due.map(([id]) => id).sort());
    for (const [id, { about, replyTo }] of due)
      expect(this.state.posts[id]).toMatchObject({ about, replyTo });
    const finished = [...new Set(due.map(([, { about }]) => about))].sort();
    expect(await this.client.ids('/readings?finished=true')).toEqual(finished);
  }

  private newLabel = (): string => `life ${++this.labels}`;
  private idOf = (id: string): string => (id === BOOK ? this.bookId : id);
  private labelOf = (list: string, id: string) => labelIn(this.state[list][this.idOf(id)]);
}

const listOf = (field: string): string => (field === 'about' ? 'readings' : 'folders');
const labelIn = (values): string | undefined => values?.name ?? values?.notes ?? undefined;
const labelsIn = ({ folders, readings }): string[] =>
  [...Object.values(folders), ...Object.values(readings)].flatMap((values) => labelIn(values) ?? []);
