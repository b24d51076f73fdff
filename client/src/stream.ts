import { createParser, type EventSourceMessage } from 'eventsource-parser';
import { CarrelError } from './carrel-error.js';
import { explained, refuseWebPage } from './failures.js';
import { backOffMs, pause } from './transport.js';
import type { Change, MarkChange } from './types.js';

export interface StreamOptions<Item extends Change | MarkChange = Change> {
  /** A cursor, or `now`. Without it, the stream starts with all that exists. */
  since?: string;
  types?: Item['type'][];
  signal?: AbortSignal;
}

export interface GroupsStreamOptions {
  /** Every group there is. For administrators only. */
  all?: boolean;
  signal?: AbortSignal;
}

/** The stream is reconnecting. `error` says why, unless the server has simply ended it. */
interface Offline {
  event: 'offline';
  error?: unknown;
}

/** `ready` says that you have caught up. */
export type StreamEvent<Item extends Change | MarkChange = Change> =
  { event: 'change'; change: Item; cursor: string } | { event: 'ready'; cursor: string } | Offline;

/** `ready` comes after each connect, and what changed before it is not sent. `null` is the private library. */
export type GroupsEvent =
  | { event: 'ready' }
  | { event: 'active'; group: string | null; activeAt: string }
  | { event: 'gone'; group: string }
  | Offline;

export function changeEventOf({ event, id: cursor = '', data }: EventSourceMessage): StreamEvent | undefined {
  if (event === 'change') return { event, cursor, change: JSON.parse(data) as Change };
  return event === 'ready' ? { event, cursor } : undefined;
}

export function groupsEventOf({ event = '', data }: EventSourceMessage): GroupsEvent | undefined {
  const isKnown = ['ready', 'active', 'gone'].includes(event);
  return isKnown ? ({ event, ...(JSON.parse(data) as object) } as GroupsEvent) : undefined;
}

/** Three of the server's heartbeats. */
const SILENCE_MS = 45_000;

/** Ends when the signal aborts, and throws if the server refuses for good. It reconnects after anything else. */
export async function* follow<Event>(
  open: (lastId: string | undefined, signal: AbortSignal) => Promise<Response>,
  eventOf: (message: EventSourceMessage) => Event | undefined,
  signal: AbortSignal | undefined,
): AsyncGenerator<Event | Offline> {
  let lastId: string | undefined;
  for (let failures = 0; !signal?.aborted; failures++) {
    const connection = new AbortController();
    const hangUp = (): void => connection.abort();
    let offline: Offline = { event: 'offline' };
    signal?.addEventListener('abort', hangUp);
    try {
      for await (const message of messagesIn(await open(lastId, connection.signal), hangUp)) {
        const event = eventOf(message);
        [lastId, failures] = [message.id ?? lastId, 0];
        if (signal?.aborted) return;
        if (event) yield event;
      }
    } catch (error) {
      if (error instanceof CarrelError && error.isFinal) throw error;
      offline = { ...offline, error };
    } finally {
      signal?.removeEventListener('abort', hangUp);
      hangUp();
    }
    if (signal?.aborted) return;
    yield offline;
    await pause(backOffMs(failures), signal).catch(() => undefined);
  }
}

async function* messagesIn(response: Response, hangUp: () => void): AsyncGenerator<EventSourceMessage> {
  refuseWebPage(response.url, response);
  const messages: EventSourceMessage[] = [];
  const parser = createParser({ onEvent: (message) => messages.push(message) });
  const reader = response.body?.pipeThrough(new TextDecoderStream()).getReader();
  while (reader) {
    const silence = setTimeout(hangUp, SILENCE_MS);
    try {
      const { done, value } = await reader.read();
      if (done) return;
      parser.feed(value);
    } catch (failure) {
      throw explained(failure, response.url);
    } finally {
      clearTimeout(silence);
    }
    yield* messages.splice(0);
  }
}
