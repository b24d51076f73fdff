import type { ReactNode } from 'react';
import { HOME } from '../place';
import { sampleReaders, type Session, switchTo } from '../session';
import { Link } from '../ui/parts';

interface Props {
  session: Session;
  isLive: boolean;
  children?: ReactNode;
}

export function TopBar({ session, isLive, children }: Props) {
  const other = sampleReaders.find(({ name }) => name !== session.name)?.name;
  return (
    <header className="top">
      <h1>Carrel</h1>
      {children && <Link to={HOME}>Home</Link>}
      {children}
      <span className={isLive ? 'live on' : 'live'}>
        <span>{isLive ? 'Live' : 'Connecting'}</span>
      </span>
      <span className="me">{session.name}</span>
      {other && <button onClick={() => switchTo('sample reader', other)}>Be {other}</button>}
      {session.signOut && <button onClick={session.signOut}>Sign out</button>}
    </header>
  );
}
