import { useQuery, useQueryClient } from '@tanstack/react-query';
import { useState } from 'react';
import { refresh } from '../data/live';
import { at, type Role, ROLES, useLibrary } from '../library';
import { go, TOP } from '../place';
import { Dialog, useDialogs } from '../ui/dialog';
import { useDraft } from '../ui/draft';
import { explain, hasStatus, Refusal } from '../ui/errors';
import { Form, textIn } from '../ui/form';

function useEntering() {
  const cache = useQueryClient();
  const { close } = useDialogs();
  return async (group: string) => {
    await refresh(cache, 'groups');
    close();
    go({ ...TOP, group });
  };
}

export function NewGroupDialog() {
  const { carrel } = useLibrary();
  const { close } = useDialogs();
  const enter = useEntering();
  const draft = useDraft('group', { name: '' });
  const submit = async () => {
    await carrel.PUT('/groups/{id}', { ...at(draft.id), body: draft.values });
    await enter(draft.id);
  };
  return (
    <Dialog title="New group">
      <Form action="Make group" submit={submit} draft={draft} cancel={close}>
        <label>
          Name
          <input {...draft.field('name')} required />
        </label>
      </Form>
    </Dialog>
  );
}

export function InviteDialog({ group }: { group: string }) {
  const { carrel } = useLibrary();
  const { close } = useDialogs();
  const cache = useQueryClient();
  const [id] = useState(() => crypto.randomUUID());
  const [link, setLink] = useState<string>();
  const submit = async (fields: FormData) => {
    await carrel.PUT('/invitations/{id}', {
      ...at(id),
      body: { group, role: textIn(fields, 'role') as Exclude<Role, 'owner'> },
    });
    // After the #, the secret reaches no server's log.
    setLink(`${location.origin}${location.pathname}#invitation=${id}`);
    void refresh(cache, 'groups', 'links');
  };
  const copy = () =>
    navigator.clipboard.writeText(link ?? '').then(close, () => {
      throw new Refusal('Your browser did not allow that. Select the link, and copy it yourself.');
    });
  return (
    <Dialog title="Invite by link">
      {link ? (
        <Form action="Copy and close" submit={copy} cancel={close}>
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
  const refuse = (failure: unknown): never => {
    throw hasStatus(failure, 400, 403, 404)
      ? new Refusal('This link no longer works. Ask for a new one.')
      : failure;
  };
  const { data, error } = useQuery({
    queryKey: ['invitation', id],
    queryFn: async () => (await carrel.GET('/invitations/{id}', at(id)).catch(refuse)).data,
  });
  const submit = async () => {
    const answer = await carrel
      .PATCH('/invitations/{id}', { ...at(id), body: { accepted: true } })
      .catch(refuse);
    await enter(answer.data.group);
  };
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
          ) : error ? (
            explain(error)
          ) : (
            'Loading…'
          )}
        </p>
      </Form>
    </Dialog>
  );
}
