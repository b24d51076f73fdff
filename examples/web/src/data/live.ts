import { type QueryClient, useQueryClient } from '@tanstack/react-query';
import { CarrelError, type Change, type Post } from 'carrel-client';
import { useEffect, useEffectEvent, useState } from 'react';
import type { Library } from '../library';
import { withChange } from './lists';
import { type Folder, postsAbout, type ReadingFilter, type ReadingPages } from './queries';

/** After more changes than this at once, such as an import's, it is cheaper to start again from the first page. */
const MANY = 100;

/** Keeps the cache in step with the library, for the reader's own writes too. True while the stream is open. */
export function useLive(library: Library): boolean {
  const cache = useQueryClient();
  const [isLive, setLive] = useState(false);
  const take = useEffectEvent((changes: Change[]) => apply(cache, library, changes));
  const listen = useEffectEvent(async (signal: AbortSignal) => {
    let changes: Change[] = [];
    let isFirst = true;
    for await (const message of library.carrel.stream({
      since: 'now',
      types: ['folder', 'reading', 'post'],
      signal,
    })) {
      setLive(message.event !== 'offline');
      if (message.event === 'change' && changes.push(message.change) > MANY) return;
      if (message.event !== 'ready') continue;
      // What was fetched before the stream began may have missed a change.
      if (isFirst) void fromFirstPages(cache, library);
      else take(changes);
      [changes, isFirst] = [[], false];
    }
  });
  useEffect(() => {
    const stop = new AbortController();
    const run = async (): Promise<void> => {
      while (!stop.signal.aborted) {
        await listen(stop.signal).catch((error: unknown) => {
          if (!(error instanceof CarrelError && error.code === 'cursor-expired')) throw error;
        });
      }
    };
    run().catch((error: unknown) => {
      setLive(false);
      // The reader has to sign in again, or else is no longer in the group.
      if (error instanceof CarrelError && error.status === 401) location.reload();
      else void cache.invalidateQueries({ queryKey: ['groups'] });
    });
    return () => stop.abort();
  }, [cache, library.key]);
  return isLive;
}

/** Lists drop their later pages first, or each would be fetched again. */
async function fromFirstPages(cache: QueryClient, { key }: Library, ...names: string[]): Promise<void> {
  const filter = { queryKey: [key, ...names] };
  await cache.cancelQueries(filter);
  cache.setQueriesData<Partial<ReadingPages> | null>(filter, (data) =>
    data?.pages ? { pages: data.pages.slice(0, 1), pageParams: [undefined] } : undefined,
  );
  await cache.invalidateQueries(filter);
}

function apply(cache: QueryClient, library: Library, changes: Change[]): void {
  const { key, group } = library;
  const subjects = new Set<string>();
  for (const change of changes) {
    const { id } = change;
    if (change.type === 'post') subjects.add(change.resource?.about ?? subjectOf(cache, library, id));
    else if (change.type === 'reading') cache.setQueryData([key, 'reading', id], change.resource);
  }
  for (const id of subjects) if (id) refreshPosts(cache, library, id).catch(() => undefined);
  // A commit with no item has changed the group itself.
  const isStranger = ({ by }: Change): boolean => !group?.members.some(({ reader }) => reader === by);
  if (group && (changes.length === 0 || changes.some(isStranger)))
    void cache.invalidateQueries({ queryKey: ['groups'] });
  if (changes.every(({ type }) => type === 'post')) return;
  applyToLists(cache, library, changes);
  void cache.invalidateQueries({ queryKey: [key, 'folders'] });
  void fromFirstPages(cache, library, 'past');
}

function applyToLists(cache: QueryClient, { key }: Library, changes: Change[]): void {
  const folders = cache.getQueryData<Folder[]>([key, 'folders']) ?? [];
  const lists = cache.getQueryCache().findAll({ queryKey: [key, 'readings'] });
  const itemsOf = (data: unknown) =>
    (data as ReadingPages | undefined)?.pages.flatMap(({ items }) => items) ?? [];
  const postCounts = new Map(
    lists.flatMap(({ state }) => itemsOf(state.data)).map(({ id, postCount }) => [id, postCount]),
  );
  const readings = changes.filter((change) => change.type === 'reading');
  const hasMoved = (change: Change): boolean =>
    change.type === 'folder' &&
    (folders.find(({ id }) => id === change.id)?.parent ?? null) !== (change.resource?.parent ?? null);
  for (const list of lists) {
    const { queryKey, state } = list;
    const filter = queryKey[2] as ReadingFilter;
    const patch = (): void => {
      for (const { id, resource } of readings) {
        const reading = resource && { ...resource, postCount: postCounts.get(id) };
        cache.setQueryData<ReadingPages>(
          queryKey,
          (data) => data && withChange(data, filter, folders, id, reading),
        );
      }
    };
    patch();
    // A page that is on its way may be older than these changes.
    if (state.fetchStatus === 'fetching') list.promise?.then(patch, () => undefined);
    const mayFindMore =
      filter.q &&
      readings.some(({ id, deleted }) => !deleted && !itemsOf(state.data).some((item) => item.id === id));
    if (filter.recursive && changes.some(hasMoved)) void cache.resetQueries({ queryKey, exact: true });
    else if (filter.q && !list.isActive()) cache.removeQueries({ queryKey, exact: true });
    else if (mayFindMore && (state.data as ReadingPages | undefined)?.pages.length === 1)
      void cache.invalidateQueries({ queryKey, exact: true });
  }
}

function subjectOf(cache: QueryClient, { key }: Library, postId: string): string {
  const posts = cache
    .getQueriesData<Post[]>({ queryKey: [key, 'posts'] })
    .flatMap(([, thread]) => thread ?? []);
  return posts.find(({ id }) => id === postId)?.about ?? '';
}

async function refreshPosts(cache: QueryClient, library: Library, id: string): Promise<void> {
  const query = postsAbout(library, id);
  await cache.cancelQueries(query);
  const postCount = (await cache.query({ ...query, staleTime: 0 })).filter(
    ({ text }) => text !== null,
  ).length;
  cache.setQueriesData<ReadingPages>({ queryKey: [library.key, 'readings'] }, (data) => {
    const pages = data?.pages.map((page) => ({
      ...page,
      items: page.items.map((item) => (item.id === id ? { ...item, postCount } : item)),
    }));
    return data && pages && { ...data, pages };
  });
}
