import type { GroupsEvent, Carrel } from 'carrel-client';

/**
 * Tells `hear` what the groups' stream says, until the signal aborts. A browser has only six connections to
 * a server for all its tabs. So the tab that holds a lock opens the stream, and passes it on to the others.
 */
export async function shareActivity(
  carrel: Carrel,
  reader: string,
  hear: (message: GroupsEvent) => void,
  signal: AbortSignal,
): Promise<void> {
  const name = `activity of ${reader}`;
  const tabs = new BroadcastChannel(name);
  /** Only the tab with the stream has one. */
  let state: GroupsEvent | undefined;
  const tell = (message: GroupsEvent): void => {
    if (signal.aborted) return;
    if (message.event === 'ready' || message.event === 'offline') state = message;
    tabs.postMessage(message);
    hear(message);
  };
  tabs.onmessage = ({ data }: MessageEvent<GroupsEvent | 'hello'>) => {
    if (data !== 'hello') hear(data);
    else if (state) tabs.postMessage(state);
  };
  tabs.postMessage('hello');
  try {
    await navigator.locks.request(name, { signal }, async () => {
      tell({ event: 'offline' });
      for await (const message of carrel.stream('/groups', { signal })) tell(message);
    });
  } catch (error) {
    tell({ event: 'offline' });
    if (!signal.aborted) throw error;
  } finally {
    tabs.close();
  }
}
