import { useQuery, useQueryClient } from '@tanstack/react-query';
import type { ListedGroup, Schemas } from 'carrel-client';
import { refresh } from '../data/live';
import { all } from '../data/queries';
import { at, type Role, ROLES, useLibrary } from '../library';
import { go, HOME } from '../place';
import { Confirm, Dialog, useDialogs } from '../ui/dialog';
import { Failure } from '../ui/errors';
import { Form, textIn } from '../ui/form';
import { Time } from '../ui/parts';
import { InviteDialog } from './group-dialogs';

export function Members({ group }: { group: ListedGroup }) {
  const { carrel, may, reader: me } = useLibrary();
  const cache = useQueryClient();
  const { open, close } = useDialogs();
  const change = async (members: Schemas['GroupPatch']['members']) => {
    await carrel.PATCH('/groups/{id}', { ...at(group.id), body: { members } });
    await refresh(cache, 'groups');
  };
  const leave = () =>
    open(
      <Confirm
        title={`Leave “${group.name}”?`}
        action="Leave"
        perform={() => change({ remove: [me] }).then(() => go(HOME))}
      >
        What you wrote stays in the group. To come back, you need a new link.
      </Confirm>,
    );
  const remove = (reader: string, name: string) =>
    open(
      <Confirm title={`Remove ${name}?`} action="Remove" perform={() => change({ remove: [reader] })}>
        What they wrote stays in the group. To come back, they need a new link.
      </Confirm>,
    );
  const setRole = (reader: string, name: string, role: Role) =>
    open(
      <Dialog title={`Role of ${name}`}>
        <Form
          action="Save"
          submit={(fields) => change({ add: [{ reader, role: textIn(fields, 'role') as Role }] }).then(close)}
          cancel={close}
        >
          <select name="role" aria-label="Role" defaultValue={role}>
            {ROLES.map((one) => (
              <option key={one}>{one}</option>
            ))}
          </select>
          {reader === me && <p>If you stop being an owner, only another owner can make you one again.</p>}
        </Form>
      </Dialog>,
    );
  return (
    <section className="page">
      <header>
        <h2 tabIndex={-1}>Members</h2>
        <button onClick={leave}>Leave group</button>
        {may('owner') && (
          <button className="primary" onClick={() => open(<InviteDialog group={group.id} />)}>
            Invite
          </button>
        )}
      </header>
      <ul className="rows" aria-label="Members">
        {group.members.map(({ reader, role, ...member }) => {
          const name = member.name ?? reader;
          return (
            <li key={reader}>
              <div className="grow">
                <bdi>{name}</bdi>
                {reader === me && ' (you)'}
                <p className="faint">{role}</p>
              </div>
              {may('owner') && reader !== me && (
                <button className="quiet" aria-label={`Remove ${name}`} onClick={() => remove(reader, name)}>
                  Remove
                </button>
              )}
              {may('owner') && (
                <button aria-label={`Change role of ${name}`} onClick={() => setRole(reader, name, role)}>
                  Change role
                </button>
              )}
            </li>
          );
        })}
      </ul>
      {may('owner') && <Links group={group.id} />}
    </section>
  );
}

function Links({ group }: { group: string }) {
  const { carrel, nameOf } = useLibrary();
  const cache = useQueryClient();
  const { open } = useDialogs();
  const { data: links = [], error } = useQuery({
    queryKey: ['groups', 'links', group],
    queryFn: () => all(carrel.list('/invitations', { group })),
    staleTime: 0,
  });
  const revoke = (id: string) =>
    open(
      <Confirm
        title="Revoke this link?"
        action="Revoke"
        perform={() =>
          carrel.DELETE('/invitations/{id}', at(id)).then(() => refresh(cache, 'groups', 'links'))
        }
      >
        Nobody can join with it any more. Those who have joined stay.
      </Confirm>,
    );
  return (
    <>
      {links.length > 0 && <h3>Open links</h3>}
      <Failure error={error} />
      <ul className="rows" aria-label="Open links">
        {links.map(({ id, role, createdBy, expiresAt }, index) => (
          <li key={id}>
            <div className="grow" id={`link-${index}`}>
              To join as {role}
              <p className="faint">
                <bdi>{nameOf(createdBy)}</bdi> made it · Until <Time of={expiresAt} />
              </p>
            </div>
            <button aria-describedby={`link-${index}`} onClick={() => revoke(id)}>
              Revoke
            </button>
          </li>
        ))}
      </ul>
    </>
  );
}
