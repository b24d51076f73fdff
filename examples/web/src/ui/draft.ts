import { useMemo, useSyncExternalStore } from 'react';
import { useLibrary } from '../library';

type Values<Name extends string> = Record<Name, string>;

interface Stored<Name extends string> {
  id: string;
  /** For each field that differs: what the reader has typed, and the saved value that they began from. */
  edits: Partial<Record<Name, { typed: string; base: string }>>;
}

interface Conflict {
  name: string;
  theirs: string;
  keepMine: () => void;
  takeTheirs: () => void;
}

export type Draft = ReturnType<typeof useDraft<string>>;

/** Holds what a full storage has refused, at least until the page is closed. */
const unstored = new Map<string, string>();
const read = (key: string): string | null => unstored.get(key) ?? localStorage.getItem(key);

function write(key: string, { id, edits }: Stored<string>): void {
  const json = JSON.stringify({ id, edits });
  unstored.delete(key);
  try {
    if (Object.values(edits).some(Boolean)) localStorage.setItem(key, json);
    else localStorage.removeItem(key);
  } catch {
    unstored.set(key, json);
  }
  // The browser tells only the other tabs.
  dispatchEvent(new StorageEvent('storage'));
}

function subscribe(listener: () => void): () => void {
  addEventListener('storage', listener);
  return () => removeEventListener('storage', listener);
}

/**
 * What a reader has typed into a form, on top of the `saved` values, which may change meanwhile. It is in
 * `localStorage` from the first key until it is sent or discarded, for each reader and library.
 */
export function useDraft<Name extends string>(form: string, saved: Values<Name>) {
  const library = useLibrary();
  const key = JSON.stringify(['draft', library.reader, library.key, form]);
  const json = useSyncExternalStore(subscribe, () => read(key));
  const { id, edits } = useMemo(
    (): Stored<Name> => (json ? (JSON.parse(json) as Stored<Name>) : { id: crypto.randomUUID(), edits: {} }),
    [json],
  );
  const names = Object.keys(saved) as Name[];
  const values = Object.fromEntries(
    names.map((name) => [name, edits[name]?.typed ?? saved[name]]),
  ) as Values<Name>;
  const changed = names.filter((name) => values[name] !== saved[name]);
  const set = (name: Name, typed: string, base = edits[name]?.base ?? saved[name]): void =>
    write(key, { id, edits: { ...edits, [name]: typed === saved[name] ? undefined : { typed, base } } });
  return {
    /** For what the form creates, so that sending it again makes no second one. */
    id,
    values,
    changed,
    set: (name: Name, typed: string) => set(name, typed),
    /** The fields that someone else has changed since the reader began on them. */
    conflicts: changed
      .filter((name) => edits[name]?.base !== saved[name])
      .map((name): Conflict => ({
        name,
        theirs: saved[name],
        keepMine: () => set(name, values[name], saved[name]),
        takeTheirs: () => set(name, saved[name]),
      })),
    /** The properties of an input. */
    field: (name: Name) => ({
      value: values[name],
      onChange: ({ target }: { target: { value: string } }) => set(name, target.value),
    }),
    /** The properties of a checkbox, whose value is `on` or empty. */
    box: (name: Name) => ({
      type: 'checkbox',
      checked: values[name] !== '',
      onChange: () => set(name, values[name] ? '' : 'on'),
    }),
    /** If more was typed while the form was being sent, that stays as the next draft. */
    clear(): void {
      const now = read(key);
      const later = now && now !== json ? (JSON.parse(now) as Stored<Name>).edits : {};
      write(key, { id: crypto.randomUUID(), edits: later });
    },
  };
}
