import { useEffect } from 'react';

/**
 * When what had the focus is deleted or hidden, by this reader or another, the focus goes to what it was in:
 * its post, or else the heading of its section, or else the heading on show.
 */
export function useFocusKeeper(): void {
  useEffect(() => {
    let last: Element | undefined;
    let heirs: (HTMLElement | null | undefined)[] = [];
    const note = ({ target }: FocusEvent): void => {
      last = target as Element;
      heirs = [last.parentElement?.closest('li[tabindex]'), last.closest('section')?.querySelector('h2')];
    };
    const observer = new MutationObserver(() => {
      if (
        !last ||
        last.checkVisibility() ||
        ![document.body, last].includes(document.activeElement ?? document.body)
      )
        return;
      [...heirs, ...document.querySelectorAll<HTMLElement>('main h2')]
        .find((heir) => heir?.checkVisibility())
        ?.focus();
    });
    observer.observe(document.body, { childList: true, subtree: true, attributeFilter: ['class'] });
    addEventListener('focusin', note);
    return () => {
      observer.disconnect();
      removeEventListener('focusin', note);
    };
  }, []);
}
