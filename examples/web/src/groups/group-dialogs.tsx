import { useQuery, useQueryClient } from '@tanstack/react-query';
import { useState } from 'react';
import { at, type Role, ROLES, useLibrary } from '../library';
import { go, HOME } from '../place';
import { Dialog, useDialogs } from '../ui/dialog';
import { Form, textIn } from '../ui/form';

function useEntering() {
  const cache = useQueryClient();
  const { close } = useDialogs();
  return async (group: string) => {
    await cache.invalidateQueries({ queryKey: ['groups'] });
    close();
    go({ ...HOME, group });
  };
}

export function NewGroupDialog() {
  const { carrel } = useLibrary();
  const { close } = useDialogs();
  const enter = useEntering();
  // Chosen once, so that sending the form again makes no second group.
  const [id] = useState(() => crypto.randomUUID());
  const submit = async (fields: FormData) => {
    await carrel.PUT('/groups/{id}', { ...at(id), body: { name: textIn(fields, 'name') } });
    await enter(id);
  };
  return (
    <Dialog title="New group">
      <Form action="Make group" submit={submit} cancel={close}>
        <label>
          Name
          <input name="name" required />
        </label>
      </Form>
    </Dialog>
  );
}

export function InviteDialog({ group }: { group: string }) {
  const { carrel } = useLibrary();
  const { close } = useDialogs();
  const [link, setLink] = useState<string>();
  const submit = async (fields: FormData) => {
    const { data } = await carrel.PUT('/invitations/{id}', {
      ...at(crypto.randomUUID()),
      body: { group, role: textIn(fields, 'role') as Exclude<Role, 'owner'> },
    });
    // After the #, the secret reaches no server's log.
    setLink(`${location.origin}${location.pathname}#invitation=${data.id}`);
  };
  return (
    <Dialog title="Invite by link">
      {link ? (
        <Form
          action="Copy and close"
          submit={() => navigator.clipboard.writeText(link).then(close)}
          cancel={close}
        >
          <label>
            Whoever has this link can join
            <input readOnly autoFocus value={link} onFocus={({ target }) => target.select()} />
          </label>
        </Form>
      ) : (
        <Form action="Make link" submit={submit} cancel={close}>
          <label>
            They join as
            <select name="role">
              {ROLES.slice(1).map((role) => (
                <option key={role}>{role}</option>
              ))}
            </select>
          </label>
        </Form>
      )}
    </Dialog>
  );
}

export function JoinDialog({ id }: { id: string }) {
  const { carrel } = useLibrary();
  const { close } = useDialogs();
  const enter = useEntering();
  const { data, error } = useQuery({
    queryKey: ['invitation', id],
    queryFn: async () => (await carrel.GET('/invitations/{id}', at(id))).data,
  });
  const submit = async () =>
    enter((await carrel.PATCH('/invitations/{id}', { ...at(id), body: { accepted: true } })).data.group);
  const decline = () => {
    close();
    go({}, 'replaceState');
  };
  return (
    <Dialog title="You are invited">
      <Form action="Join" submit={submit} cancel={decline}>
        <p>
          {data ? (
            <>
              Join <strong>{data.groupName}</strong> as {data.role}?
            </>
          ) : (
            (error?.message ?? 'Loading…')
          )}
        </p>
      </Form>
    </Dialog>
  );
}
