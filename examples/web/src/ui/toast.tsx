import type { Answer } from 'carrel-client';
import { createContext, use } from 'react';
import { useLibrary } from '../library';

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
  const fail = (error: unknown): void => show({ text: (error as Error).message, isError: true });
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

/** It stays until the next one, so that nobody has to hurry to Undo. */
export function Toast({ message }: { message: Message | undefined }) {
  const show = use(ToastContext);
  return (
    <div role="status">
      {message && (
        <div className={message.isError ? 'toast failed' : 'toast'}>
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
