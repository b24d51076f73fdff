import { createContext, type ReactNode, use, useEffect, useRef } from 'react';

/** Shows a dialog in place of the one that is open, or none. */
export const DialogContext = createContext<(dialog: ReactNode) => void>(() => undefined);

export function useDialogs() {
  const open = use(DialogContext);
  return { open, close: () => open(null) };
}

export function Dialog({ title, children }: { title: string; children: ReactNode }) {
  const ref = useRef<HTMLDialogElement>(null);
  const { close } = useDialogs();
  useEffect(() => {
    const opener = document.activeElement as HTMLElement;
    ref.current?.showModal();
    ref.current?.querySelector<HTMLElement>('[data-first]')?.focus();
    return () => opener.focus();
  }, []);
  return (
    <dialog ref={ref} aria-labelledby="dialog-title" onClose={close}>
      <h2 id="dialog-title">{title}</h2>
      {children}
    </dialog>
  );
}
