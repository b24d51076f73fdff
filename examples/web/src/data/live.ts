import { type QueryClient, useQueryClient } from '@tanstack/react-query';
import type { GroupsEvent } from 'carrel-client';
import { useEffect, useState, useSyncExternalStore } from 'react';
import { keyOf } from '../library';
import type { Session } from '../session';
import { hasStatus } from '../ui/errors';
import { shareActivity } from './activity';

function subscribe(listener: () => void): () => void {
  document.addEventListener('visibilitychange', listener);
  return () => document.removeEventListener('visibilitychange', listener);
}

export const useVisible = (): boolean => useSyncExternalStore(subscribe, () => !document.hidden);

/** Fetches anew whatever the stream says has changed, and is true while it does. A hidden tab does not listen. */
export function useLive({ carrel, reader }: Session): boolean {
  const cache = useQueryClient();
  const isVisible = useVisible();
  const [isLive, setLive] = useState(false);
  useEffect(() => {
    if (!isVisible) return;
    const stop = new AbortController();
    const hear = (message: GroupsEvent): void => {
      setLive(message.event !== 'offline');
      if (message.event === 'offline') return;
      void refresh(cache, 'groups');
      if (message.event === 'active') void refresh(cache, 'feed', keyOf(message.group));
      if (message.event !== 'ready') return;
      void refresh(cache, 'feed');
      void cache.invalidateQueries({ predicate: ({ state }) => state.status === 'error' });
    };
    shareActivity(carrel, reader, hear, stop.signal).catch((error: unknown) => {
      // The reader has to sign in again.
      if (hasStatus(error, 401)) location.reload();
    });
    return () => {
      stop.abort();
      setLive(false);
    };
  }, [cache, carrel, reader, isVisible]);
  return isLive;
}

/** Fetches the queries whose keys start like this. An answer that is on its way may be too old, so it waits for that. */
export async function refresh(cache: QueryClient, ...queryKey: string[]): Promise<void> {
  await cache.refetchQueries({ queryKey, fetchStatus: 'fetching' }, { cancelRefetch: false });
  await cache.invalidateQueries({ queryKey }, { cancelRefetch: false });
}
