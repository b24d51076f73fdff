import { type InfiniteData, queryOptions, useInfiniteQuery, useQuery } from '@tanstack/react-query';
import type { Carrel, Schemas } from 'carrel-client';
import { at, type Library, useLibrary } from '../library';

export type Folder = Schemas['ListedFolder'];
export type Reading = Schemas['ListedReading'];
export type ReadingPages = InfiniteData<Schemas['ReadingPage']>;

export interface ReadingFilter {
  folder?: string[];
  recursive?: boolean;
  filed?: boolean;
  about?: string[];
  q?: string;
  sort?: 'position' | 'relevance';
}

/** The name of the private mark that holds a group's `activeAt` as the reader last saw it. */
export const OPENED = 'opened';

export async function all<Item>(items: AsyncIterable<Item>): Promise<Item[]> {
  const found: Item[] = [];
  for await (const item of items) found.push(item);
  return found;
}

/** Each query whose key starts with `groups` is fetched again when any of the reader's libraries changes. */
export const useGroups = (carrel: Carrel) =>
  useQuery({ queryKey: ['groups'], queryFn: () => all(carrel.list('/groups', { sort: '-activeAt' })) });

export function useFolders() {
  const { key, carrel } = useLibrary();
  return useQuery({ queryKey: [key, 'folders'], queryFn: () => all(carrel.list('/folders')) });
}

/** "Show more" fetches one page, and adds it to those that are there. */
function usePages<Item>(
  name: unknown[],
  fetchPage: (cursor: string | undefined) => Promise<{ data: { items: Item[]; next: string | null } }>,
) {
  const query = useInfiniteQuery({
    queryKey: [useLibrary().key, ...name],
    queryFn: async ({ pageParam }) => (await fetchPage(pageParam)).data,
    initialPageParam: undefined as string | undefined,
    getNextPageParam: ({ next }) => next,
  });
  return { query, items: query.data?.pages.flatMap(({ items }) => items) };
}

export function useReadings(filter: ReadingFilter) {
  const { carrel } = useLibrary();
  const { query, items } = usePages(['readings', filter], (cursor) =>
    carrel.GET('/readings', { params: { query: { ...filter, cursor } } }),
  );
  // One that has moved since its page was fetched may be on a later page too.
  return { query, items: items && [...new Map(items.map((item) => [item.id, item])).values()] };
}

export function useHistory() {
  const { carrel } = useLibrary();
  return usePages(['past', 'history'], (cursor) => carrel.GET('/history', { params: { query: { cursor } } }));
}

export function useTrash(path: '/readings' | '/folders') {
  const { carrel } = useLibrary();
  return usePages<Reading | Folder>(['past', path], (cursor) =>
    carrel.GET(path, { params: { query: { deleted: true, limit: 50, cursor } } }),
  );
}

/** `null` once it is deleted. */
export function useReading(id: string | null | undefined) {
  const { key, carrel } = useLibrary();
  const queryFn = async (): Promise<Reading | null> =>
    (await carrel.GET('/readings/{id}', at(id ?? ''))).data;
  return useQuery({ queryKey: [key, 'reading', id], queryFn, enabled: Boolean(id) });
}

/** The book that a passage or a discussion belongs to, also by way of others. Without one, the last in that chain. */
export function useBookOf({ id, kind, about }: Reading) {
  const { key, carrel } = useLibrary();
  const queryFn = async (): Promise<string> => {
    let last = { id, kind, about };
    while (last.kind !== 'book' && last.about)
      last = (await carrel.GET('/readings/{id}', at(last.about))).data;
    return last.id;
  };
  return useQuery({ queryKey: [key, 'book of', id, kind, about], queryFn, staleTime: 0 });
}

/** How many have voted for what in a reading, and liked each of its posts. */
export function useCounts(about: string) {
  const { key, carrel } = useLibrary();
  const query = { about: [about], name: ['vote', 'like'], counts: true, limit: 1 };
  const queryFn = async () => (await carrel.GET('/marks', { params: { query } })).data.counts;
  return useQuery({ queryKey: [key, 'marks', 'counts', about], queryFn }).data ?? [];
}

export const postsAbout = ({ key, carrel }: Library, id: string) =>
  queryOptions({
    queryKey: [key, 'posts', id],
    queryFn: () => all(carrel.list('/posts', { about: [id], limit: 1000 })),
  });

export const titleOf = ({ title, kind }: Pick<Reading, 'title' | 'kind'>): string =>
  title ?? `Untitled ${kind}`;
