import { useEffect } from 'react';

/** When what had the focus is deleted or hidden, by this reader or another, the focus goes to the heading on show. */
export function useFocusKeeper(): void {
  useEffect(() => {
    let last: Element | undefined;
    const note = ({ target }: FocusEvent): void => void (last = target as Element);
    const observer = new MutationObserver(() => {
      if (
        !last ||
        last.checkVisibility() ||
        (document.activeElement !== document.body && document.activeElement !== last)
      )
        return;
      [...document.querySelectorAll<HTMLElement>('main h2[tabindex]')]
        .find((heading) => heading.checkVisibility())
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
