import type { Answer } from 'carrel-client';
import { createContext, use, useMemo } from 'react';
import { useLibrary } from '../library';
import { explain } from './errors';

export interface Message {
  text: string;
  undo?: (() => void) | undefined;
  isError?: boolean;
}

export const ToastContext = createContext<(message: Message | undefined) => void>(() => undefined);

export function useWrites() {
  const show = use(ToastContext);
  const { carrel } = useLibrary();
  /** Tells of a write once it is done, and offers to undo it. */
  const tell = (text: string, { historyId }: Answer<unknown>): void =>
    show({ text, undo: historyId === undefined ? undefined : () => undo(historyId) });
  const fail = (error: unknown): void => show({ text: explain(error), isError: true });
  const undo = (historyId: string): void =>
    void carrel.undo(historyId).then((answer) => {
      tell(answer.data.kept.length > 0 ? 'Undone, but for what has been changed since.' : 'Undone.', {
        ...answer,
        historyId: undefined,
      });
    }, fail);
  /** For a write that has no form to show its refusal. */
  const perform = (text: string, write: Promise<Answer<unknown>>): void =>
    void write.then((answer) => tell(text, answer), fail);
  return { tell, perform, undo, fail };
}

/** It goes when its animation ends, which waits while the reader points at it or has the focus in it. */
export function Toast({ message }: { message: Message | undefined }) {
  const show = use(ToastContext);
  // A new element, so that each message gets the whole time.
  const key = useMemo(() => message && crypto.randomUUID(), [message]);
  return (
    <div role="status">
      {message && (
        <div
          key={key}
          className={message.isError ? 'toast failed' : 'toast'}
          onAnimationEnd={() => show(undefined)}
        >
          <span>{message.text}</span>
          {message.undo && <button onClick={message.undo}>Undo</button>}
          <button aria-label="Dismiss" onClick={() => show(undefined)}>
            ✕
          </button>
        </div>
      )}
    </div>
  );
}
