import { useQueryClient } from '@tanstack/react-query';
import type { Group } from 'carrel-client';
import { at, type Role, ROLES, useLibrary } from '../library';
import { useDialogs } from '../ui/dialog';
import { useWrites } from '../ui/toast';
import { InviteDialog } from './group-dialogs';

export function Members({ group }: { group: Group }) {
  const { carrel, may, reader: me } = useLibrary();
  const cache = useQueryClient();
  const { open } = useDialogs();
  const { perform } = useWrites();
  const setRole = (reader: string, role: Role) => {
    const write = carrel.PATCH('/groups/{id}', {
      ...at(group.id),
      body: { members: { add: [{ reader, role }] } },
    });
    perform(
      'The role was changed.',
      write.finally(() => void cache.invalidateQueries({ queryKey: ['groups'] })),
    );
  };
  return (
    <section className="page">
      <header>
        <h2 tabIndex={-1}>Members</h2>
        {may('owner') && (
          <button className="primary" onClick={() => open(<InviteDialog group={group.id} />)}>
            Invite
          </button>
        )}
      </header>
      <ul className="rows" aria-label="Members">
        {group.members.map(({ reader, name, role }) => (
          <li key={reader}>
            <span className="grow">
              <bdi>{name ?? reader}</bdi>
              {reader === me && ' (you)'}
            </span>
            {may('owner') ? (
              <select
                aria-label={`Role of ${name ?? reader}`}
                value={role}
                onChange={({ target }) => setRole(reader, target.value as Role)}
              >
                {ROLES.map((one) => (
                  <option key={one}>{one}</option>
                ))}
              </select>
            ) : (
              <span className="faint">{role}</span>
            )}
          </li>
        ))}
      </ul>
    </section>
  );
}
