import { type QueryClient, useQuery, useQueryClient } from '@tanstack/react-query';
import type { Change, MarkChange, Post } from 'carrel-client';
import type { Library } from '../library';
import { hasStatus } from '../ui/errors';
import { withChange } from './lists';
import { refresh } from './live';
import { type Folder, OPENED, postsAbout, type ReadingFilter, type ReadingPages } from './queries';

/** After more changes than this at once, such as an import's, it is cheaper to start again from the first page. */
const MANY = 100;

/** Applies the library's feed to the cache, the reader's own writes included. The query's data is the cursor. */
export function useFeed(library: Library): void {
  const cache = useQueryClient();
  const queryKey = ['feed', library.key];
  const changesSince = async (since: string) => {
    const types = ['folder' as const, 'reading' as const, 'post' as const, 'mark' as const];
    return (await library.carrel.GET('/changes', { params: { query: { since, types, limit: MANY } } })).data;
  };
  const catchUp = async (): Promise<string> => {
    const since = cache.getQueryData<string>(queryKey);
    try {
      const page = since ? await changesSince(since) : undefined;
      if (page && !page.more) {
        apply(cache, library, page.items);
        return page.cursor;
      }
    } catch (error) {
      if (!hasStatus(error, 410)) throw error;
    }
    const { cursor } = await changesSince('now');
    // What was fetched before this cursor may have missed a change.
    void fromFirstPages(cache, library);
    return cursor;
  };
  useQuery({ queryKey, queryFn: catchUp, refetchOnMount: 'always', retry: true, retryDelay: 2000 });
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

function apply(cache: QueryClient, library: Library, items: (Change | MarkChange)[]): void {
  const { key } = library;
  if (items.some((item) => item.type === 'mark' && item.resource?.name !== OPENED))
    void refresh(cache, key, 'marks');
  const changes = items.filter((item) => item.type !== 'mark');
  const subjects = new Set<string>();
  for (const change of changes) {
    const { id } = change;
    if (change.type === 'post') subjects.add(change.resource?.about ?? subjectOf(cache, library, id));
    else if (change.type === 'reading') cache.setQueryData([key, 'reading', id], change.resource);
  }
  for (const id of subjects) if (id) refreshPosts(cache, library, id).catch(() => undefined);
  if (changes.every(({ type }) => type === 'post')) return;
  applyToLists(cache, library, changes);
  void refresh(cache, key, 'folders');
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
