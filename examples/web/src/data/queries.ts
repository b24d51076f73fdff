import { type InfiniteData, useInfiniteQuery, useQuery, useQueryClient } from '@tanstack/react-query';
import type { Carrel, Post, Schemas } from 'carrel-client';
import { at, useLibrary } from '../library';
import { hasStatus } from '../ui/errors';

export type Folder = Schemas['ListedFolder'];
export type Reading = Schemas['ListedReading'];
export type ReadingPages = InfiniteData<Schemas['ReadingPage']>;

export interface ReadingFilter {
  folder?: string[];
  recursive?: boolean;
  filed?: boolean;
  about?: string[];
  q?: string;
  sort?: 'position' | 'relevance' | 'attributes.start';
}

export const IN_ROWS = ['about' as const, 'unread' as const];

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
export function usePages<Page extends { items: unknown[]; next: string | null }>(
  queryKey: unknown[],
  fetchPage: (cursor: string | undefined) => Promise<{ data: Page }>,
) {
  const query = useInfiniteQuery({
    queryKey,
    queryFn: async ({ pageParam }) => (await fetchPage(pageParam)).data,
    initialPageParam: undefined as string | undefined,
    getNextPageParam: ({ next }) => next,
  });
  return { query, items: query.data?.pages.flatMap<Page['items'][number]>(({ items }) => items) };
}

export function useReadings(filter: ReadingFilter) {
  const { key, carrel } = useLibrary();
  const { query, items } = usePages([key, 'readings', filter], (cursor) =>
    carrel.GET('/readings', { params: { query: { ...filter, include: IN_ROWS, cursor } } }),
  );
  // One that has moved since its page was fetched may be on a later page too.
  return { query, items: items && [...new Map(items.map((item) => [item.id, item])).values()] };
}

/** `null` once it is deleted. */
export function useReading(id: string | null | undefined) {
  const { key, carrel } = useLibrary();
  const queryFn = () =>
    carrel.GET('/readings/{id}', at(id ?? '')).then(
      ({ data }): Reading => data,
      (error: unknown) => {
        if (hasStatus(error, 404)) return null;
        throw error;
      },
    );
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
  return useQuery({ queryKey: [key, 'reading', id, kind, about], queryFn });
}

/** All that is said about a reading, or with `latest`, how far each reader is in it. */
export function usePosts(about: string, what: 'thread' | 'latest') {
  const { key, carrel } = useLibrary();
  const query =
    what === 'latest' ? { latest: true } : { include: ['spoiler' as const, 'marks.like' as const] };
  const queryFn = () => all(carrel.list('/posts', { about: [about], limit: 1000, ...query }));
  return useQuery({ queryKey: [key, 'posts', about, what], queryFn });
}

/** Shows the answer to a write at once. A fetch that is on its way may be older, so it starts again. */
export function useShowPost(what: 'thread' | 'latest') {
  const { key } = useLibrary();
  const cache = useQueryClient();
  return (post: Post): void => {
    const same = what === 'latest' ? 'createdBy' : 'id';
    cache.setQueryData<Post[]>([key, 'posts', post.about, what], (posts = []) =>
      posts.some((one) => one[same] === post[same])
        ? posts.map((one) => (one[same] === post[same] ? { ...one, ...post } : one))
        : [...posts, post],
    );
    void cache.invalidateQueries({ queryKey: [key, 'posts'] });
  };
}

/** An imported highlight has no title, so its first words stand in. */
export function titleOf({ title, kind, notes, attributes }: Partial<Reading>): string {
  const text = notes ?? attributes?.note;
  const words = typeof text === 'string' && text.replace(/^(.{80}).+/su, '$1…');
  return title ?? (words || `Untitled ${kind}`);
}

/** For the reading that `include=about` gives, which comes without its words. */
export const mentionOf = (subject: Schemas['ReadingSummary'] | null | undefined): string =>
  subject?.title ?? `a ${subject?.kind ?? 'reading'}`;
