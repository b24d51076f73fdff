import { createParser } from 'eventsource-parser';
import { CarrelError } from './carrel-error.js';
import { backOffMs, pause } from './transport.js';
import type { Change, MarkChange } from './types.js';

export interface StreamOptions<Item extends Change | MarkChange = Change> {
  /** A cursor, or `now`. Without it, the stream starts with all that exists. */
  since?: string;
  types?: Item['type'][];
  signal?: AbortSignal;
}

/** `ready` says that you have caught up, and `offline` that the stream is reconnecting. */
export type StreamEvent<Item extends Change | MarkChange = Change> =
  | { event: 'change'; change: Item; cursor: string }
  | { event: 'ready'; cursor: string }
  | { event: 'offline' };

/** Three of the server's heartbeats. */
const SILENCE_MS = 45_000;

/** Ends when the signal aborts, and throws if the server refuses for good. It reconnects after anything else. */
export async function* follow(
  open: (since: string | undefined, signal: AbortSignal) => Promise<Response>,
  { since, signal }: Omit<StreamOptions, 'types'>,
): AsyncGenerator<StreamEvent> {
  for (let failures = 0; !signal?.aborted; failures++) {
    const connection = new AbortController();
    const hangUp = (): void => connection.abort();
    signal?.addEventListener('abort', hangUp);
    try {
      for await (const event of eventsIn(await open(since, connection.signal), hangUp)) {
        [since, failures] = [event.cursor, 0];
        yield event;
      }
    } catch (error) {
      if (error instanceof CarrelError && error.isFinal) throw error;
    } finally {
      signal?.removeEventListener('abort', hangUp);
      hangUp();
    }
    if (signal?.aborted) return;
    yield { event: 'offline' };
    await pause(backOffMs(failures), signal).catch(() => undefined);
  }
}

async function* eventsIn(
  { body }: Response,
  hangUp: () => void,
): AsyncGenerator<StreamEvent & { cursor: string }> {
  const events: (StreamEvent & { cursor: string })[] = [];
  const parser = createParser({
    onEvent({ event, id: cursor = '', data }) {
      if (event === 'change') events.push({ event, cursor, change: JSON.parse(data) as Change });
      else if (event === 'ready') events.push({ event, cursor });
    },
  });
  const reader = body?.pipeThrough(new TextDecoderStream()).getReader();
  while (reader) {
    const silence = setTimeout(hangUp, SILENCE_MS);
    const { done, value } = await reader.read().finally(() => clearTimeout(silence));
    if (done) return;
    parser.feed(value);
    yield* events.splice(0);
  }
}
