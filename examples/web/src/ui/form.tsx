import { type ReactNode, type SubmitEvent, useState } from 'react';

export const textIn = (fields: FormData, name: string): string => (fields.get(name) as string | null) ?? '';

interface Props {
  /** The name of the button that sends it. */
  action: string;
  submit: (fields: FormData, form: HTMLFormElement) => Promise<unknown>;
  cancel?: () => void;
  /** Its button is red, and Cancel has the focus. */
  destructive?: boolean;
  children?: ReactNode;
}

/** Keeps what was typed if the server refuses it, and says why. */
export function Form({ action, submit, cancel, destructive, children }: Props) {
  const [error, setError] = useState<Error>();
  const [isBusy, setBusy] = useState(false);
  const onSubmit = (event: SubmitEvent<HTMLFormElement>) => {
    event.preventDefault();
    if (isBusy) return;
    setBusy(true);
    setError(undefined);
    submit(new FormData(event.currentTarget), event.currentTarget)
      .catch(setError)
      .finally(() => setBusy(false));
  };
  return (
    <form onSubmit={onSubmit}>
      {children}
      {error && (
        <p role="alert" className="error">
          {error.message.replace(/(^|(?<=\. ))\/(\w+)\S*:/g, '$2:')}
        </p>
      )}
      <div className="buttons">
        {cancel && (
          <button type="button" onClick={cancel} data-first={destructive}>
            Cancel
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
