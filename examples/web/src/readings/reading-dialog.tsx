import { CarrelError } from 'carrel-client';
import { useState } from 'react';
import { type Reading, useFolders } from '../data/queries';
import { pathsOf } from '../folders/folder-dialogs';
import { at, useLibrary } from '../library';
import { Dialog, useDialogs } from '../ui/dialog';
import { Form, textIn } from '../ui/form';
import { useWrites } from '../ui/toast';

const KINDS: Reading['kind'][] = ['book', 'passage', 'discussion'];

/** `initial` is the reading to edit, or what a new one starts with. */
export function ReadingDialog({ initial }: { initial: Partial<Reading> }) {
  const { carrel } = useLibrary();
  const { close } = useDialogs();
  const { tell } = useWrites();
  const paths = pathsOf(useFolders() ?? []);
  const [id] = useState(() => initial.id ?? crypto.randomUUID());
  const [kind, setKind] = useState(initial.kind ?? 'book');
  const [etag, setEtag] = useState(initial.etag);
  const { title, authors = [], isbn, url, notes, about, folders: filedIn = [] } = initial;

  const submit = async (fields: FormData) => {
    const text = (name: string) => textIn(fields, name).replaceAll('\r\n', '\n') || null;
    const typed = { kind, title: text('title'), url: text('url'), notes: text('notes') };
    const names = textIn(fields, 'authors');
    const split = names.split(';').map((name) => name.trim());
    const ofBook = {
      authors: names === authors.join('; ') ? authors : split.filter(Boolean),
      isbn: text('isbn'),
    };
    const values = kind === 'book' ? { ...typed, ...ofBook } : typed;
    const folders = fields.getAll('folders') as string[];
    const answer = await (initial.id
      ? edit(values, folders)
      : carrel.PUT('/readings/{id}', { ...at(id), body: { ...values, folders, about } }));
    tell(`The ${kind} was saved.`, answer);
    close();
  };

  /** Sends only what was changed, so that the rest keeps whatever others have made of it. */
  const edit = async (values: Partial<Reading>, folders: string[]) => {
    const changed = Object.entries(values).filter(
      ([name, value]) => JSON.stringify(value) !== JSON.stringify(initial[name as keyof Reading]),
    );
    const moves = {
      add: folders.filter((one) => !filedIn.includes(one)),
      remove: filedIn.filter((one) => !folders.includes(one)),
    };
    const headers = { 'If-Match': changed.length > 0 ? etag : undefined };
    try {
      return await carrel.PATCH('/readings/{id}', {
        ...at(id),
        headers,
        body: { ...Object.fromEntries(changed), folders: moves },
      });
    } catch (error) {
      if (!(error instanceof CarrelError && error.code === 'precondition-failed')) throw error;
      setEtag(undefined);
      throw new Error('Someone else changed this first. Save again to put your changes on top of theirs.', {
        cause: error,
      });
    }
  };

  return (
    <Dialog title={`${initial.id ? 'Edit' : 'New'} ${kind}`}>
      <Form action="Save" submit={submit} cancel={close}>
        <label>
          Title
          <input name="title" defaultValue={title ?? ''} dir="auto" />
        </label>
        <label>
          Kind
          <select value={kind} onChange={({ target }) => setKind(target.value as Reading['kind'])}>
            {KINDS.map((one) => (
              <option key={one}>{one}</option>
            ))}
          </select>
        </label>
        <div className="pair" hidden={kind !== 'book'}>
          <label>
            Authors
            <input name="authors" defaultValue={authors.join('; ')} placeholder="Separate them with ;" />
          </label>
          <label>
            ISBN
            <input name="isbn" defaultValue={isbn ?? ''} />
          </label>
        </div>
        <label>
          Link
          <input name="url" defaultValue={url ?? ''} />
        </label>
        <label>
          Notes
          <textarea name="notes" defaultValue={notes ?? ''} rows={3} dir="auto" />
        </label>
        {paths.length > 0 && (
          <fieldset>
            <legend>Folders</legend>
            {paths.map((folder) => (
              <label key={folder.id} className="check">
                <input
                  type="checkbox"
                  name="folders"
                  value={folder.id}
                  defaultChecked={filedIn.includes(folder.id)}
                />
                {folder.path}
              </label>
            ))}
          </fieldset>
        )}
      </Form>
    </Dialog>
  );
}
