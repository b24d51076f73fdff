import { useGroups } from '../data/queries';
import { useLibrary } from '../library';
import { go, HOME, OWN_LIBRARY } from '../place';
import { sampleReaders, type Session, switchTo } from '../session';

interface Props {
  session: Session;
  isLive: boolean;
  showsMenu: boolean;
  toggleMenu: () => void;
}

export function TopBar({ session, isLive, showsMenu, toggleMenu }: Props) {
  const { group } = useLibrary();
  const groups = useGroups(session.carrel).data;
  return (
    <header className="top">
      <button className="menu" aria-expanded={showsMenu} onClick={toggleMenu}>
        Menu
      </button>
      <h1>Carrel</h1>
      <select
        aria-label="Library"
        value={group?.id ?? OWN_LIBRARY}
        onChange={({ target }) => go({ ...HOME, group: target.value })}
      >
        <option value={OWN_LIBRARY}>My library</option>
        {groups?.map(({ id, name }) => (
          <option key={id} value={id}>
            {name}
          </option>
        ))}
      </select>
      <span className={isLive ? 'live on' : 'live'}>
        <span>{isLive ? 'Live' : 'Connecting'}</span>
      </span>
      {sampleReaders.length > 0 ? (
        <select
          aria-label="Sample reader"
          value={session.name}
          onChange={({ target }) => switchTo('sample reader', target.value)}
        >
          {sampleReaders.map(({ name }) => (
            <option key={name}>{name}</option>
          ))}
        </select>
      ) : (
        <span className="me">{session.name}</span>
      )}
      {session.signOut && <button onClick={session.signOut}>Sign out</button>}
    </header>
  );
}
