import { useQueryClient } from '@tanstack/react-query';
import { type ReactNode, type SubmitEvent, useEffect, useRef, useState } from 'react';
import type { Draft } from './draft';
import { Failure, hasStatus, Refusal, wasStored } from './errors';

export const textIn = (fields: FormData, name: string): string => (fields.get(name) as string | null) ?? '';

interface Props {
  /** The name of the button that sends it. */
  action: string;
  submit: (fields: FormData) => unknown;
  draft?: Pick<Draft, 'changed' | 'restored' | 'conflicts' | 'clear'>;
  /** Puts another's value into words, if it is an id. */
  describe?: (name: string, value: string) => string;
  cancel?: () => void;
  /** Whether `cancel` can stop what is being sent. Otherwise it has to wait. */
  canStop?: boolean;
  /** Its button is red, and Cancel has the focus. */
  destructive?: boolean;
  children?: ReactNode;
}

/** Keeps what was typed until it is stored, says why it was not, and sends nothing over another's change. */
export function Form({ action, submit, draft, describe, cancel, canStop, destructive, children }: Props) {
  const cache = useQueryClient();
  const [error, setError] = useState<unknown>();
  const [isBusy, setBusy] = useState(false);
  const end = useRef<HTMLDivElement>(null);
  const isTyped = Boolean(draft?.changed.length);
  useEffect(() => {
    if (!error) return;
    end.current?.parentElement?.querySelector('.conflict')?.scrollIntoView({ block: 'center' });
    end.current?.scrollIntoView({ block: 'nearest' });
  }, [error]);

  const send = async (form: HTMLFormElement) => {
    // The browser's own check lets spaces pass.
    const required = [...form.querySelectorAll<HTMLInputElement>('[required]')];
    const blank = required.find(({ value }) => !value.trim());
    blank?.focus();
    if (blank) throw new Refusal('Please write more than spaces.');
    if (draft?.conflicts.length)
      throw new Refusal('This was changed meanwhile. Choose which version to keep.');
    try {
      await submit(new FormData(form));
    } catch (failure) {
      // The stream is behind. Once the other's change is fetched, it shows in the form.
      if (hasStatus(failure, 412)) await cache.invalidateQueries();
      if (wasStored(failure)) draft?.clear();
      throw failure;
    }
    draft?.clear();
  };
  const onSubmit = (event: SubmitEvent<HTMLFormElement>) => {
    event.preventDefault();
    if (isBusy) return;
    setBusy(true);
    setError(undefined);
    send(event.currentTarget)
      .catch(setError)
      .finally(() => setBusy(false));
  };
  const andCalm = (action: () => void) => () => {
    setError(undefined);
    action();
  };
  const discard = () => {
    draft?.clear();
    cancel?.();
  };
  // A field such as `folders:week1` is one of several.
  const restored = [...new Set(draft?.restored.map((name) => name.split(':')[0]))].join(', ');
  return (
    <form onSubmit={onSubmit} aria-busy={isBusy && !canStop}>
      {cancel && restored && (
        <p className="notice">This has your unsaved changes from earlier: {restored}.</p>
      )}
      {children}
      {draft?.conflicts.map(({ name, theirs, keepMine, takeTheirs }) => (
        <div
          key={name}
          className="conflict"
          role="group"
          aria-label={`The other version of the ${name.split(':')[0]}`}
        >
          <strong>While you were writing, the {name.split(':')[0]} became:</strong>
          <p className="text" dir="auto" tabIndex={0}>
            {(describe?.(name, theirs) ?? theirs) || '(empty)'}
          </p>
          <button type="button" onClick={andCalm(takeTheirs)}>
            Use this
          </button>{' '}
          <button type="button" onClick={andCalm(keepMine)}>
            Keep mine
          </button>
        </div>
      ))}
      <div className="buttons" ref={end}>
        <Failure error={error} />
        {(cancel ?? isTyped) && (
          <button
            type="button"
            onClick={andCalm(discard)}
            data-first={destructive}
            disabled={isBusy && !canStop}
          >
            {isTyped ? 'Discard' : 'Cancel'}
          </button>
        )}
        {/* Not `disabled`, which would drop the focus. */}
        <button className={destructive ? 'danger' : 'primary'} aria-disabled={isBusy}>
          {action}
        </button>
      </div>
    </form>
  );
}
