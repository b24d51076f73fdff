import { useState } from 'react';
import { subtreeOf } from '../data/lists';
import { type Folder, useFolders } from '../data/queries';
import { at, useLibrary } from '../library';
import { go, HOME } from '../place';
import { Dialog, useDialogs } from '../ui/dialog';
import { Form, textIn } from '../ui/form';
import { useWrites } from '../ui/toast';

/** Each folder with the names on its way, parents first. */
export function pathsOf(
  folders: Folder[],
  parent: string | null = null,
  above = '',
): { id: string; path: string }[] {
  return folders
    .filter((folder) => folder.parent === parent)
    .flatMap(({ id, name }) => [{ id, path: above + name }, ...pathsOf(folders, id, `${above}${name} › `)]);
}

export function FolderDialog({ folder }: { folder?: Folder }) {
  const { carrel } = useLibrary();
  const { close } = useDialogs();
  const { tell } = useWrites();
  const folders = useFolders() ?? [];
  const [id] = useState(() => folder?.id ?? crypto.randomUUID());
  const inside = subtreeOf(folders, id);
  const submit = async (fields: FormData) => {
    const body = { name: textIn(fields, 'name'), parent: textIn(fields, 'parent') || null };
    const answer = await (folder
      ? carrel.PATCH('/folders/{id}', { ...at(id), body })
      : carrel.PUT('/folders/{id}', { ...at(id), body }));
    tell(`“${answer.data.name}” was saved.`, answer);
    close();
  };
  return (
    <Dialog title={folder ? 'Edit folder' : 'New folder'}>
      <Form action="Save" submit={submit} cancel={close}>
        <label>
          Name
          <input name="name" defaultValue={folder?.name} required />
        </label>
        <label>
          Inside
          <select name="parent" defaultValue={folder?.parent ?? ''}>
            <option value="">No other folder</option>
            {pathsOf(folders).map(
              (other) =>
                !inside.includes(other.id) && (
                  <option key={other.id} value={other.id}>
                    {other.path}
                  </option>
                ),
            )}
          </select>
        </label>
      </Form>
    </Dialog>
  );
}

export function DeleteFolderDialog({ folder: { id, name } }: { folder: Folder }) {
  const { carrel } = useLibrary();
  const { close } = useDialogs();
  const { tell } = useWrites();
  const submit = async () => {
    tell(
      `“${name}” is in the trash.`,
      await carrel.DELETE('/folders/{id}', { params: { path: { id }, query: { recursive: true } } }),
    );
    close();
    go(HOME);
  };
  return (
    <Dialog title={`Delete “${name}”?`}>
      <Form action="Delete" submit={submit} cancel={close} destructive>
        <p>The folders inside it go too. Its readings stay in the library.</p>
      </Form>
    </Dialog>
  );
}
